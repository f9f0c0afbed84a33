import type { KeyRecords } from '../record.js';

/** System V shared memory, semaphores and message queues. */
export const IPC: KeyRecords = {
  'kernel.auto_msgmni': {
    meaning: 'Once resized kernel.msgmni as memory changed; without effect since Linux 3.19',
  },
  'kernel.msgmax': { meaning: 'Largest message that System V message queues carry', unit: 'bytes' },
  'kernel.msgmnb': { meaning: 'Capacity of a new System V message queue', unit: 'bytes' },
  'kernel.msgmni': { meaning: 'Limit on the number of System V message queues' },
  'kernel.sem': {
    meaning: 'Limits on System V semaphores, which Oracle and other databases raise',
    fields: [
      'semaphores per set (SEMMSL)',
      'semaphores in all (SEMMNS)',
      'operations per call (SEMOPM)',
      'sets (SEMMNI)',
    ],
  },
  'kernel.shm_rmid_forced': {
    meaning: 'Whether System V shared memory is destroyed once nobody is attached to it',
  },
  'kernel.shmall': { meaning: 'Limit on all System V shared memory together', unit: 'pages' },
  'kernel.shmmax': {
    meaning: 'Largest System V shared memory segment, which Oracle and old PostgreSQL raise',
    unit: 'bytes',
  },
  'kernel.shmmni': { meaning: 'How many shared memory segments System V IPC allows' },
};
