import { parseMessageQueues } from '../../procfs/sysvipc.js';
import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit } from '../limit.js';

export const messageQueues: Diagnosis = {
  id: 'message-queues',
  severity: 'error',
  summary: 'System V message queues are used up, or nearly so.',
  why: 'At kernel.msgmni queues, msgget() fails with "No space left on device". The evidence is /proc/sysvipc/msg.',
  examine: (probe) =>
    judgeLimit(probe, {
      key: 'kernel.msgmni',
      usage: {
        name: 'queues',
        amount: probe.table('proc/sysvipc/msg', parseMessageQueues).length,
        what: 'message queues exist',
      },
      atLeast: 1024,
      atMost: 32_768,
      bytesEach: 16_384,
      elsewhere: 'queues outlive their programs; ipcs -q lists them, and ipcrm removes one',
    }),
};
