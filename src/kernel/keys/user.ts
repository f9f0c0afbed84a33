import type { KeyRecords } from './record.js';

/** What one user may create in a user namespace. */
export const USER: KeyRecords = {
  'user.max_cgroup_namespaces': { meaning: 'Limit on cgroup namespaces per user', added: '4.9' },
  'user.max_inotify_instances': {
    meaning: 'Limit on inotify instances per user within this user namespace',
    added: '4.11',
  },
  'user.max_inotify_watches': {
    meaning: 'Limit on inotify watches per user within this user namespace',
    added: '4.11',
  },
  'user.max_ipc_namespaces': { meaning: 'Limit on IPC namespaces per user', added: '4.9' },
  'user.max_mnt_namespaces': { meaning: 'Limit on mount namespaces per user', added: '4.9' },
  'user.max_net_namespaces': { meaning: 'Limit on network namespaces per user', added: '4.9' },
  'user.max_pid_namespaces': { meaning: 'Limit on PID namespaces per user', added: '4.9' },
  'user.max_time_namespaces': { meaning: 'Limit on time namespaces per user', added: '5.7' },
  'user.max_user_namespaces': {
    meaning: 'Limit on user namespaces per user; rootless containers and sandboxes need them',
    values: { 0: 'none can be created' },
    added: '4.9',
  },
  'user.max_uts_namespaces': {
    meaning: 'Limit on host name (UTS) namespaces per user',
    added: '4.9',
  },
};
