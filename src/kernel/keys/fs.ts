import type { KeyRecords } from './record.js';

/** Open files, file watches, pipes, and the guards on shared directories. */
export const FS: KeyRecords = {
  'fs.aio-max-nr': {
    meaning: 'Limit on asynchronous I/O (AIO) requests reserved machine-wide, as by databases',
  },
  'fs.aio-nr': { meaning: 'Asynchronous I/O (AIO) requests now reserved', volatile: true },
  'fs.dentry-negative': {
    meaning: 'Whether deleting a file also drops its dentry rather than caching the absence',
    added: '6.13',
  },
  'fs.dentry-state': {
    meaning: 'Counters of the directory entry cache (dcache)',
    fields: [
      'dentries',
      'idle dentries',
      'age limit in seconds',
      'pages wanted',
      'negative dentries',
      'reserved',
    ],
    volatile: true,
  },
  'fs.dir-notify-enable': {
    meaning: 'Whether programs may watch directories with dnotify, the forerunner of inotify',
  },
  'fs.epoll.max_user_watches': {
    meaning: 'Limit on file descriptors that one user may watch with epoll',
  },
  'fs.fanotify.max_queued_events': {
    meaning: 'Events that a fanotify listener may have waiting before more are lost',
    added: '5.13',
  },
  'fs.fanotify.max_user_groups': {
    meaning: 'Limit on fanotify listeners per user',
    added: '5.13',
    coupled: { key: 'user.max_fanotify_groups', relation: 'mirrors' },
  },
  'fs.fanotify.max_user_marks': {
    meaning: 'Limit on files and mounts that one user may watch with fanotify',
    added: '5.13',
    coupled: { key: 'user.max_fanotify_marks', relation: 'mirrors' },
  },
  'fs.file-max': {
    meaning: 'Limit on open files (file descriptors, handles) on the whole machine',
    effects: [{ kind: 'shows-in', key: 'fs.file-nr', field: 2 }],
  },
  'fs.file-nr': {
    meaning: 'Open file handles on the whole machine, and their limit',
    fields: ['allocated', 'allocated but free', 'limit (fs.file-max)'],
    volatile: true,
  },
  'fs.inode-max': { meaning: 'Limit on inodes in memory', removed: '2.4' },
  'fs.inode-nr': {
    meaning: 'Counters of the inode cache',
    fields: ['inodes', 'idle inodes'],
    volatile: true,
  },
  'fs.inode-state': {
    meaning: 'Counters of the inode cache, padded to their historical length',
    fields: ['inodes', 'idle inodes', 'reserved', 'reserved', 'reserved', 'reserved', 'reserved'],
    volatile: true,
  },
  'fs.inotify.max_queued_events': {
    meaning: 'File change events that an inotify instance may have waiting before more are lost',
  },
  'fs.inotify.max_user_instances': {
    meaning: 'Limit on inotify instances per user; file watchers past it see "too many open files"',
    coupled: { key: 'user.max_inotify_instances', relation: 'mirrors' },
  },
  'fs.inotify.max_user_watches': {
    meaning: 'Limit on files and directories that one user may watch for changes with inotify',
    coupled: { key: 'user.max_inotify_watches', relation: 'mirrors' },
  },
  'fs.lease-break-time': {
    meaning: 'How long the holder of a file lease has to give it up when another wants the file',
    unit: 'seconds',
  },
  'fs.leases-enable': {
    meaning: 'Whether file leases can be taken, as Samba oplocks and NFS delegations need',
  },
  'fs.may_detach_mounts': {
    meaning: 'Whether a mount point in use in another namespace can be deleted, as Docker needs',
    onlyIn: 'Red Hat 7',
  },
  'fs.mount-max': { meaning: 'Limit on mounts in one mount namespace', added: '4.9' },
  'fs.mqueue.msg_default': {
    meaning: 'Messages that a POSIX message queue holds if its creator does not say',
  },
  'fs.mqueue.msg_max': {
    meaning: 'Most messages that an unprivileged user may size a POSIX message queue for',
  },
  'fs.mqueue.msgsize_default': {
    meaning: 'Message size of a POSIX message queue if its creator does not say',
    unit: 'bytes',
  },
  'fs.mqueue.msgsize_max': {
    meaning: 'Largest message size that an unprivileged user may give a POSIX message queue',
    unit: 'bytes',
  },
  'fs.mqueue.queues_max': { meaning: 'Limit on the number of POSIX message queues' },
  'fs.nr_open': {
    meaning: 'Ceiling on the open files limit (ulimit -n, nofile) of any one process',
  },
  'fs.overflowgid': {
    meaning: 'Group ID stored in place of a larger one on file systems with 16-bit IDs',
  },
  'fs.overflowuid': {
    meaning: 'User ID stored in place of a larger one on file systems with 16-bit IDs',
  },
  'fs.pipe-max-size': {
    meaning: 'Largest pipe buffer that an unprivileged process may ask for',
    unit: 'bytes',
  },
  'fs.pipe-user-pages-hard': {
    meaning: 'Pipe buffer memory per user past which no pipe can be created',
    unit: 'pages',
    values: { 0: 'no limit' },
    added: '4.5',
  },
  'fs.pipe-user-pages-soft': {
    meaning: 'Pipe buffer memory per user past which new pipes are tiny',
    unit: 'pages',
    values: { 0: 'no limit' },
    added: '4.5',
  },
  'fs.protected_fifos': {
    meaning: 'Where O_CREAT refuses a FIFO that another user planted, as in /tmp',
    values: {
      0: 'nowhere',
      1: 'in world-writable sticky directories',
      2: 'in group-writable ones too',
    },
    added: '4.19',
    bounds: { earlier: { '3.6': '0..2' } },
  },
  'fs.protected_hardlinks': {
    meaning: 'Whether a hard link requires owning the file, or read and write access to it',
    added: '3.6',
    bounds: { earlier: { '2.6': '0..1' } },
  },
  'fs.protected_regular': {
    meaning: 'Where O_CREAT refuses a regular file that another user planted, as in /tmp',
    values: {
      0: 'nowhere',
      1: 'in world-writable sticky directories',
      2: 'in group-writable ones too',
    },
    added: '4.19',
    bounds: { earlier: { '3.6': '0..2' } },
  },
  'fs.protected_symlinks': {
    meaning: 'Whether a symlink that another user planted in a place like /tmp is not followed',
    added: '3.6',
    bounds: { earlier: { '2.6': '0..1' } },
  },
  'fs.suid_dumpable': {
    meaning: 'Whether setuid and other privileged programs leave core dumps',
    values: {
      0: 'never',
      1: 'like any other program, which leaks secrets',
      2: 'for root only, and only to a pipe or an absolute path',
    },
    bounds: { earlier: { '2.6.32': '0..2' } },
  },
};
