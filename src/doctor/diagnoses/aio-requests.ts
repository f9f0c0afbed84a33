import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit } from '../limit.js';

export const aioRequests: Diagnosis = {
  id: 'aio-requests',
  severity: 'error',
  summary: 'The asynchronous I/O requests that programs may reserve are used up, or nearly so.',
  why: 'At fs.aio-max-nr, io_setup() fails with EAGAIN, and a further database or virtual machine does not start. The evidence is fs.aio-nr.',
  examine: (probe) =>
    judgeLimit(probe, {
      key: 'fs.aio-max-nr',
      usage: {
        name: 'aio-nr',
        amount: probe.setting('fs.aio-nr'),
        what: 'AIO requests are reserved',
      },
      atLeast: 65_536,
      bytesEach: 64,
    }),
};
