import { INOTIFY_LIMIT } from './fs.js';
import type { KeyRecords } from './record.js';

/** What one user may create in a user namespace. */
export const USER: KeyRecords = {
  'user.max_binfmt_misc_interpreters': {
    meaning: 'Limit per user on the interpreters that binfmt_misc entries hold open',
    config: 'CONFIG_BINFMT_MISC',
    added: '7.3',
  },
  'user.max_cgroup_namespaces': { meaning: 'Limit on cgroup namespaces per user', added: '4.9' },
  'user.max_fanotify_groups': {
    meaning: 'Limit on fanotify listeners per user within this user namespace',
    added: '5.13',
    ceiling: true,
  },
  'user.max_fanotify_marks': {
    meaning: 'Limit on fanotify marks per user within this user namespace',
    added: '5.13',
    ceiling: true,
  },
  'user.max_inotify_instances': {
    meaning: 'Limit on inotify instances per user within this user namespace',
    added: '4.11',
    ceiling: true,
    ...INOTIFY_LIMIT,
  },
  'user.max_inotify_watches': {
    meaning: 'Limit on inotify watches per user within this user namespace',
    added: '4.11',
    ceiling: true,
    ...INOTIFY_LIMIT,
  },
  'user.max_ipc_namespaces': { meaning: 'Limit on IPC namespaces per user', added: '4.9' },
  'user.max_mnt_namespaces': {
    meaning: 'Limit on mount namespaces per user',
    added: '4.9',
    harms: [
      {
        gravity: 'harmful',
        for: '0',
        result:
          'it binds root too, so containers and sandboxed services, systemd-logind among them, cannot start',
      },
    ],
    messages: ['Failed to set up mount namespacing: No space left on device'],
  },
  'user.max_net_namespaces': {
    meaning: 'Limit on network namespaces per user',
    added: '4.9',
    harms: [
      { gravity: 'risky', for: '0', result: 'it binds root too, so containers cannot start' },
    ],
  },
  'user.max_pid_namespaces': {
    meaning: 'Limit on PID namespaces per user',
    added: '4.9',
    harms: [
      { gravity: 'risky', for: '0', result: 'it binds root too, so containers cannot start' },
    ],
  },
  'user.max_time_namespaces': { meaning: 'Limit on time namespaces per user', added: '5.7' },
  'user.max_user_namespaces': {
    meaning: 'Limit on user namespaces per user; rootless containers and sandboxes need them',
    values: { 0: 'none can be created' },
    added: '4.9',
    messages: [
      'unshare failed: No space left on device',
      'user namespaces are not enabled in /proc/sys/user/max_user_namespaces',
      'cannot clone: No space left on device',
    ],
  },
  'user.max_uts_namespaces': {
    meaning: 'Limit on host name (UTS) namespaces per user',
    added: '4.9',
  },
};
