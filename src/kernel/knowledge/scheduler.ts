import type { KnowledgeTable } from './entry.js';

/** CPU scheduling, timers and profiling. */
export const SCHEDULER: KnowledgeTable = {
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
  'kernel.perf_cpu_time_max_percent': {
    meaning: 'CPU time that perf sampling may take before its rate is lowered',
    unit: 'percent',
    values: { 0: 'no limit' },
    added: '3.11',
  },
  'kernel.perf_event_max_sample_rate': {
    meaning: 'Highest sampling rate of perf; the kernel lowers it when samples take too long',
    unit: 'samples per second',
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
  'kernel.sched_energy_aware': {
    meaning: 'Whether tasks are placed to save power on machines with big and little cores',
    added: '5.0',
  },
  'kernel.sched_rr_timeslice_ms': {
    meaning: 'Time slice of round-robin real-time tasks (SCHED_RR)',
    unit: 'milliseconds',
  },
  'kernel.sched_rt_period_us': {
    meaning: 'Period over which the CPU time of real-time tasks is limited',
    unit: 'microseconds',
  },
  'kernel.sched_rt_runtime_us': {
    meaning: 'CPU time in each period that real-time tasks get before they are throttled',
    unit: 'microseconds',
    values: { '-1': 'no limit' },
  },
  'kernel.sched_schedstats': {
    meaning: 'Whether the scheduler keeps wait and latency statistics, at a small cost',
    added: '4.6',
    config: 'CONFIG_SCHEDSTATS',
  },
  'kernel.split_lock_mitigate': {
    meaning: 'Whether programs that take split locks are slowed on purpose; some games suffer',
    added: '6.2',
  },
  'kernel.task_delayacct': {
    meaning: "Whether each task's waits for I/O, swap and CPU are recorded, as iotop needs",
    added: '5.14',
  },
  'kernel.timer_migration': {
    meaning: 'Whether timers move from idle CPUs to busy ones, which saves power but adds jitter',
  },
};
