import { NOT_NEGATIVE, NOT_ZERO, POSITIVE } from '../model/ranges.js';
import type { Behaviour } from './behaviour.js';
import type { KeyRecords } from './record.js';

/** Each of these limits has a second name under `user`. */
export const INOTIFY_LIMIT: Behaviour = {
  harms: [
    {
      gravity: 'harmful',
      for: '0',
      result: '0 means none, so nothing can watch files, as systemd and udev must',
    },
  ],
};

/** Open files, file watches, pipes, and the guards on shared directories. */
export const FS: KeyRecords = {
  'fs.aio-max-nr': {
    meaning: 'Limit on asynchronous I/O (AIO) requests reserved machine-wide, as by databases',
    ceiling: true,
    harms: [
      {
        gravity: 'harmful',
        below: { of: 'aio-requests' },
        result: 'the programs that hold them, usually databases, cannot start again',
      },
    ],
    messages: [
      'io_setup() failed with EAGAIN',
      'io_setup: Resource temporarily unavailable',
      'ORA-27090: Unable to reserve kernel resources for asynchronous disk I/O',
      'Could not setup Async I/O',
    ],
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
    ceiling: true,
    harms: [
      {
        gravity: 'harmful',
        for: '0',
        result: '0 means none, so systemd and most servers cannot wait for events',
      },
    ],
    messages: ['epoll_ctl: No space left on device'],
  },
  'fs.fanotify.max_queued_events': {
    meaning: 'Events that a fanotify listener may have waiting before more are lost',
    added: '5.13',
    ceiling: true,
  },
  'fs.fanotify.max_user_groups': {
    meaning: 'Limit on fanotify listeners per user',
    added: '5.13',
    coupled: { key: 'user.max_fanotify_groups', relation: 'mirrors' },
    ceiling: true,
    messages: ['fanotify_init: Too many open files'],
  },
  'fs.fanotify.max_user_marks': {
    meaning: 'Limit on files and mounts that one user may watch with fanotify',
    added: '5.13',
    coupled: { key: 'user.max_fanotify_marks', relation: 'mirrors' },
    ceiling: true,
    messages: ['fanotify_mark: No space left on device'],
  },
  'fs.fanotify.watchdog_timeout': {
    meaning: 'Wait after which an unanswered fanotify permission request is logged',
    unit: 'seconds',
    values: { 0: 'never log' },
    added: '6.18',
  },
  'fs.file-max': {
    meaning: 'Limit on open files (file descriptors, handles) on the whole machine',
    effects: [{ kind: 'shows-in', key: 'fs.file-nr', field: 2 }],
    ceiling: true,
    harms: [
      {
        gravity: 'fatal',
        below: { of: 'open-files' },
        result: 'only root can open a file, so services and logins fail',
      },
      {
        gravity: 'harmful',
        below: 512,
        result:
          'a booted machine has hundreds of files open, and past the limit only root can open more',
      },
    ],
    messages: ['Too many open files in system', 'VFS: file-max limit reached'],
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
    ceiling: true,
    messages: ['Event Queue Overflow', 'inotify queue overflow'],
    bounds: { earlier: { '4.9': NOT_NEGATIVE } },
  },
  'fs.inotify.max_user_instances': {
    meaning: 'Limit on inotify instances per user; file watchers past it see "too many open files"',
    coupled: { key: 'user.max_inotify_instances', relation: 'mirrors' },
    ceiling: true,
    ...INOTIFY_LIMIT,
    messages: [
      'inotify_init: Too many open files',
      'Failed to allocate directory watch: Too many open files',
      'failed to create fsnotify watcher: too many open files',
      'inotify instance limit reached',
      'The configured user limit on the number of inotify instances has been reached',
    ],
    bounds: { earlier: { '4.9': NOT_NEGATIVE } },
  },
  'fs.inotify.max_user_watches': {
    meaning: 'Limit on files and directories that one user may watch for changes with inotify',
    coupled: { key: 'user.max_inotify_watches', relation: 'mirrors' },
    ceiling: true,
    ...INOTIFY_LIMIT,
    messages: [
      'ENOSPC: System limit for number of file watchers reached',
      'inotify watch limit reached',
      'inotify_add_watch: No space left on device',
      'inotify resources exhausted',
      'unable to watch for file changes in this large workspace',
    ],
    bounds: { earlier: { '4.9': NOT_NEGATIVE } },
  },
  'fs.lease-break-time': {
    meaning: 'How long the holder of a file lease has to give it up when another wants the file',
    unit: 'seconds',
    needs: [
      {
        oneOf: [{ key: 'fs.leases-enable', is: NOT_ZERO, set: '1' }],
        because: 'no lease can be taken',
      },
    ],
  },
  'fs.leases-enable': {
    meaning: 'Whether file leases can be taken, as Samba oplocks and NFS delegations need',
  },
  'fs.may_detach_mounts': {
    meaning: 'Whether a mount point in use in another namespace can be deleted, as Docker needs',
    onlyIn: 'Red Hat 7',
  },
  'fs.mount-max': {
    meaning: 'Limit on mounts in one mount namespace',
    added: '4.9',
    ceiling: true,
    messages: ['mount: No space left on device'],
    bounds: { earlier: { '4.9': POSITIVE } },
  },
  'fs.mqueue.msg_default': {
    meaning: 'Messages that a POSIX message queue holds if its creator does not say',
    staysUnder: [
      {
        key: 'fs.mqueue.msg_max',
        onlyFor: 'lower',
        otherwise: 'a new queue gets the maximum instead',
      },
    ],
  },
  'fs.mqueue.msg_max': {
    meaning: 'Most messages that an unprivileged user may size a POSIX message queue for',
    ceiling: true,
    messages: ['mq_open: Invalid argument'],
  },
  'fs.mqueue.msgsize_default': {
    meaning: 'Message size of a POSIX message queue if its creator does not say',
    unit: 'bytes',
    staysUnder: [
      {
        key: 'fs.mqueue.msgsize_max',
        onlyFor: 'lower',
        otherwise: 'a new queue gets the maximum instead',
      },
    ],
  },
  'fs.mqueue.msgsize_max': {
    meaning: 'Largest message size that an unprivileged user may give a POSIX message queue',
    unit: 'bytes',
    ceiling: true,
    messages: ['mq_open: Invalid argument'],
  },
  'fs.mqueue.queues_max': {
    meaning: 'Limit on the number of POSIX message queues',
    ceiling: true,
    messages: ['mq_open: No space left on device'],
  },
  'fs.negative-dentry-limit': {
    meaning: 'Memory that cached lookups of missing files may take, in thousandths',
    onlyIn: 'Red Hat 7',
  },
  'fs.nr_open': {
    meaning: 'Ceiling on the open files limit (ulimit -n, nofile) of any one process',
    ceiling: true,
    harms: [
      {
        gravity: 'harmful',
        below: { of: 'file-limit' },
        result:
          'setting that limit fails even for root, which can lock people out of logins and sudo',
      },
      {
        gravity: 'harmful',
        below: 4096,
        result:
          "that is below the kernel's own hard limit on open files, so logins and services that set theirs fail",
      },
    ],
    messages: [
      'Too many open files',
      'ulimit: open files: cannot modify limit: Operation not permitted',
      'pam_open_session: Permission denied',
      "Could not set limit for 'nofile'",
      'error setting rlimit type 7: operation not permitted',
    ],
  },
  'fs.overflowgid': {
    meaning: 'Group ID stored in place of a larger one on file systems with 16-bit IDs',
    bounds: { earlier: { '4.9': '0..65535' } },
  },
  'fs.overflowuid': {
    meaning: 'User ID stored in place of a larger one on file systems with 16-bit IDs',
    bounds: { earlier: { '4.9': '0..65535' } },
  },
  'fs.pipe-max-size': {
    meaning: 'Largest pipe buffer that an unprivileged process may ask for',
    unit: 'bytes',
    ceiling: true,
    messages: ['F_SETPIPE_SZ: Operation not permitted'],
  },
  'fs.pipe-user-pages-hard': {
    meaning: 'Pipe buffer memory per user past which no pipe can be created',
    unit: 'pages',
    values: { 0: 'no limit' },
    added: '4.5',
    harms: [
      {
        gravity: 'harmful',
        for: '1..15',
        result: 'one pipe takes 16 pages, so only root can create any',
      },
    ],
    messages: ['pipe: Too many open files in system'],
  },
  'fs.pipe-user-pages-soft': {
    meaning: 'Pipe buffer memory per user past which new pipes are tiny',
    unit: 'pages',
    values: { 0: 'no limit' },
    added: '4.5',
    ceiling: true,
    staysUnder: [
      {
        key: 'fs.pipe-user-pages-hard',
        except: '0',
        onlyFor: 'lower',
        otherwise: 'pipes are refused before they are ever made smaller',
      },
    ],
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
    messages: ['failed to create hard link: Operation not permitted'],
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
    needs: [
      {
        for: '2',
        since: '3.6',
        oneOf: [{ key: 'kernel.core_pattern', matches: /^[|/@]/, set: '/var/tmp/core.%e.%p' }],
        because: 'such programs dump core only to a pipe or an absolute path',
      },
    ],
    messages: [
      'Unsafe core_pattern used with fs.suid_dumpable=2',
      'can only dump core to a fully qualified path',
    ],
  },
  'fs.super-max': { meaning: 'Limit on mounted file systems', removed: '2.4' },
};
