import { NOT_NEGATIVE, NOT_ZERO, ULONG } from '../../model/ranges.js';
import type { Need } from '../behaviour.js';
import type { Syntax } from '../handling.js';
import type { KeyRecords } from '../record.js';

const NEEDS_HUNG_TASK_SEARCH: Need = {
  for: NOT_ZERO,
  oneOf: [{ key: 'kernel.hung_task_timeout_secs', is: '1..', set: '120' }],
  because: 'without a timeout the kernel does not look for hung tasks',
};

const NEEDS_WATCHDOG: Need = {
  for: NOT_ZERO,
  oneOf: [{ key: 'kernel.watchdog', is: '1', set: '1' }],
  because: 'both lockup detectors are off',
};

const NEEDS_THRESHOLD: Need = {
  for: NOT_ZERO,
  oneOf: [{ key: 'kernel.watchdog_thresh', is: '1..', set: '10' }],
  because: 'without a threshold no lockup detector runs',
};

const NEEDS_SOFT_DETECTOR: readonly Need[] = [
  NEEDS_WATCHDOG,
  NEEDS_THRESHOLD,
  {
    for: NOT_ZERO,
    oneOf: [{ key: 'kernel.soft_watchdog', is: '1', set: '1' }],
    because: 'soft lockups are not detected',
  },
];

const NEEDS_HARD_DETECTOR: readonly Need[] = [
  NEEDS_WATCHDOG,
  NEEDS_THRESHOLD,
  {
    for: NOT_ZERO,
    oneOf: [{ key: 'kernel.nmi_watchdog', is: '1', set: '1' }],
    because: 'hard lockups are not detected',
  },
];

const REPORT_PARTS: Syntax = {
  kind: 'flags',
  words: ['tasks', 'mem', 'timers', 'locks', 'ftrace', 'all_bt', 'blocked_tasks'],
};

