import { INT, NOT_NEGATIVE, NOT_ZERO, POSITIVE } from '../../model/ranges.js';
import type { KeyRecords } from '../record.js';

/** The machine's identity, its log, and the limits on processes. */
export const GENERAL: KeyRecords = {
  'kernel.acct': {
    meaning: 'Free disk space at which process accounting pauses and resumes',
    fields: ['percent free to resume', 'percent free to pause', 'seconds between checks'],
    staysUnder: [
      {
        key: 'kernel.acct',
        field: 1,
        otherField: 0,
        otherwise: 'accounting pauses and resumes by turns while the free space is between the two',
      },
    ],
    messages: ['Process accounting paused'],
  },
  'kernel.acpi_video_flags': {
    meaning: 'How an x86 machine wakes its video card after suspend to RAM',
    bits: { 1: 'call the video BIOS', 2: 'restore the video mode', 4: 'beep' },
  },
  'kernel.arch': { meaning: 'Processor architecture, as uname -m prints it', added: '6.1' },
  'kernel.bootloader_type': { meaning: 'Number by which the x86 boot loader identified itself' },
  'kernel.bootloader_version': { meaning: 'Version that the x86 boot loader gave for itself' },
  'kernel.cad_pid': {
    meaning: 'Process that is signalled on Ctrl+Alt+Delete',
    bounds: { corrected: { takes: ['1..4194303'], scope: 'machine' } },
  },
  'kernel.cap_last_cap': { meaning: 'Number of the highest capability that this kernel knows' },
  'kernel.core_file_note_size_limit': {
    meaning: "Largest list of a process's mapped files that a core dump holds",
    unit: 'bytes',
    added: '6.10',
    messages: ['coredump Note size too large'],
  },
  'kernel.core_modes': {
    meaning: 'Kinds of destination that kernel.core_pattern can name: file, pipe, socket',
    added: '6.16',
  },
  'kernel.core_pattern': {
    meaning: 'File name template for core dumps, or after a | the program that receives them',
    harms: [
      {
        gravity: 'harmful',
        given: [{ key: 'kernel.core_pattern', matches: /^\|\s*[^\s/]+(?:\s|$)/ }],
        result: 'the kernel searches no PATH for the program, so every core dump is lost',
      },
    ],
    messages: ['Core dump to pipe failed'],
  },
  'kernel.core_pipe_limit': {
    meaning: 'How many crashing processes may pipe a core dump to the handler at once',
    values: { 0: 'any number, and the handler is not waited for' },
    needs: [
      {
        for: '1..',
        oneOf: [{ key: 'kernel.core_pattern', matches: /^[|@]/ }],
        because: 'it only counts core dumps that go to a program',
        minor: true,
      },
    ],
    messages: ['over core_pipe_limit, skipping core dump'],
  },
  'kernel.core_sort_vma': {
    meaning: 'Whether core dumps hold small mappings first, so that a truncated one is of more use',
    added: '6.14',
  },
  'kernel.core_uses_pid': {
    meaning: "Whether the PID is added to a core dump's file name if the pattern has no %p",
    needs: [
      {
        for: NOT_ZERO,
        oneOf: [{ key: 'kernel.core_pattern', matches: /^(?![|@])/ }],
        because: 'it only names core dumps that go to a file',
        minor: true,
      },
    ],
  },
  'kernel.ctrl-alt-del': {
    meaning: 'What Ctrl+Alt+Delete does on the console',
    values: { 0: 'tell init, for an orderly restart', 1: 'reboot at once, without syncing disks' },
    harms: [
      {
        gravity: 'risky',
        for: NOT_ZERO,
        result:
          'it does not disable Ctrl+Alt+Delete: the keys reboot at once, without syncing disks',
      },
    ],
  },
  'kernel.domainname': {
    meaning: 'NIS (YP) domain of the machine, which is not its DNS domain',
    bounds: { corrected: { varies: true } },
  },
  'kernel.firmware_config.force_sysfs_fallback': {
    meaning: 'Whether a program is always asked for firmware that the kernel cannot find',
    config: 'CONFIG_FW_LOADER_USER_HELPER',
    added: '4.17',
    needs: [
      {
        for: '1',
        oneOf: [{ key: 'kernel.firmware_config.ignore_sysfs_fallback', is: '0', set: '0' }],
        because: 'no program is ever asked for firmware',
      },
    ],
  },
  'kernel.firmware_config.ignore_sysfs_fallback': {
    meaning: 'Whether a program is never asked for firmware that the kernel cannot find',
    config: 'CONFIG_FW_LOADER_USER_HELPER',
    added: '4.17',
  },
  'kernel.hostname': {
    meaning: 'Host name of the machine',
    bounds: { corrected: { varies: true } },
  },
  'kernel.hotplug': {
    meaning: 'Program started for every device event, from before udev; empty for none',
    config: 'CONFIG_UEVENT_HELPER',
  },
  'kernel.ignore-unaligned-usertrap': {
    meaning: "Whether a program's unaligned memory accesses go unlogged, on some processors",
  },
  'kernel.io_delay_type': {
    meaning: 'How an x86 kernel pauses between accesses to legacy I/O ports',
    bounds: { widest: INT },
  },
  'kernel.keys.gc_delay': {
    meaning: 'How long expired and revoked keyring entries linger',
    unit: 'seconds',
    bounds: { earlier: { '5.4': NOT_NEGATIVE } },
  },
  'kernel.keys.maxbytes': {
    meaning: 'Quota of keyring data for each user other than root',
    unit: 'bytes',
    ceiling: true,
    messages: ['add_key: Disk quota exceeded'],
    bounds: { earlier: { '5.4': POSITIVE } },
  },
  'kernel.keys.maxkeys': {
    meaning: 'Quota of keyring entries for each user other than root; each container takes one',
    ceiling: true,
    messages: [
      'add_key: Disk quota exceeded',
      'unable to create session key: disk quota exceeded',
      'could not create session key: disk quota exceeded',
    ],
    bounds: { earlier: { '5.4': POSITIVE } },
  },
  'kernel.keys.persistent_keyring_expiry': {
    meaning: "How long a user's persistent keyring, as for Kerberos, lasts without being used",
    unit: 'seconds',
    config: 'CONFIG_PERSISTENT_KEYRINGS',
    added: '3.13',
    bounds: { earlier: { '5.4': NOT_NEGATIVE } },
  },
  'kernel.keys.root_maxbytes': {
    meaning: 'Quota of keyring data for root',
    unit: 'bytes',
    ceiling: true,
    bounds: { earlier: { '5.4': POSITIVE } },
  },
  'kernel.keys.root_maxkeys': {
    meaning: 'Quota of keyring entries for root',
    ceiling: true,
    bounds: { earlier: { '5.4': POSITIVE } },
  },
  'kernel.max_lock_depth': {
    meaning: 'Longest chain of priority-inheriting locks followed before a deadlock is assumed',
    messages: ['Maximum lock depth reached'],
  },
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
    bounds: { earlier: { '2.6.12': '301..4194304' }, corrected: { varies: true } },
    ceiling: true,
    harms: [
      {
        gravity: 'fatal',
        below: { of: 'tasks' },
        result: 'there are not enough process IDs for them, so nothing more can start',
      },
      {
        gravity: 'harmful',
        below: 500,
        result: 'IDs under 300 are not used again, which leaves too few for a working machine',
      },
    ],
    messages: [
      'fork: retry: Resource temporarily unavailable',
      'unable to create new native thread',
      'pthread_create failed: Resource temporarily unavailable',
      'failed to create new OS thread',
    ],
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
    bounds: { corrected: { varies: true } },
  },
  'kernel.printk_delay': {
    meaning: 'Pause after each kernel log message, to make a scrolling console legible',
    unit: 'milliseconds',
    harms: [
      {
        gravity: 'risky',
        above: 99,
        result: 'a CPU does nothing else for that long at each kernel message',
      },
    ],
    bounds: { earlier: { '4.9': '0..10000' } },
  },
  'kernel.printk_devkmsg': {
    meaning: 'Whether programs may write to the kernel log through /dev/kmsg',
    values: { on: 'freely', off: 'not at all', ratelimit: 'at a limited rate' },
    added: '4.8',
    syntax: { kind: 'word', words: ['on', 'off', 'ratelimit'] },
    messages: ['output lines suppressed due to ratelimiting'],
  },
  'kernel.printk_ratelimit': {
    meaning: 'Window over which rate-limited kernel log messages are counted',
    unit: 'seconds',
    values: { 0: 'no limit' },
  },
  'kernel.printk_ratelimit_burst': {
    meaning: 'Rate-limited kernel log messages let through in each window',
    needs: [
      {
        oneOf: [{ key: 'kernel.printk_ratelimit', is: NOT_ZERO, set: '5' }],
        because: 'no message is rate-limited',
      },
    ],
    messages: ['callbacks suppressed'],
  },
  'kernel.pty.max': {
    meaning: 'Limit on pseudo-terminals, of which each SSH login or terminal window takes one',
    ceiling: true,
    harms: [
      {
        gravity: 'harmful',
        for: '0,1',
        result: 'no terminal can be opened, so SSH logins get no shell prompt',
      },
      {
        gravity: 'harmful',
        below: { of: 'terminals' },
        result: 'no further terminal can be opened, so SSH logins get no shell prompt',
      },
    ],
    messages: [
      'PTY allocation request failed',
      'openpty: No space left on device',
      'out of pty devices',
    ],
  },
  'kernel.pty.nr': { meaning: 'Pseudo-terminals now open', volatile: true },
  'kernel.pty.reserve': {
    meaning: 'Pseudo-terminals that containers cannot take from the host',
    staysUnder: [
      {
        key: 'kernel.pty.max',
        strictly: true,
        except: '0',
        otherwise: 'containers get no terminal at all',
      },
    ],
  },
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
    inert: { since: '4.11', because: 'the generator reseeds on a schedule of its own' },
  },
  'kernel.random.uuid': { meaning: 'A new random UUID on every read', volatile: true },
  'kernel.random.write_wakeup_threshold': {
    meaning: 'Entropy below which feeders such as rngd were woken; now without effect',
    unit: 'bits',
    inert: {
      since: '5.18',
      because: 'the generator no longer runs out of entropy, and the kernel discards the value',
    },
  },
  'kernel.real-root-dev': {
    meaning: 'Device number of the root file system, as an old-style initrd set it',
    removed: '7.0',
  },
  'kernel.sg-big-buff': {
    meaning: 'Buffer that the generic SCSI driver reserves for each open device',
    unit: 'bytes',
    module: 'sg',
  },
  'kernel.sysctl_writes_strict': {
    meaning: 'How a write to /proc/sys treats the file position',
    values: { 0: 'ignore it, with a warning', 1: 'respect it', '-1': 'ignore it' },
    added: '3.16',
    bounds: { earlier: { '4.9': '-1..1' } },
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
    messages: ['This sysrq operation is disabled'],
  },
  'kernel.threads-max': {
    meaning: 'Limit on threads and processes on the whole machine, past which fork fails',
    needs: [
      {
        for: '32769..',
        oneOf: [{ key: 'kernel.pid_max', is: '32769..', set: '4194304' }],
        because: 'each thread needs a process ID, and those run out first',
        minor: true,
      },
    ],
    ceiling: true,
    harms: [
      { gravity: 'fatal', below: { of: 'tasks' }, result: 'nothing more can start, even for root' },
      {
        gravity: 'fatal',
        below: 32,
        result: "the kernel's own threads are more than that, so nothing can start, even for root",
      },
      {
        gravity: 'harmful',
        below: 200,
        result: "the kernel's own threads count too, which leaves too few for a working machine",
      },
    ],
    messages: [
      'fork: retry: Resource temporarily unavailable',
      'unable to create new native thread',
      'pthread_create failed: Resource temporarily unavailable',
      'failed to create new OS thread',
    ],
  },
  'kernel.unaligned-trap': {
    meaning: 'Whether the kernel emulates unaligned memory accesses, on some processors',
  },
  'kernel.version': {
    meaning: 'Build number and build date of the kernel, as uname -v prints them',
  },
};
