import { DEAD_LINK } from '../layer.js';
import type { Rule } from '../rule.js';

/** Neither stops a boot: one is a link to nothing, and root can read the other. */
const HARMLESS_AT_BOOT = ['no such file or directory', 'permission denied'];

export const unreadable: Rule = {
  id: 'unreadable',
  severity: 'error',
  summary: 'A file cannot be read.',
  why: "None of the file's settings is applied. It is only a warning for a boot file that is a link to nothing, or that only root may read.",
  wrong: { '/etc/sysctl.d/60-tuning.conf/vm.conf': 'vm.swappiness = 10' },
  right: { '/etc/sysctl.d/60-tuning.conf': 'vm.swappiness = 10' },
  *find({ order, loader }) {
    for (const { file, opened } of order[loader]) {
      if ('raw' in opened) continue;
      const { cause, path } = opened;
      const hint = path === undefined && cause === 'is a directory' ? '; use --overlay DIR' : '';
      const isHarmless =
        cause === DEAD_LINK || (path !== undefined && HARMLESS_AT_BOOT.includes(cause));
      yield {
        at: { file, line: null },
        message: `cannot be read: ${cause}${hint}`,
        severity: isHarmless ? 'warning' : 'error',
      };
    }
  },
};
