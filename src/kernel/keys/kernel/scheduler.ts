import { INT } from '../../model/ranges.js';
import type { KeyRecords } from '../record.js';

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
  'kernel.numa_balancing': {
    meaning: 'Whether memory migrates automatically to suit the tasks that use it',
    values: { 0: 'off' },
    bits: { 1: 'to the NUMA node of its user', 2: 'hot pages to a faster memory tier' },
    config: 'CONFIG_NUMA_BALANCING',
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
  },
  'kernel.perf_cpu_time_max_percent': {
    meaning: 'CPU time that perf sampling may take before its rate is lowered',
    unit: 'percent',
    values: { 0: 'no limit' },
    added: '3.11',
  },
  'kernel.perf_event_max_sample_rate': {
    meaning: 'Highest sampling rate of perf; the kernel lowers it when samples take too long',
    unit: 'samples per second',
    volatile: true,
    constraint: { kind: 'fixed-while', key: 'kernel.perf_cpu_time_max_percent', is: '0,100' },
  },
  'kernel.perf_event_max_stack': {
    meaning: 'Deepest call stack that perf records',
    unit: 'frames',
    added: '4.7',
  },
  'kernel.perf_event_mlock_kb': {
    meaning: 'Locked memory per CPU that a user gets for perf buffers, beyond the memlock limit',
    unit: 'KiB',
  },
  'kernel.sched_autogroup_enabled': {
    meaning: 'Whether CPU time is shared among sessions first, to keep a desktop responsive',
    config: 'CONFIG_SCHED_AUTOGROUP',
  },
  'kernel.sched_cfs_bandwidth_slice_us': {
    meaning: "Portion in which a cgroup's CPU quota is dealt to each CPU; affects throttling",
    unit: 'microseconds',
  },
  'kernel.sched_child_runs_first': {
    meaning: 'Whether the child ran before its parent after a fork',
    removed: '6.7',
  },
  'kernel.sched_compat_yield': {
    meaning: 'Whether sched_yield sent a task to the back of the queue',
    removed: '2.6.39',
  },
  'kernel.sched_deadline_period_min_us': {
    meaning: 'Shortest period that a SCHED_DEADLINE task may ask for',
    notAbove: { key: 'kernel.sched_deadline_period_max_us', since: '5.19' },
  },
  'kernel.sched_domain.cpu0.domain0.max_newidle_lb_cost': {
    meaning: 'Longest recent time that an idle CPU took to find work in this domain',
    pattern: /^kernel\.sched_domain\..+\.max_newidle_lb_cost$/,
    volatile: true,
    removed: '5.13',
    movedTo: '/sys/kernel/debug/sched/domains',
  },
  'kernel.sched_energy_aware': {
    meaning: 'Whether tasks are placed to save power on machines with big and little cores',
    added: '5.0',
    bounds: { corrected: { takes: ['0..1'], stores: 'exactly' } },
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
  },
  'kernel.sched_rt_runtime_us': {
    meaning: 'CPU time in each period that real-time tasks get before they are throttled',
    unit: 'microseconds',
    values: { '-1': 'no limit' },
    notAbove: { key: 'kernel.sched_rt_period_us', since: '2.6.25' },
  },
  'kernel.sched_schedstats': {
    meaning: 'Whether the scheduler keeps wait and latency statistics, at a small cost',
    added: '4.6',
    config: 'CONFIG_SCHEDSTATS',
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
  'kernel.sched_wakeup_granularity_ns': {
    meaning: 'Lead that a waking task needed to preempt another; gone altogether in Linux 6.6',
    unit: 'nanoseconds',
    removed: '5.13',
    movedTo: '/sys/kernel/debug/sched/wakeup_granularity_ns',
  },
  'kernel.split_lock_mitigate': {
    meaning: 'Whether programs that take split locks are slowed on purpose; some games suffer',
    added: '6.2',
  },
  'kernel.stack_tracer_enabled': {
    meaning: 'Whether the deepest use of the kernel stack is traced',
    bounds: { corrected: { takes: [INT] } },
  },
  'kernel.task_delayacct': {
    meaning: "Whether each task's waits for I/O, swap and CPU are recorded, as iotop needs",
    added: '5.14',
  },
  'kernel.timer_migration': {
    meaning: 'Whether timers move from idle CPUs to busy ones, which saves power but adds jitter',
  },
};
