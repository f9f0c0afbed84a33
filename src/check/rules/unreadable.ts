import { DEAD_LINK } from '../layer.js';
import type { Rule } from '../rule.js';

/** Neither stops a boot: one is a link to nothing, and root can read the other. */
const HARMLESS_AT_BOOT = ['no such file or directory', 'permission denied'];

export const unreadable: Rule = {
  id: 'unreadable',
  severity: 'error',
  summary: 'A file cannot be read, or is not a kind of file that holds settings.',
  why: "None of the file's settings is applied. It is only a warning for a boot file that is a link to nothing, or that only root may read.",
  wrong: { '/etc/sysctl.d/60-tuning.conf/vm.conf': 'vm.swappiness = 10' },
  right: { '/etc/sysctl.d/60-tuning.conf': 'vm.swappiness = 10' },
  *find({ order, loader, isFound }) {
    for (const { file, opened, config, foreign } of order[loader]) {
      if (!('raw' in opened)) {
        const { cause, path } = opened;
        const isHarmless =
          isFound === true ||
          cause === DEAD_LINK ||
          (path !== undefined && HARMLESS_AT_BOOT.includes(cause));
        const severity = isHarmless ? 'warning' : 'error';
        yield { at: { file, line: null }, message: `cannot be read: ${cause}`, severity };
        continue;
      }
      const [first] = config.directives;
      if (first?.kind === 'fault' && first.line === null)
        yield { at: first, message: first.message };
      // What a search turns up may well be a template of some tool that we do not know.
      if (foreign?.failure) {
        const { failure: at } = foreign;
        yield { at, message: at.message, severity: isFound ? 'note' : 'error' };
      }
    }
  },
};
