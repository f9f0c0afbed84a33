import type { KnowledgeTable } from './entry.js';

/** Keys that old guides and other vendors' kernels have, and today's mainline lacks. */
export const REMOVED: KnowledgeTable = {
  'debug.panic_on_rcu_stall': {
    meaning: 'Whether to panic when a CPU stalls RCU',
    onlyIn: 'Red Hat 7',
    replacedBy: 'kernel.panic_on_rcu_stall',
  },
  'fs.inode-max': { meaning: 'Limit on inodes in memory', removed: '2.4' },
  'fs.may_detach_mounts': {
    meaning: 'Whether a mount point in use in another namespace can be deleted, as Docker needs',
    onlyIn: 'Red Hat 7',
  },
  'fs.xfs.age_buffer_centisecs': {
    meaning: 'Age at which dirty XFS metadata was written out',
    unit: 'centiseconds',
    removed: '4.0',
  },
  'fs.xfs.xfsbufd_centisecs': {
    meaning: 'Time between scans for dirty XFS metadata',
    unit: 'centiseconds',
    removed: '4.0',
  },
  'kernel.cap-bound': {
    meaning: 'Capabilities that any process on the machine could gain',
    removed: '2.6.25',
  },
  'kernel.exec-shield': {
    meaning: 'Exec Shield made data memory non-executable, which NX now always does',
    values: { 0: 'off', 1: 'on' },
    onlyIn: 'Red Hat 6 and older',
  },
  'kernel.maps_protect': {
    meaning: 'Whether only those who could trace a process could read its memory map',
    removed: '2.6.28',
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
  'kernel.random.read_wakeup_threshold': {
    meaning: 'Entropy at which blocked readers of /dev/random were woken',
    unit: 'bits',
    removed: '5.6',
  },
  'kernel.sched_child_runs_first': {
    meaning: 'Whether the child ran before its parent after a fork',
    removed: '6.7',
  },
  'kernel.sched_compat_yield': {
    meaning: 'Whether sched_yield sent a task to the back of the queue',
    removed: '2.6.39',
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
  'net.ipv4.ip_always_defrag': {
    meaning: 'Whether forwarded fragments were always reassembled',
    removed: '2.4',
  },
  'net.ipv4.ip_conntrack_max': {
    meaning: 'Limit on tracked connections, under its oldest name',
    removed: '2.6.22',
    replacedBy: 'net.netfilter.nf_conntrack_max',
  },
  'net.ipv4.route.max_delay': {
    meaning: 'Longest wait before a flush of the route cache',
    unit: 'seconds',
    removed: '2.6.25',
  },
  'net.ipv4.route.min_delay': {
    meaning: 'Shortest wait before a flush of the route cache',
    unit: 'seconds',
    removed: '2.6.25',
  },
  'net.ipv4.route.secret_interval': {
    meaning: 'Time between rebuilds of the route cache with a new hash key',
    unit: 'seconds',
    removed: '2.6.35',
  },
  'net.ipv4.rt_cache_rebuild_count': {
    meaning: 'Emergency rebuilds after which the route cache was switched off',
    removed: '3.6',
  },
  'net.ipv4.tcp_abc': {
    meaning: 'Whether the congestion window grew by bytes acknowledged rather than by ACKs',
    removed: '3.9',
  },
  'net.ipv4.tcp_bic': {
    meaning: 'Whether TCP used BIC congestion control',
    removed: '2.6.13',
    replacedBy: 'net.ipv4.tcp_congestion_control',
  },
  'net.ipv4.tcp_frto_response': {
    meaning: 'How TCP recovered from a needless retransmission timeout',
    removed: '3.10',
  },
  'net.ipv4.tcp_max_ssthresh': {
    meaning: 'Congestion window above which slow start grew more gently',
    unit: 'packets',
    removed: '3.13',
  },
  'net.ipv4.tcp_thin_dupack': {
    meaning: 'Whether sparse streams retransmitted after a single duplicate ACK',
    removed: '4.11',
  },
  'net.ipv4.tcp_tw_recycle': {
    meaning: 'Freed TIME_WAIT sockets early, and broke clients behind NAT',
    removed: '4.12',
  },
  'net.ipv4.tcp_vegas_cong_avoid': {
    meaning: 'Whether TCP used Vegas congestion control',
    removed: '2.6.13',
    replacedBy: 'net.ipv4.tcp_congestion_control',
  },
  'net.ipv4.tcp_westwood': {
    meaning: 'Whether TCP used Westwood congestion control',
    removed: '2.6.13',
    replacedBy: 'net.ipv4.tcp_congestion_control',
  },
  'net.netfilter.nf_conntrack_events_retry_timeout': {
    meaning: 'Wait before a lost conntrack event was sent again',
    unit: 'seconds',
    removed: '3.17',
  },
  'net.netfilter.nf_conntrack_helper': {
    meaning: 'Whether helpers, as for FTP, attached themselves by port; firewall rules now must',
    removed: '6.0',
  },
  'vm.block_dump': {
    meaning: 'Whether every disk read and write was logged; block tracepoints now show them',
    removed: '5.14',
  },
  'vm.hugepages_treat_as_movable': {
    meaning: 'Whether huge pages could come from the movable memory zone',
    removed: '4.16',
  },
  'vm.nr_pdflush_threads': { meaning: 'Number of pdflush writeback threads', removed: '4.15' },
  'vm.pagecache': {
    meaning: 'Share of memory past which the page cache was reclaimed first',
    unit: 'percent',
    onlyIn: 'Red Hat 5 and older',
  },
  'vm.pagecache_limit_mb': {
    meaning: 'Limit on the page cache, as SAP guides set it',
    unit: 'MiB',
    onlyIn: 'SUSE 11 and 12',
  },
  'vm.percpu_pagelist_fraction': {
    meaning: "Divisor of a zone's size that capped each CPU's list of free pages",
    removed: '5.14',
    replacedBy: 'vm.percpu_pagelist_high_fraction',
  },
  'vm.scan_unevictable_pages': {
    meaning: 'Writing it searched locked pages for any that could be reclaimed',
    removed: '3.18',
  },
};
