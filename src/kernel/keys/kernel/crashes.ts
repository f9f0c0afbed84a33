import { ULONG } from '../../model/ranges.js';
import type { KeyRecords } from '../record.js';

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
  'kernel.ftrace_dump_on_oops': {
    meaning: 'Whether an oops prints the trace buffer to the console',
    values: { 0: 'no', 1: 'for every CPU', 2: 'for the CPU that failed' },
  },
  'kernel.hardlockup_all_cpu_backtrace': {
    meaning: 'Whether a hard lockup logs a stack trace of every CPU',
    added: '4.4',
  },
  'kernel.hardlockup_panic': {
    meaning: 'Whether to panic on a hard lockup: a CPU stuck with interrupts off',
    added: '4.4',
    config: 'CONFIG_HARDLOCKUP_DETECTOR',
  },
  'kernel.hung_task_all_cpu_backtrace': {
    meaning: 'Whether a hung task logs a stack trace of every CPU',
    added: '5.8',
    config: 'CONFIG_DETECT_HUNG_TASK',
  },
  'kernel.hung_task_check_count': {
    meaning: 'How many tasks one search for hung tasks looks at',
    config: 'CONFIG_DETECT_HUNG_TASK',
  },
  'kernel.hung_task_check_interval_secs': {
    meaning: 'Time between searches for hung tasks',
    unit: 'seconds',
    values: { 0: 'the same as the timeout' },
    added: '4.19',
    config: 'CONFIG_DETECT_HUNG_TASK',
    bounds: { widest: ULONG },
  },
  'kernel.hung_task_detect_count': {
    meaning: 'Number of hung tasks found since boot',
    volatile: true,
  },
  'kernel.hung_task_panic': {
    meaning: 'Whether to panic on finding a hung task',
    config: 'CONFIG_DETECT_HUNG_TASK',
  },
  'kernel.hung_task_timeout_secs': {
    meaning: 'How long a task may stay blocked in D state before it is reported as hung',
    unit: 'seconds',
    values: { 0: 'never report' },
    config: 'CONFIG_DETECT_HUNG_TASK',
    bounds: { widest: ULONG },
  },
  'kernel.hung_task_warnings': {
    meaning: 'How many more hung tasks will be logged; it counts down',
    values: { '-1': 'no limit' },
    config: 'CONFIG_DETECT_HUNG_TASK',
  },
  'kernel.nmi_watchdog': {
    meaning: 'Whether NMIs check for hard lockups, which takes a performance counter and power',
    bounds: { corrected: { access: undefined, takes: ['0..1'], stores: 'exactly' } },
    rewrittenByReading: true,
  },
  'kernel.oops_all_cpu_backtrace': {
    meaning: 'Whether an oops logs a stack trace of every CPU',
    added: '5.8',
  },
  'kernel.oops_limit': {
    meaning: 'Number of oopses at which the kernel panics, to stop exploits that repeat them',
    values: { 0: 'no limit' },
    added: '6.2',
  },
  'kernel.panic': {
    meaning: 'Wait between a kernel panic and the automatic reboot; negative reboots at once',
    unit: 'seconds',
    values: { 0: 'never reboot' },
  },
  'kernel.panic_on_io_nmi': { meaning: 'Whether to panic on an NMI that reports an I/O error' },
  'kernel.panic_on_oops': {
    meaning: 'Whether an oops or BUG panics the kernel rather than killing one task',
  },
  'kernel.panic_on_rcu_stall': { meaning: 'Whether to panic when a CPU stalls RCU', added: '4.8' },
  'kernel.panic_on_stackoverflow': {
    meaning: 'Whether to panic when a kernel stack is found to overflow',
    config: 'CONFIG_DEBUG_STACKOVERFLOW',
  },
  'kernel.panic_on_unrecovered_nmi': {
    meaning: 'Whether to panic on an NMI that reports a memory or bus error',
  },
  'kernel.panic_on_warn': {
    meaning: 'Whether every kernel WARN becomes a panic, so that kdump can capture it',
    added: '3.19',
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
  },
  'kernel.soft_watchdog': {
    meaning: 'Whether to detect soft lockups: a CPU looping in the kernel without scheduling',
    added: '4.1',
    rewrittenByReading: true,
  },
  'kernel.softlockup_all_cpu_backtrace': {
    meaning: 'Whether a soft lockup logs a stack trace of every CPU',
    added: '3.16',
  },
  'kernel.softlockup_panic': {
    meaning: 'Whether to panic on a soft lockup',
    config: 'CONFIG_SOFTLOCKUP_DETECTOR',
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
    },
    volatile: true,
    oneWay: '1..',
    constraint: { kind: 'only-sets-bits', bits: 19 },
  },
  'kernel.unknown_nmi_panic': {
    meaning: "Whether to panic on an NMI of unknown origin, such as a server's NMI button",
  },
  'kernel.warn_limit': {
    meaning: 'Number of kernel warnings at which the kernel panics',
    values: { 0: 'no limit' },
    added: '6.2',
  },
  'kernel.watchdog': {
    meaning: 'Master switch for detecting lockups, both soft and hard',
    rewrittenByReading: true,
  },
  'kernel.watchdog_cpumask': {
    meaning: 'CPUs that the lockup detectors watch; leave out isolated ones',
    added: '4.2',
    syntax: { kind: 'list', of: 'CPUs', max: 8191 },
  },
  'kernel.watchdog_thresh': {
    meaning: 'How long a CPU is stuck before it is a hard lockup; a soft lockup takes twice that',
    unit: 'seconds',
    values: { 0: 'detect neither' },
  },
};
