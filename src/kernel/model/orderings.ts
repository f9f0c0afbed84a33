/** Pairs of keys of which the first may not exceed the second, whichever of them is written. */
export interface Ordering {
  readonly low: string;
  /** In a vector, its first field counts. */
  readonly high: string;
  /** The first version that enforces it. */
  readonly since: string;
  /** Set if only a write to `low` is checked. */
  readonly oneSided?: true;
  /** Set if only the latest updates of those versions enforce it. */
  readonly patchy?: true;
  /** What `low` holds on nearly every machine, for a snapshot that leaves it out. */
  readonly usualLow?: bigint;
}

function pair(prefix: string, low: string, high: string, since: string): Ordering {
  return { low: prefix + low, high: prefix + high, since };
}

const ORDERINGS: readonly Ordering[] = [
  {
    ...pair('net.ipv4.', 'ip_unprivileged_port_start', 'ip_local_port_range', '4.11'),
    usualLow: 1024n,
  },
  pair('net.ipv4.ipfrag_', 'low_thresh', 'high_thresh', '3.17'),
  pair('net.ipv6.ip6frag_', 'low_thresh', 'high_thresh', '3.17'),
  pair('net.netfilter.nf_conntrack_frag6_', 'low_thresh', 'high_thresh', '3.17'),
  pair('net.sctp.', 'rto_min', 'rto_max', '3.13'),
  pair('net.sctp.', 'pf_retrans', 'ps_retrans', '5.5'),
  pair('kernel.sched_rt_', 'runtime_us', 'period_us', '2.6.25'),
  pair('kernel.sched_deadline_period_', 'min_us', 'max_us', '5.19'),
  { ...pair('kernel.', 'ns_last_pid', 'pid_max', '3.6'), oneSided: true },
  { ...pair('net.ipv4.tcp_', 'reordering', 'max_reordering', '6.1'), oneSided: true, patchy: true },
];

/** The ordering that a write to `key` must respect. */
export function orderingOf(key: string): Ordering | undefined {
  return ORDERINGS.find(({ low, high, oneSided }) => key === low || (key === high && !oneSided));
}
