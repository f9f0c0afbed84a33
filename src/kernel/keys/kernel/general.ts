import { INT, POSITIVE } from '../../model/ranges.js';
import type { KeyRecords } from '../record.js';

/** The machine's identity, its log, and the limits on processes. */
export const GENERAL: KeyRecords = {
  'kernel.acct': {
    meaning: 'Free disk space at which process accounting pauses and resumes',
    fields: ['percent free to resume', 'percent free to pause', 'seconds between checks'],
  },
  'kernel.arch': { meaning: 'Processor architecture, as uname -m prints it', added: '6.1' },
  'kernel.cad_pid': {
    meaning: 'Process that is signalled on Ctrl+Alt+Delete',
    bounds: { corrected: { takes: [POSITIVE] } },
  },
  'kernel.cap_last_cap': { meaning: 'Number of the highest capability that this kernel knows' },
  'kernel.core_pattern': {
    meaning: 'File name template for core dumps, or after a | the program that receives them',
  },
  'kernel.core_pipe_limit': {
    meaning: 'How many crashing processes may pipe a core dump to the handler at once',
    values: { 0: 'any number, and the handler is not waited for' },
  },
  'kernel.core_sort_vma': {
    meaning: 'Whether core dumps hold small mappings first, so that a truncated one is of more use',
    added: '6.14',
  },
  'kernel.core_uses_pid': {
    meaning: "Whether the PID is added to a core dump's file name if the pattern has no %p",
  },
  'kernel.ctrl-alt-del': {
    meaning: 'What Ctrl+Alt+Delete does on the console',
    values: { 0: 'tell init, for an orderly restart', 1: 'reboot at once, without syncing disks' },
  },
  'kernel.domainname': { meaning: 'NIS (YP) domain of the machine, which is not its DNS domain' },
  'kernel.hostname': { meaning: 'Host name of the machine' },
  'kernel.hotplug': {
    meaning: 'Program started for every device event, from before udev; empty for none',
    config: 'CONFIG_UEVENT_HELPER',
  },
  'kernel.io_delay_type': {
    meaning: 'How an x86 kernel pauses between accesses to legacy I/O ports',
    bounds: { widest: INT },
  },
  'kernel.keys.gc_delay': {
    meaning: 'How long expired and revoked keyring entries linger',
    unit: 'seconds',
  },
  'kernel.keys.maxbytes': {
    meaning: 'Quota of keyring data for each user other than root',
    unit: 'bytes',
  },
  'kernel.keys.maxkeys': {
    meaning: 'Quota of keyring entries for each user other than root; each container takes one',
  },
  'kernel.keys.root_maxbytes': { meaning: 'Quota of keyring data for root', unit: 'bytes' },
  'kernel.keys.root_maxkeys': { meaning: 'Quota of keyring entries for root' },
  'kernel.modprobe': {
    meaning: 'Program that the kernel runs to load a module on demand; empty for none',
    config: 'CONFIG_MODULES',
    role: 'module-loader',
  },
  'kernel.ngroups_max': { meaning: 'How many supplementary groups a process can belong to' },
  'kernel.ns_last_pid': {
    meaning: 'Most recent PID given out in this namespace; writing it chooses the next',
    volatile: true,
    notAbove: { key: 'kernel.pid_max', since: '3.6', oneSided: true },
  },
  'kernel.osrelease': { meaning: 'Kernel release, as uname -r prints it', role: 'release' },
  'kernel.ostype': { meaning: 'Name of the operating system, as uname -s prints it' },
  'kernel.overflowgid': {
    meaning: 'Group ID shown for one that is unmapped in a namespace or too large for 16 bits',
    bounds: { earlier: { '2.6': '0..65535' } },
  },
  'kernel.overflowuid': {
    meaning: 'User ID shown for one that is unmapped in a namespace or too large for 16 bits',
    bounds: { earlier: { '2.6': '0..65535' } },
  },
  'kernel.pid_max': {
    meaning: 'Where process IDs wrap around, and so a limit on processes and threads',
    bounds: { earlier: { '2.6.12': '301..4194304' } },
  },
  'kernel.poweroff_cmd': {
    meaning: 'Command that the kernel runs to shut down in good order, as when overheating',
    role: 'on-every-kernel',
  },
  'kernel.print-fatal-signals': {
    meaning: 'Whether a process killed by a signal has its registers written to the kernel log',
  },
  'kernel.printk': {
    meaning: 'Log levels (0 emergency to 7 debug); the console shows messages below the first',
    fields: [
      'console log level',
      'level of messages that state none',
      'lowest console level allowed',
      'default console level',
    ],
  },
  'kernel.printk_delay': {
    meaning: 'Pause after each kernel log message, to make a scrolling console legible',
    unit: 'milliseconds',
  },
  'kernel.printk_devkmsg': {
    meaning: 'Whether programs may write to the kernel log through /dev/kmsg',
    values: { on: 'freely', off: 'not at all', ratelimit: 'at a limited rate' },
    added: '4.8',
    syntax: { kind: 'word', words: ['on', 'off', 'ratelimit'] },
  },
  'kernel.printk_ratelimit': {
    meaning: 'Window over which rate-limited kernel log messages are counted',
    unit: 'seconds',
    values: { 0: 'no limit' },
  },
  'kernel.printk_ratelimit_burst': {
    meaning: 'Rate-limited kernel log messages let through in each window',
  },
  'kernel.pty.max': {
    meaning: 'Limit on pseudo-terminals, of which each SSH login or terminal window takes one',
  },
  'kernel.pty.nr': { meaning: 'Pseudo-terminals now open', volatile: true },
  'kernel.pty.reserve': { meaning: 'Pseudo-terminals that containers cannot take from the host' },
  'kernel.random.boot_id': {
    meaning: 'Random UUID that stays the same until the next reboot',
    volatile: true,
  },
  'kernel.random.entropy_avail': {
    meaning: 'Entropy credited to the random number generator',
    unit: 'bits',
    volatile: true,
  },
  'kernel.random.poolsize': { meaning: 'Capacity of the entropy pool', unit: 'bits' },
  'kernel.random.read_wakeup_threshold': {
    meaning: 'Entropy at which blocked readers of /dev/random were woken',
    unit: 'bits',
    removed: '5.6',
  },
  'kernel.random.urandom_min_reseed_secs': {
    meaning: 'Once the least time between reseeds of /dev/urandom; now without effect',
    unit: 'seconds',
  },
  'kernel.random.uuid': { meaning: 'A new random UUID on every read', volatile: true },
  'kernel.random.write_wakeup_threshold': {
    meaning: 'Entropy below which feeders such as rngd were woken; now without effect',
    unit: 'bits',
  },
  'kernel.sysctl_writes_strict': {
    meaning: 'How a write to /proc/sys treats the file position',
    values: { 0: 'ignore it, with a warning', 1: 'respect it', '-1': 'ignore it' },
    added: '3.16',
  },
  'kernel.sysrq': {
    meaning: 'Which magic SysRq keys work from the keyboard; /proc/sysrq-trigger always does',
    values: { 0: 'none', 1: 'all' },
    bits: {
      2: 'console log level',
      4: 'keyboard control (SAK, unraw)',
      8: 'debugging dumps',
      16: 'sync',
      32: 'remount read-only',
      64: 'signal processes (term, kill, OOM kill)',
      128: 'reboot and power off',
      256: 'renice real-time tasks',
    },
    config: 'CONFIG_MAGIC_SYSRQ',
  },
  'kernel.threads-max': {
    meaning: 'Limit on threads and processes on the whole machine, past which fork fails',
  },
  'kernel.version': {
    meaning: 'Build number and build date of the kernel, as uname -v prints them',
  },
};
