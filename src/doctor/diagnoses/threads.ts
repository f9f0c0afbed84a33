import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit } from '../limit.js';
import { OTHER_TASK_LIMITS, TASK_BYTES, taskUsage } from '../tasks.js';

export const threads: Diagnosis = {
  id: 'threads',
  severity: 'error',
  summary: 'The machine has as many processes and threads as it allows, or nearly.',
  why: 'At kernel.threads-max, fork() and pthread_create() fail, for root too. The evidence is /proc/loadavg.',
  examine: (probe) =>
    judgeLimit(probe, {
      key: 'kernel.threads-max',
      usage: taskUsage(probe, 'processes and threads exist'),
      atLeast: 4096,
      atMost: 2 ** 30 - 1,
      bytesEach: TASK_BYTES,
      elsewhere: OTHER_TASK_LIMITS,
    }),
};