/** Panics, oopses, and the watchdogs that detect a stuck machine. */
export const CRASHES: KeyRecords = {
  'debug.exception-trace': {
    meaning: 'Whether segfaults and other unhandled faults of programs go to the kernel log',
  },
  'debug.panic_on_rcu_stall': {
    meaning: 'Whether to panic when a CPU stalls RCU',
    onlyIn: 'Red Hat 7',
    replacedBy: 'kernel.panic_on_rcu_stall',
  },
  'kernel.dpm_watchdog_timeout_secs': {
    meaning: 'How long a device may take to suspend or resume before the kernel panics',
    unit: 'seconds',
    config: 'CONFIG_DPM_WATCHDOG',
  },
  'kernel.dpm_watchdog_warning_timeout_secs': {
    meaning: 'How long a device may take to suspend or resume before a warning is logged',
    unit: 'seconds',
    config: 'CONFIG_DPM_WATCHDOG',
  },
  'kernel.ftrace_dump_on_oops': {
    meaning: 'Whether an oops prints the trace buffer to the console',
    values: { 0: 'no', 1: 'for every CPU', 2: 'for the CPU that failed' },
  },
  'kernel.hardlockup_all_cpu_backtrace': {
    meaning: 'Whether a hard lockup logs a stack trace of every CPU',
    added: '4.4',
    needs: NEEDS_HARD_DETECTOR,
    bounds: { earlier: { '4.9': '0..1' } },
  },
  'kernel.hardlockup_panic': {
    meaning: 'Whether to panic on a hard lockup: a CPU stuck with interrupts off',
    config: 'CONFIG_HARDLOCKUP_DETECTOR',
    added: '4.4',
    needs: NEEDS_HARD_DETECTOR,
    messages: ['Kernel panic - not syncing: Hard LOCKUP'],
    bounds: { earlier: { '4.9': '0..1' } },
  },
  'kernel.hardlockup_sys_info': {
    meaning: 'What a hard lockup adds to its report, as a list of names such as tasks,mem',
    added: '6.19',
    syntax: REPORT_PARTS,
  },
  'kernel.hung_task_all_cpu_backtrace': {
    meaning: 'Whether a hung task logs a stack trace of every CPU',
    config: 'CONFIG_DETECT_HUNG_TASK',
    added: '5.8',
    needs: [NEEDS_HUNG_TASK_SEARCH],
  },
  'kernel.hung_task_check_count': {
    meaning: 'How many tasks one search for hung tasks looks at',
    config: 'CONFIG_DETECT_HUNG_TASK',
    needs: [NEEDS_HUNG_TASK_SEARCH],
    bounds: { earlier: { '4.9': NOT_NEGATIVE } },
  },
  'kernel.hung_task_check_interval_secs': {
    meaning: 'Time between searches for hung tasks',
    unit: 'seconds',
    values: { 0: 'the same as the timeout' },
    config: 'CONFIG_DETECT_HUNG_TASK',
    added: '4.19',
    bounds: { widest: ULONG },
    needs: [NEEDS_HUNG_TASK_SEARCH],
    staysUnder: [
      {
        key: 'kernel.hung_task_timeout_secs',
        except: '0',
        onlyFor: 'lower',
        otherwise: 'the kernel searches once in each timeout instead',
      },
    ],
  },
  'kernel.hung_task_detect_count': {
    meaning: 'Number of hung tasks found since boot',
    config: 'CONFIG_DETECT_HUNG_TASK',
    added: '6.13',
    volatile: true,
  },
  'kernel.hung_task_panic': {
    meaning: 'Whether to panic on a hung task; from Linux 6.19, on that many in one search',
    config: 'CONFIG_DETECT_HUNG_TASK',
    needs: [
      NEEDS_HUNG_TASK_SEARCH,
      {
        for: NOT_ZERO,
        oneOf: [{ key: 'kernel.hung_task_check_count', is: '1..', set: '4194304' }],
        because: 'the search for hung tasks looks at none',
      },
    ],
    messages: ['Kernel panic - not syncing: hung_task: blocked tasks'],
    bounds: { earlier: { '4.9': '0..1' } },
  },
  'kernel.hung_task_sys_info': {
    meaning: 'What a hung task adds to its report, as a list of names such as tasks,mem',
    added: '6.19',
    syntax: REPORT_PARTS,
  },
  'kernel.hung_task_timeout_secs': {
    meaning: 'How long a task may stay blocked in D state before it is reported as hung',
    unit: 'seconds',
    values: { 0: 'never report' },
    config: 'CONFIG_DETECT_HUNG_TASK',
    bounds: { widest: ULONG },
    harms: [
      {
        gravity: 'risky',
        for: '1..9',
        given: [{ key: 'kernel.hung_task_panic', is: '1..' }],
        result: 'with kernel.hung_task_panic, one slow disk or NFS server panics the machine',
      },
    ],
    messages: ['task blocked for more than 120 seconds'],
  },
  'kernel.hung_task_warnings': {
    meaning: 'How many more hung tasks will be logged; it counts down',
    values: { '-1': 'no limit' },
    config: 'CONFIG_DETECT_HUNG_TASK',
    needs: [NEEDS_HUNG_TASK_SEARCH],
    messages: ['Future hung task reports are suppressed'],
    bounds: { earlier: { '4.9': '-1..2147483647' } },
  },
  'kernel.hyperv_record_panic_msg': {
    meaning: 'Whether a Hyper-V guest hands the end of its log to the host when it panics',
    config: 'CONFIG_HYPERV',
    added: '4.19',
  },
  'kernel.kernel_sys_info': {
    meaning: 'What a panic, lockup or hung task adds to its report if its own list is empty',
    added: '6.19',
    syntax: REPORT_PARTS,
  },
  'kernel.kstack_depth_to_print': {
    meaning: 'Words of the raw stack that an oops printed on x86',
    removed: '4.10',
  },
  'kernel.max_rcu_stall_to_panic': {
    meaning: 'Number of RCU stalls at which kernel.panic_on_rcu_stall takes effect',
    added: '5.11',
    needs: [
      {
        oneOf: [{ key: 'kernel.panic_on_rcu_stall', is: '1', set: '1' }],
        because: 'an RCU stall never panics',
      },
    ],
  },
  'kernel.nmi_watchdog': {
    meaning: 'Whether NMIs check for hard lockups, which takes a performance counter and power',
    // The measured machines have no performance counters, and so no such watchdog.
    bounds: {
      corrected: {
        access: undefined,
        stock: '1',
        varies: true,
        takes: ['0..1'],
        stores: 'exactly',
      },
    },
    rewrittenByReading: true,
    needs: [NEEDS_WATCHDOG, NEEDS_THRESHOLD],
  },
  'kernel.oops_all_cpu_backtrace': {
    meaning: 'Whether an oops logs a stack trace of every CPU',
    added: '5.8',
  },
  'kernel.oops_limit': {
    meaning: 'Number of oopses at which the kernel panics, to stop exploits that repeat them',
    values: { 0: 'no limit' },
    added: '6.2',
    needs: [
      {
        for: '2..',
        oneOf: [{ key: 'kernel.panic_on_oops', is: '0', set: '0' }],
        because: 'the first oops panics already',
      },
    ],
    messages: ['Oopsed too often'],
  },
  'kernel.panic': {
    meaning: 'Wait between a kernel panic and the automatic reboot; negative reboots at once',
    unit: 'seconds',
    values: { 0: 'never reboot' },
  },
  'kernel.panic_on_io_nmi': { meaning: 'Whether to panic on an NMI that reports an I/O error' },
  'kernel.panic_on_oops': {
    meaning: 'Whether an oops or BUG panics the kernel rather than killing one task',
    messages: ['Kernel panic - not syncing: Fatal exception'],
  },
  'kernel.panic_on_rcu_stall': {
    meaning: 'Whether to panic when a CPU stalls RCU',
    added: '4.8',
    messages: ['Kernel panic - not syncing: RCU Stall'],
    bounds: { earlier: { '4.9': '0..1' } },
  },
  'kernel.panic_on_stackoverflow': {
    meaning: 'Whether to panic when a kernel stack is found to overflow',
    config: 'CONFIG_DEBUG_STACKOVERFLOW',
  },
  'kernel.panic_on_unrecovered_nmi': {
    meaning: 'Whether to panic on an NMI of unknown origin, or one that reports a bus error',
  },
  'kernel.panic_on_warn': {
    meaning: 'Whether every kernel WARN becomes a panic, so that kdump can capture it',
    added: '3.19',
    messages: ['panic_on_warn set'],
    bounds: { earlier: { '4.9': '0..1' } },
  },
  'kernel.panic_print': {
    meaning: 'What a panic adds to its report on the console',
    bits: {
      1: 'all tasks',
      2: 'memory use',
      4: 'timers',
      8: 'locks held',
      16: 'the ftrace buffer',
      32: 'the whole kernel log',
      64: 'stack traces of all CPUs',
      128: 'blocked tasks',
    },
    added: '5.0',
  },
  'kernel.panic_sys_info': {
    meaning: 'What a panic adds to its report, as a list of names such as tasks,mem',
    added: '6.17',
    syntax: REPORT_PARTS,
  },
  'kernel.soft_watchdog': {
    meaning: 'Whether to detect soft lockups: a CPU looping in the kernel without scheduling',
    added: '4.1',
    rewrittenByReading: true,
    needs: [NEEDS_WATCHDOG, NEEDS_THRESHOLD],
  },
  'kernel.softlockup_all_cpu_backtrace': {
    meaning: 'Whether a soft lockup logs a stack trace of every CPU',
    added: '3.16',
    needs: NEEDS_SOFT_DETECTOR,
    bounds: { earlier: { '4.9': '0..1' } },
  },
  'kernel.softlockup_panic': {
    meaning: 'Whether to panic on a soft lockup; on new kernels, after that many thresholds',
    config: 'CONFIG_SOFTLOCKUP_DETECTOR',
    needs: NEEDS_SOFT_DETECTOR,
    messages: ['Kernel panic - not syncing: softlockup: hung tasks'],
    bounds: { earlier: { '4.9': '0..1' } },
  },
  'kernel.softlockup_sys_info': {
    meaning: 'What a soft lockup adds to its report, as a list of names such as tasks,mem',
    added: '6.19',
    syntax: REPORT_PARTS,
  },
  'kernel.tainted': {
    meaning: 'Events since boot that cast doubt on a bug report from this kernel',
    values: { 0: 'not tainted' },
    bits: {
      1: 'proprietary module (P)',
      2: 'module loaded by force (F)',
      4: 'hardware outside its specification (S)',
      8: 'module unloaded by force (R)',
      16: 'machine check (M)',
      32: 'bad memory page (B)',
      64: 'set by a program (U)',
      128: 'oops or BUG (D)',
      256: 'ACPI table replaced (A)',
      512: 'kernel warning (W)',
      1024: 'staging driver (C)',
      2048: 'firmware bug worked around (I)',
      4096: 'out-of-tree module (O)',
      8192: 'unsigned module (E)',
      16384: 'soft lockup (L)',
      32768: 'live patch (K)',
      65536: 'defined by the distribution (X)',
      131072: 'built with randomized structures (T)',
      262144: 'in-kernel test was run (N)',
      524288: 'firmware debugged through fwctl (J)',
    },
    volatile: true,
    oneWay: '1..',
    constraint: { kind: 'only-sets-bits', bits: 19 },
  },
  'kernel.unknown_nmi_panic': {
    meaning: "Whether to panic on an NMI of unknown origin, such as a server's NMI button",
    messages: ['NMI received for unknown reason', 'NMI: Not continuing'],
  },
  'kernel.warn_limit': {
    meaning: 'Number of kernel warnings at which the kernel panics',
    values: { 0: 'no limit' },
    added: '6.2',
    needs: [
      {
        for: '2..',
        oneOf: [{ key: 'kernel.panic_on_warn', is: '0', set: '0' }],
        because: 'the first warning panics already',
      },
    ],
    messages: ['system warned too often'],
  },
  'kernel.watchdog': {
    meaning: 'Master switch for detecting lockups, both soft and hard',
    rewrittenByReading: true,
    needs: [NEEDS_THRESHOLD],
  },
  'kernel.watchdog_cpumask': {
    meaning: 'CPUs that the lockup detectors watch; leave out isolated ones',
    added: '4.2',
    syntax: { kind: 'list', of: 'CPUs', max: 8191, cutToCpus: true },
  },
  'kernel.watchdog_thresh': {
    meaning: 'How long a CPU is stuck before it is a hard lockup; a soft lockup takes twice that',
    unit: 'seconds',
    values: { 0: 'detect neither' },
    needs: [NEEDS_WATCHDOG],
    messages: ['BUG: soft lockup - CPU stuck for', 'Watchdog detected hard LOCKUP on cpu'],
  },
};
