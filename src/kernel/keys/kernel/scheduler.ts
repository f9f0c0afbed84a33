import { INT, NOT_ZERO, POSITIVE } from '../../model/ranges.js';
import type { KeyRecords } from '../record.js';

/** The kernel had these keys for each domain of each CPU. */
function domainKeys(records: KeyRecords): KeyRecords {
  return Object.fromEntries(
    Object.entries(records).map(([name, record]) => [
      `kernel.sched_domain.cpu0.domain0.${name}`,
      {
        ...record,
        pattern: new RegExp(`^kernel\\.sched_domain\\.cpu\\d+\\.domain\\d+\\.${name}$`),
        removed: '5.13',
        movedTo: '/sys/kernel/debug/sched/domains',
      },
    ]),
  );
}

/** CPU scheduling, timers and profiling. */
export const SCHEDULER: KeyRecords = {
  'kernel.bpf_stats_enabled': {
    meaning: 'Whether the runs and run time of BPF programs are counted',
    added: '5.1',
  },
  'kernel.ftrace_enabled': {
    meaning: 'Whether ftrace may hook kernel functions, which live patching also needs',
    config: 'CONFIG_FUNCTION_TRACER',
  },
  'kernel.latencytop': {
    meaning: 'Whether the causes of scheduling delays are recorded for latencytop',
    config: 'CONFIG_LATENCYTOP',
  },
  'kernel.lock_stat': {
    meaning: 'Whether contention on kernel locks is counted, for /proc/lock_stat',
    config: 'CONFIG_LOCK_STAT',
  },
  'kernel.numa_balancing': {
    meaning: 'Whether memory migrates automatically to suit the tasks that use it',
    values: { 0: 'off' },
    bits: { 1: 'to the NUMA node of its user', 2: 'hot pages to a faster memory tier' },
    config: 'CONFIG_NUMA_BALANCING',
    bounds: { corrected: { varies: true }, earlier: { '5.11': '0..1', '5.18': '0..4' } },
  },
  'kernel.numa_balancing_promote_rate_limit_MBps': {
    meaning: 'Limit on the hot pages that move to a faster memory tier, for each node',
    unit: 'MiB per second',
    config: 'CONFIG_NUMA_BALANCING',
    added: '6.1',
    needs: [
      {
        oneOf: [{ key: 'kernel.numa_balancing', is: '2,3', set: '2' }],
        because: 'pages move between tiers only with bit 2 of that key',
      },
    ],
  },
  'kernel.numa_balancing_scan_delay_ms': {
    meaning: 'CPU time that a new task uses before NUMA balancing scans its memory',
    unit: 'milliseconds',
    removed: '5.13',
    movedTo: '/sys/kernel/debug/sched/numa_balancing/scan_delay_ms',
  },
  'kernel.numa_balancing_scan_period_max_ms': {
    meaning: 'Longest time between NUMA balancing scans of a task',
    unit: 'milliseconds',
    removed: '5.13',
    movedTo: '/sys/kernel/debug/sched/numa_balancing/scan_period_max_ms',
  },
  'kernel.numa_balancing_scan_period_min_ms': {
    meaning: 'Shortest time between NUMA balancing scans of a task',
    unit: 'milliseconds',
    removed: '5.13',
    movedTo: '/sys/kernel/debug/sched/numa_balancing/scan_period_min_ms',
  },
  'kernel.numa_balancing_scan_size_mb': {
    meaning: 'Memory that one NUMA balancing scan covers',
    unit: 'MiB',
    removed: '5.13',
    movedTo: '/sys/kernel/debug/sched/numa_balancing/scan_size_mb',
    bounds: { earlier: { '4.9': POSITIVE } },
  },
  'kernel.perf_cpu_time_max_percent': {
    meaning: 'CPU time that perf sampling may take before its rate is lowered',
    unit: 'percent',
    values: { 0: 'no limit' },
    added: '3.11',
  },
  'kernel.perf_event_max_contexts_per_stack': {
    meaning: 'Changes of context, such as kernel to user, that perf marks in one call stack',
    added: '4.7',
  },
  'kernel.perf_event_max_sample_rate': {
    meaning: 'Highest sampling rate of perf; the kernel lowers it when samples take too long',
    unit: 'samples per second',
    volatile: true,
    constraint: { kind: 'fixed-while', key: 'kernel.perf_cpu_time_max_percent', is: '0,100' },
    messages: [
      'perf: interrupt took too long, lowering kernel.perf_event_max_sample_rate',
      'Maximum frequency rate reached',
    ],
  },
  'kernel.perf_event_max_stack': {
    meaning: 'Deepest call stack that perf records',
    unit: 'frames',
    added: '4.7',
  },
  'kernel.perf_event_mlock_kb': {
    meaning: 'Locked memory per CPU that a user gets for perf buffers, beyond the memlock limit',
    unit: 'KiB',
    ceiling: true,
    messages: ['Permission error mapping pages'],
  },
  'kernel.perf_user_access': {
    meaning: 'Whether programs on Arm and RISC-V may read performance counters directly',
    added: '5.17',
  },
  'kernel.prove_locking': {
    meaning: 'Whether the kernel checks the order in which it takes locks',
    config: 'CONFIG_PROVE_LOCKING',
  },
  'kernel.sched_autogroup_enabled': {
    meaning: 'Whether CPU time is shared among sessions first, to keep a desktop responsive',
    config: 'CONFIG_SCHED_AUTOGROUP',
    bounds: { earlier: { '4.9': '0..1' } },
  },
  'kernel.sched_cfs_bandwidth_slice_us': {
    meaning: "Portion in which a cgroup's CPU quota is dealt to each CPU; affects throttling",
    unit: 'microseconds',
    bounds: { earlier: { '4.9': POSITIVE } },
  },
  'kernel.sched_child_runs_first': {
    meaning: 'Whether the child ran before its parent after a fork',
    removed: '6.7',
    inert: { for: NOT_ZERO, since: '6.6', because: 'the EEVDF scheduler does not read it' },
  },
  'kernel.sched_compat_yield': {
    meaning: 'Whether sched_yield sent a task to the back of the queue',
    removed: '2.6.39',
  },
  'kernel.sched_deadline_period_max_us': {
    meaning: 'Longest period that a SCHED_DEADLINE task may ask for',
    unit: 'microseconds',
    added: '5.9',
  },
  'kernel.sched_deadline_period_min_us': {
    meaning: 'Shortest period that a SCHED_DEADLINE task may ask for',
    unit: 'microseconds',
    added: '5.9',
    notAbove: { key: 'kernel.sched_deadline_period_max_us', since: '5.19' },
  },
  'kernel.sched_energy_aware': {
    meaning: 'Whether tasks are placed to save power on machines with big and little cores',
    added: '5.1',
    bounds: { corrected: { takes: ['0..1'], stores: 'exactly', varies: true } },
  },
  'kernel.sched_itmt_enabled': {
    meaning: 'Whether the scheduler prefers the x86 cores that reach the highest turbo speed',
    added: '4.10',
    removed: '6.14',
    movedTo: '/sys/kernel/debug/x86/sched_itmt_enabled',
  },
  'kernel.sched_latency_ns': {
    meaning: 'Period within which the CFS scheduler ran every task; gone altogether in Linux 6.6',
    unit: 'nanoseconds',
    removed: '5.13',
    movedTo: '/sys/kernel/debug/sched/latency_ns',
  },
  'kernel.sched_migration_cost': {
    meaning: 'Time after running during which a task was not moved to another CPU',
    unit: 'nanoseconds',
    removed: '3.7',
    replacedBy: 'kernel.sched_migration_cost_ns',
  },
  'kernel.sched_migration_cost_ns': {
    meaning: 'Time after running during which a task is not moved to another CPU',
    unit: 'nanoseconds',
    removed: '5.13',
    movedTo: '/sys/kernel/debug/sched/migration_cost_ns',
  },
  'kernel.sched_min_granularity_ns': {
    meaning: 'Shortest time slice of the CFS scheduler; called base_slice_ns from Linux 6.6',
    unit: 'nanoseconds',
    removed: '5.13',
    movedTo: '/sys/kernel/debug/sched/min_granularity_ns',
  },
  'kernel.sched_nr_migrate': {
    meaning: 'Tasks that one round of load balancing may move between CPUs',
    removed: '5.13',
    movedTo: '/sys/kernel/debug/sched/nr_migrate',
  },
  'kernel.sched_rr_timeslice_ms': {
    meaning: 'Time slice of round-robin real-time tasks (SCHED_RR)',
    unit: 'milliseconds',
    constraint: { kind: 'resets', for: '..0', to: 100 },
  },
  'kernel.sched_rt_period_us': {
    meaning: 'Period over which the CPU time of real-time tasks is limited',
    unit: 'microseconds',
    needs: [
      {
        oneOf: [{ key: 'kernel.sched_rt_runtime_us', is: '0..' }],
        because: 'real-time tasks are not limited at all',
        minor: true,
      },
    ],
  },
  'kernel.sched_rt_runtime_us': {
    meaning: 'CPU time in each period that real-time tasks get before they are throttled',
    unit: 'microseconds',
    values: { '-1': 'no limit' },
    // The probe widens the period, and then meets the constraint.
    bounds: { corrected: { takes: ['-1..2147483647'] } },
    constraint: { kind: 'least-share', of: 'kernel.sched_rt_period_us', percent: 5, since: '6.18' },
    notAbove: { key: 'kernel.sched_rt_period_us', since: '2.6.25' },
    harms: [
      {
        gravity: 'risky',
        for: '0',
        until: '6.12',
        result: '0 gives real-time tasks no CPU time; -1 is what lifts the limit',
      },
    ],
    messages: ['sched: RT throttling activated'],
  },
  'kernel.sched_schedstats': {
    meaning: 'Whether the scheduler keeps wait and latency statistics, at a small cost',
    config: 'CONFIG_SCHEDSTATS',
    added: '4.6',
  },
  'kernel.sched_shares_window_ns': {
    meaning: 'Window over which the load of a cgroup was averaged',
    unit: 'nanoseconds',
    removed: '4.10',
  },
  'kernel.sched_time_avg_ms': {
    meaning: 'Window over which the CPU time of real-time tasks was averaged',
    unit: 'milliseconds',
    removed: '4.19',
  },
  'kernel.sched_tunable_scaling': {
    meaning: 'How scheduler time slices grow with the number of CPUs',
    values: { 0: 'not at all', 1: 'logarithmically', 2: 'linearly' },
    removed: '5.13',
    movedTo: '/sys/kernel/debug/sched/tunable_scaling',
  },
  'kernel.sched_util_clamp_max': {
    meaning: 'Most CPU performance that any task is given, out of 1024',
    config: 'CONFIG_UCLAMP_TASK',
    added: '5.3',
    bounds: { corrected: { takes: ['0..1024'] } },
  },
  'kernel.sched_util_clamp_min': {
    meaning: 'Highest floor of CPU performance that a task may ask for, out of 1024',
    config: 'CONFIG_UCLAMP_TASK',
    added: '5.3',
    notAbove: { key: 'kernel.sched_util_clamp_max', since: '5.3' },
  },
  'kernel.sched_util_clamp_min_rt_default': {
    meaning: 'Floor of CPU performance that real-time tasks get by default, out of 1024',
    config: 'CONFIG_UCLAMP_TASK',
    added: '5.9',
    staysUnder: [
      {
        key: 'kernel.sched_util_clamp_min',
        onlyFor: 'lower',
        otherwise: 'real-time tasks get that lower floor instead',
      },
    ],
  },
  'kernel.sched_wakeup_granularity_ns': {
    meaning: 'Lead that a waking task needed to preempt another; gone altogether in Linux 6.6',
    unit: 'nanoseconds',
    removed: '5.13',
    movedTo: '/sys/kernel/debug/sched/wakeup_granularity_ns',
  },
  'kernel.split_lock_mitigate': {
    meaning: 'Whether programs that take split locks are slowed on purpose; some games suffer',
    added: '6.2',
    messages: ['took a split_lock trap'],
  },
  'kernel.stack_tracer_enabled': {
    meaning: 'Whether the deepest use of the kernel stack is traced',
    config: 'CONFIG_STACK_TRACER',
    bounds: { corrected: { takes: [INT] } },
    needs: [
      {
        for: NOT_ZERO,
        oneOf: [{ key: 'kernel.ftrace_enabled', is: NOT_ZERO, set: '1' }],
        because: 'the stack tracer hooks functions through ftrace',
      },
    ],
  },
  'kernel.task_delayacct': {
    meaning: "Whether each task's waits for I/O, swap and CPU are recorded, as iotop needs",
    added: '5.14',
    messages: ['CONFIG_TASK_DELAY_ACCT not enabled in kernel, cannot determine SWAPIN and IO'],
  },
  'kernel.timer_migration': {
    meaning: 'Whether timers move from idle CPUs to busy ones, which saves power but adds jitter',
  },
  'kernel.traceoff_on_warning': {
    meaning: 'Whether a kernel warning stops tracing, to keep the trace that led to it',
    added: '3.11',
  },
  'kernel.tracepoint_printk': {
    meaning: 'Whether trace events go to the kernel log too; it needs tp_printk at boot',
    added: '3.19',
  },
  'kernel.user_events_max': {
    meaning: 'Limit on the trace events that programs may register',
    config: 'CONFIG_USER_EVENTS',
    added: '6.4',
  },
  ...domainKeys({
    busy_factor: {
      meaning: 'Factor by which a busy CPU balances this scheduling domain less often',
    },
    cache_nice_tries: {
      meaning: 'Failed attempts at balancing after which tasks with a warm cache are moved too',
    },
    flags: {
      meaning: 'Occasions on which this scheduling domain is balanced, and what its CPUs share',
    },
    imbalance_pct: {
      meaning: 'Load of the busiest group, against the local one, at which tasks are moved',
      unit: 'percent',
    },
    max_interval: {
      meaning: 'Longest time between rounds of balancing in this scheduling domain',
      unit: 'milliseconds',
    },
    max_newidle_lb_cost: {
      meaning: 'Longest recent time that an idle CPU took to find work in this domain',
      unit: 'nanoseconds',
      volatile: true,
    },
    min_interval: {
      meaning: 'Shortest time between rounds of balancing in this scheduling domain',
      unit: 'milliseconds',
    },
    name: {
      meaning: 'Level of the CPU topology that this scheduling domain spans, such as SMT or MC',
    },
  }),
};
