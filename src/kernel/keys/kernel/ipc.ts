import type { KeyRecords } from '../record.js';

/** System V shared memory, semaphores and message queues. */
export const IPC: KeyRecords = {
  'kernel.auto_msgmni': {
    meaning: 'Once resized kernel.msgmni as memory changed; without effect since Linux 3.19',
    inert: { for: '1', since: '3.19', because: 'kernel.msgmni is no longer sized from memory' },
  },
  'kernel.msg_next_id': {
    meaning: 'ID that the next System V message queue gets, to restore a checkpoint',
    values: { '-1': 'any' },
    config: 'CONFIG_CHECKPOINT_RESTORE',
    added: '3.8',
  },
  'kernel.msgmax': {
    meaning: 'Largest message that System V message queues carry',
    unit: 'bytes',
    ceiling: true,
    staysUnder: [
      {
        key: 'kernel.msgmnb',
        onlyFor: 'lower',
        otherwise: 'a message of that size fits no new queue, and its sender waits for ever',
      },
    ],
    messages: ['msgsnd: Invalid argument'],
  },
  'kernel.msgmnb': {
    meaning: 'Capacity of a new System V message queue',
    unit: 'bytes',
    ceiling: true,
    messages: ['msgsnd: Resource temporarily unavailable'],
  },
  'kernel.msgmni': {
    meaning: 'Limit on the number of System V message queues',
    ceiling: true,
    messages: ['msgget: No space left on device'],
  },
  'kernel.sem': {
    meaning: 'Limits on System V semaphores, which Oracle and other databases raise',
    fields: [
      'semaphores per set (SEMMSL)',
      'semaphores in all (SEMMNS)',
      'operations per call (SEMOPM)',
      'sets (SEMMNI)',
    ],
    staysUnder: [
      {
        key: 'kernel.sem',
        field: 0,
        otherField: 1,
        otherwise: 'a set of that size exceeds the limit on all semaphores, and cannot be created',
      },
    ],
    ceiling: [0, 1, 2, 3],
    messages: [
      'semget: No space left on device',
      'could not create semaphores: No space left on device',
      "No space left on device: Couldn't create accept lock",
      'ORA-27154: post/wait create failed',
    ],
  },
  'kernel.sem_next_id': {
    meaning: 'ID that the next System V semaphore set gets, to restore a checkpoint',
    values: { '-1': 'any' },
    config: 'CONFIG_CHECKPOINT_RESTORE',
    added: '3.8',
  },
  'kernel.shm_next_id': {
    meaning: 'ID that the next System V shared memory segment gets, to restore a checkpoint',
    values: { '-1': 'any' },
    config: 'CONFIG_CHECKPOINT_RESTORE',
    added: '3.8',
  },
  'kernel.shm_rmid_forced': {
    meaning: 'Whether System V shared memory is destroyed once nobody is attached to it',
  },
  'kernel.shmall': {
    meaning: 'Limit on all System V shared memory together',
    unit: 'pages',
    ceiling: true,
    harms: [
      {
        gravity: 'risky',
        for: '0',
        result:
          '0 means none, so no segment can be created, and PostgreSQL and Oracle cannot start',
      },
    ],
    messages: ['shmget: No space left on device', 'ORA-27102: out of memory'],
  },
  'kernel.shmmax': {
    meaning: 'Largest System V shared memory segment, which Oracle and old PostgreSQL raise',
    unit: 'bytes',
    ceiling: true,
    harms: [
      {
        gravity: 'risky',
        for: '0',
        result:
          '0 means none, so no segment can be created, and PostgreSQL and Oracle cannot start',
      },
    ],
    staysUnder: [
      {
        key: 'kernel.shmall',
        otherUnit: 'pages',
        except: '0,18446744073692774399..',
        onlyFor: 'lower',
        otherwise: 'a segment of that size exceeds the limit on all of them, and cannot be created',
      },
    ],
    messages: [
      'shmget: Invalid argument',
      'could not create shared memory segment: Invalid argument',
    ],
  },
  'kernel.shmmni': {
    meaning: 'How many shared memory segments System V IPC allows',
    ceiling: true,
    messages: ['shmget: No space left on device'],
  },
};
