import type { KnowledgeTable } from './entry.js';

/** What hardening guides restrict, outside the network and the file system. */
export const SECURITY: KnowledgeTable = {
  'abi.vsyscall32': { meaning: 'Whether 32-bit programs get the vDSO for fast system calls' },
  'crypto.fips_enabled': {
    meaning: 'Whether the kernel was booted in FIPS mode, with fips=1',
    config: 'CONFIG_CRYPTO_FIPS',
  },
  'dev.tty.ldisc_autoload': {
    meaning: 'Whether any user can make the kernel load a TTY line discipline module',
    added: '5.1',
  },
  'dev.tty.legacy_tiocsti': {
    meaning: 'Whether any program may inject keystrokes into its terminal with TIOCSTI',
    added: '6.2',
  },
  'kernel.apparmor_restrict_unprivileged_unconfined': {
    meaning: 'Whether unconfined users are kept from switching to a laxer AppArmor profile',
    added: '6.7',
  },
  'kernel.apparmor_restrict_unprivileged_userns': {
    meaning: 'Whether a program needs an AppArmor profile to make use of user namespaces',
    onlyIn: 'Ubuntu',
  },
  'kernel.deny_new_usb': {
    meaning: 'Whether USB devices plugged in from now on are refused',
    onlyIn: 'linux-hardened',
  },
  'kernel.dmesg_restrict': {
    meaning: 'Whether reading the kernel log with dmesg takes root or CAP_SYSLOG',
  },
  'kernel.io_uring_disabled': {
    meaning: 'Who is barred from io_uring asynchronous I/O, a frequent source of exploits',
    values: { 0: 'nobody', 1: 'unprivileged users outside kernel.io_uring_group', 2: 'everybody' },
    added: '6.6',
  },
  'kernel.io_uring_group': {
    meaning: 'Group ID that keeps io_uring while kernel.io_uring_disabled is 1',
    values: { '-1': 'no group' },
    added: '6.6',
  },
  'kernel.kexec_load_disabled': {
    meaning: 'Forbids loading another kernel with kexec, kdump included, until reboot',
    added: '3.14',
    config: 'CONFIG_KEXEC_CORE',
  },
  'kernel.kexec_load_limit_panic': {
    meaning: 'How many more times kexec may load a crash kernel',
    values: { '-1': 'no limit' },
    added: '6.3',
  },
  'kernel.kexec_load_limit_reboot': {
    meaning: 'How many more times kexec may load a kernel to reboot into',
    values: { '-1': 'no limit' },
    added: '6.3',
  },
  'kernel.kptr_restrict': {
    meaning: 'From whom kernel addresses (pointers) in /proc/kallsyms and the like are hidden',
    values: { 0: 'no added restriction', 1: 'from users without CAP_SYSLOG', 2: 'from everybody' },
  },
  'kernel.modules_disabled': {
    meaning: 'Forbids loading and unloading kernel modules until reboot',
    config: 'CONFIG_MODULES',
  },
  'kernel.perf_event_paranoid': {
    meaning: 'What unprivileged users may profile with perf',
    values: {
      '-1': 'nearly everything',
      0: 'whole CPUs, but no raw tracepoints',
      1: 'their own processes, kernel time included',
      2: 'their own processes, in user space only',
      3: 'nothing on Debian and Android kernels, otherwise as 2',
    },
  },
  'kernel.randomize_va_space': {
    meaning: 'Address space layout randomization (ASLR) for new processes',
    values: { 0: 'off', 1: 'stack, libraries and mmap', 2: 'the heap as well' },
  },
  'kernel.seccomp.actions_avail': {
    meaning: 'Verdicts that a seccomp filter can return on this kernel',
    added: '4.14',
  },
  'kernel.seccomp.actions_logged': {
    meaning: 'Verdicts of seccomp filters that may be logged',
    added: '4.14',
  },
  'kernel.unprivileged_bpf_disabled': {
    meaning: 'Whether loading eBPF programs takes privilege',
    values: { 0: 'no', 1: 'yes, locked until reboot', 2: 'yes, and root can undo it' },
    added: '4.4',
  },
  'kernel.unprivileged_userns_clone': {
    meaning: 'Whether any user may create user namespaces, for rootless containers and sandboxes',
    onlyIn: 'Debian, Ubuntu and Arch',
    replacedBy: 'user.max_user_namespaces',
  },
  'kernel.yama.ptrace_scope': {
    meaning: 'Which processes a debugger such as gdb or strace may attach to with ptrace',
    values: {
      0: 'any of the same user',
      1: 'only its descendants',
      2: 'none without CAP_SYS_PTRACE',
      3: 'none at all, locked until reboot',
    },
    config: 'CONFIG_SECURITY_YAMA',
  },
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
