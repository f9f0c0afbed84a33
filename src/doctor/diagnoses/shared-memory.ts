import { parseSharedMemory } from '../../procfs/sysvipc.js';
import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit } from '../limit.js';
import { sum } from '../weigh.js';

export const sharedMemory: Diagnosis = {
  id: 'shared-memory',
  severity: 'error',
  summary: 'System V shared memory is used up, or nearly so.',
  why: 'At kernel.shmmni segments, or kernel.shmall pages, shmget() fails with "No space left on device". The evidence is /proc/sysvipc/shm.',
  examine(probe) {
    const segments = probe.table('proc/sysvipc/shm', parseSharedMemory);
    const { pageSize } = probe.backend.machine();
    const pages = sum(segments.map(({ sizeBytes }) => Math.ceil(Number(sizeBytes) / pageSize)));
    const elsewhere = 'segments outlive their programs; ipcs -m lists them, and ipcrm removes one';
    return [
      probe.part(() =>
        judgeLimit(probe, {
          key: 'kernel.shmmni',
          usage: {
            name: 'segments',
            amount: segments.length,
            what: 'shared memory segments exist',
          },
          atLeast: 4096,
          atMost: 32_768,
          bytesEach: 1024,
          elsewhere,
        }),
      ),
      probe.part(() =>
        judgeLimit(probe, {
          key: 'kernel.shmall',
          usage: { name: 'pages', amount: pages, what: 'pages of shared memory are allotted' },
          bytesEach: pageSize,
          elsewhere,
        }),
      ),
    ];
  },
};
