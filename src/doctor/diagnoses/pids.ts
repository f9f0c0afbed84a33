import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit } from '../limit.js';
import { OTHER_TASK_LIMITS, TASK_BYTES, taskUsage } from '../tasks.js';

export const pids: Diagnosis = {
  id: 'pids',
  severity: 'error',
  summary: 'The process ids are used up, or nearly so.',
  why: 'Every process and thread needs an id below kernel.pid_max, and the first 300 are not given out twice. When none is left, fork() fails. The evidence is /proc/loadavg.',
  examine: (probe) =>
    judgeLimit(probe, {
      key: 'kernel.pid_max',
      usage: {
        ...taskUsage(probe, 'process ids are in use, and the first 300 are not reused'),
        reserved: 300,
      },
      atLeast: 4096,
      atMost: 2 ** 22,
      bytesEach: TASK_BYTES,
      elsewhere: OTHER_TASK_LIMITS,
    }),
};
