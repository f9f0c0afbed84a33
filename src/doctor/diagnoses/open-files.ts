import { parseLimits } from '../../procfs/process/limits.js';
import type { Diagnosis } from '../diagnosis.js';
import { isNear, nearness } from '../limit.js';
import { ifSeen } from '../unseen.js';

const KEY = 'fs.nr_open';

/** A lower limit is a sandbox's way to forbid any further file. */
const LOWEST = 8;

export const openFiles: Diagnosis = {
  id: 'open-files',
  severity: 'error',
  summary: 'A process has as many open files as its nofile limit allows, or nearly.',
  why: 'It then fails with "Too many open files". The limit belongs to the process, and fs.file-max has no part in it. Only a process that has reached fs.nr_open, the ceiling of all such limits, needs a key. The evidence is the descriptors and limits of each process.',
  examine: (probe) =>
    probe
      .eachProcess('descriptors and limits', ({ files }) => {
        const fds = files.numbered('fd');
        // Nobody is near a limit that is judged with so few.
        if (fds && !isNear(fds.length, LOWEST)) return null;
        const limit = files
          .parsed('limits', parseLimits)
          ?.value.find(({ name }) => name === 'open files');
        return fds && limit && { fds, soft: Number(limit.soft), hard: Number(limit.hard) };
      })
      .map(([{ label, files }, found]) => {
        if (!found || !(found.soft >= LOWEST)) return undefined;
        const { fds, soft, hard } = found;
        // The limit is on the number that a new descriptor gets.
        const usage = {
          name: 'open',
          amount: fds.filter((fd) => fd < soft).length,
          what: `descriptors are in use by ${label}`,
        };
        const sign = nearness(usage, soft);
        if (!sign) return undefined;
        const elsewhere = `raise the program's nofile limit: LimitNOFILE= in its unit, limits.conf for a login, or for now prlimit --pid ${files.pid} --nofile=${2 * soft}:${Math.max(2 * soft, hard || 0)}`;
        const ceiling = ifSeen(() => probe.setting(KEY)) ?? Infinity;
        const change =
          2 * soft > ceiling
            ? {
                settings: { [KEY]: 2 * soft },
                reason: 'no nofile limit can be higher than this key',
                memoryBytes: soft * 1024,
              }
            : undefined;
        return { ...sign, key: change ? KEY : null, change, elsewhere };
      }),
};
