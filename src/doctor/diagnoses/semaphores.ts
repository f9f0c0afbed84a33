import { parseSemaphores } from '../../procfs/sysvipc.js';
import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit } from '../limit.js';
import { sum } from '../weigh.js';

export const semaphores: Diagnosis = {
  id: 'semaphores',
  severity: 'error',
  summary: 'System V semaphores are used up, or nearly so.',
  why: 'The second number of kernel.sem limits the semaphores, and the fourth their sets. At either, semget() fails with "No space left on device". The evidence is /proc/sysvipc/sem.',
  examine(probe) {
    const sets = probe.table('proc/sysvipc/sem', parseSemaphores);
    const common = {
      key: 'kernel.sem',
      elsewhere: 'sets outlive their programs; ipcs -s lists them, and ipcrm removes one',
    };
    return [
      judgeLimit(probe, {
        ...common,
        field: 1,
        usage: {
          name: 'semaphores',
          amount: sum(sets.map(({ semaphores }) => semaphores)),
          what: 'semaphores exist',
        },
        atLeast: 32_000,
        bytesEach: 64,
      }),
      judgeLimit(probe, {
        ...common,
        field: 3,
        usage: { name: 'sets', amount: sets.length, what: 'semaphore sets exist' },
        atLeast: 128,
        atMost: 32_768,
        bytesEach: 512,
      }),
    ];
  },
};
