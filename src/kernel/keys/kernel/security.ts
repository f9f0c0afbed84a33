import { NOT_NEGATIVE, NOT_ZERO } from '../../model/ranges.js';
import type { Need } from '../behaviour.js';
import type { KeyRecords } from '../record.js';

const NEEDS_KEXEC: Need = {
  for: '1..',
  oneOf: [{ key: 'kernel.kexec_load_disabled', is: '0' }],
  because: 'kexec loads nothing at all',
};

/** What hardening guides restrict, outside the network and the file system. */
export const SECURITY: KeyRecords = {
  'kernel.apparmor_display_secid_mode': {
    meaning: "Whether AppArmor adds a profile's mode to the labels that it gives other subsystems",
    added: '6.0',
  },
  'kernel.apparmor_restrict_unprivileged_unconfined': {
    meaning: 'Whether unconfined users are kept from switching to a laxer AppArmor profile',
    added: '6.7',
  },
  'kernel.apparmor_restrict_unprivileged_userns': {
    meaning: 'Whether a program needs an AppArmor profile to make use of user namespaces',
    onlyIn: 'Ubuntu',
    messages: [
      'bwrap: setting up uid map: Permission denied',
      'The SUID sandbox helper binary was found, but is not configured correctly',
    ],
  },
  'kernel.cap-bound': {
    meaning: 'Capabilities that any process on the machine could gain',
    removed: '2.6.25',
  },
  'kernel.deny_new_usb': {
    meaning: 'Whether USB devices plugged in from now on are refused',
    onlyIn: 'linux-hardened',
  },
  'kernel.dmesg_restrict': {
    meaning: 'Whether reading the kernel log with dmesg takes root or CAP_SYSLOG',
    bounds: { earlier: { '2.6.37': '0..1' } },
    messages: ['dmesg: read kernel buffer failed: Operation not permitted'],
  },
  'kernel.exec-shield': {
    meaning: 'Exec Shield made data memory non-executable, which NX now always does',
    values: { 0: 'off', 1: 'on' },
    onlyIn: 'Red Hat 6 and older',
  },
  'kernel.io_uring_disabled': {
    meaning: 'Who is barred from io_uring asynchronous I/O, a frequent source of exploits',
    values: { 0: 'nobody', 1: 'unprivileged users outside kernel.io_uring_group', 2: 'everybody' },
    added: '6.6',
    messages: ['io_uring_setup: Operation not permitted'],
  },
  'kernel.io_uring_group': {
    meaning: 'Group ID that keeps io_uring while kernel.io_uring_disabled is 1',
    values: { '-1': 'no group' },
    added: '6.6',
    needs: [
      {
        for: '0..',
        oneOf: [{ key: 'kernel.io_uring_disabled', is: '1', set: '1' }],
        because: 'the group is looked at only in mode 1',
      },
    ],
  },
  'kernel.kexec_load_disabled': {
    meaning: 'Forbids loading another kernel with kexec, kdump included, until reboot',
    config: 'CONFIG_KEXEC_CORE',
    added: '3.14',
    oneWay: '1',
    bounds: { earlier: { '2.6': '1' } },
    messages: ['kexec_load failed: Operation not permitted'],
  },
  'kernel.kexec_load_limit_panic': {
    meaning: 'How many more times kexec may load a crash kernel',
    values: { '-1': 'no limit' },
    added: '6.3',
    oneWay: '0..',
    constraint: { kind: 'only-lower' },
    bounds: { corrected: { takes: [NOT_NEGATIVE] } },
    needs: [NEEDS_KEXEC],
  },
  'kernel.kexec_load_limit_reboot': {
    meaning: 'How many more times kexec may load a kernel to reboot into',
    values: { '-1': 'no limit' },
    added: '6.3',
    oneWay: '0..',
    constraint: { kind: 'only-lower' },
    bounds: { corrected: { takes: [NOT_NEGATIVE] } },
    needs: [NEEDS_KEXEC],
  },
  'kernel.kptr_restrict': {
    meaning: 'From whom kernel addresses (pointers) in /proc/kallsyms and the like are hidden',
    values: { 0: 'no added restriction', 1: 'from users without CAP_SYSLOG', 2: 'from everybody' },
    bounds: { earlier: { '2.6.38': '0..2' } },
    messages: ['Kernel address maps (/proc/{kallsyms,modules}) are restricted'],
  },
  'kernel.loadpin.enforce': {
    meaning: 'Whether modules and firmware must all come from one read-only file system',
    config: 'CONFIG_SECURITY_LOADPIN',
  },
  'kernel.maps_protect': {
    meaning: 'Whether only those who could trace a process could read its memory map',
    removed: '2.6.28',
  },
  'kernel.modules_disabled': {
    meaning: 'Forbids loading and unloading kernel modules until reboot',
    config: 'CONFIG_MODULES',
    oneWay: '1',
    role: 'modules-disabled',
    bounds: { earlier: { '2.6': '1' } },
    messages: ['modprobe: ERROR: could not insert: Operation not permitted'],
  },
  'kernel.perf_event_paranoid': {
    meaning: 'What unprivileged users may profile with perf',
    values: {
      0: 'whole CPUs, but no raw tracepoints',
      1: 'their own processes, kernel time included',
      2: 'their own processes, in user space only',
      3: 'nothing on Debian and Android kernels, otherwise as 2',
      '-1': 'nearly everything',
    },
    messages: [
      'Access to performance monitoring and observability operations is limited',
      'You may not have permission to collect stats',
    ],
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
    syntax: {
      kind: 'subset',
      of: 'kernel.seccomp.actions_avail',
      code: 'EINVAL',
      except: { name: 'allow', because: 'allow cannot be logged' },
    },
  },
  'kernel.stack_erasing': {
    meaning: 'Whether the kernel stack is wiped at the end of each system call',
    added: '4.20',
  },
  'kernel.syscall_user_dispatch': {
    meaning: 'Whether a program may catch its own system calls, as Wine does for some games',
  },
  'kernel.tiocsti_restrict': {
    meaning: 'Whether faking input on a terminal with TIOCSTI takes privilege',
    onlyIn: 'linux-hardened',
    replacedBy: 'dev.tty.legacy_tiocsti',
  },
  'kernel.unprivileged_bpf_disabled': {
    meaning: 'Whether loading eBPF programs takes privilege',
    values: { 0: 'no', 1: 'yes, locked until reboot', 2: 'yes, and root can undo it' },
    added: '4.4',
    oneWay: '1',
    constraint: { kind: 'locks', code: 'EPERM' },
  },
  'kernel.unprivileged_userns_apparmor_policy': {
    meaning: 'Whether root in a user namespace may load AppArmor policy for that namespace',
  },
  'kernel.unprivileged_userns_clone': {
    meaning: 'Whether any user may create user namespaces, for rootless containers and sandboxes',
    onlyIn: 'Debian, Ubuntu and Arch',
    replacedBy: 'user.max_user_namespaces',
    needs: [
      {
        for: NOT_ZERO,
        oneOf: [{ key: 'user.max_user_namespaces', is: '1..', set: '15000' }],
        because: 'nobody can create a user namespace',
      },
    ],
    messages: ['No permissions to create new namespace', 'No usable sandbox'],
  },
  'kernel.usermodehelper.bset': {
    meaning: 'Bounding set of capabilities for the helper programs that the kernel starts',
    oneWay: true,
    constraint: { kind: 'only-clears-bits' },
  },
  'kernel.usermodehelper.inheritable': {
    meaning: 'Inheritable capabilities of the helper programs that the kernel starts',
    oneWay: true,
    constraint: { kind: 'only-clears-bits' },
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
    oneWay: '3',
    constraint: { kind: 'locks', code: 'EINVAL' },
    bounds: { earlier: { '3.4': '0..3' } },
    messages: ['ptrace: Operation not permitted', 'Could not attach to process'],
  },
};
