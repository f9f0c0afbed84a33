import type { KeyRecords } from '../record.js';

/** The routing tables of IPv4 and IPv6. */
export const ROUTE: KeyRecords = {
  'net.ipv4.route.error_cost': {
    meaning: 'What one ICMP unreachable message costs of the allowance in error_burst',
    role: 'ticks-per-second',
  },
  'net.ipv4.route.flush': {
    meaning: 'Writing it discards cached IPv4 routes and learned path MTUs',
    action: true,
  },
  'net.ipv4.route.gc_min_interval': {
    meaning: 'Once the least time between sweeps of the route cache; now without effect',
    coupled: { key: 'net.ipv4.route.gc_min_interval_ms', relation: 'rescales', factor: 1000 },
  },
  'net.ipv4.route.gc_timeout': {
    meaning: 'How long a route learned from an ICMP redirect is kept',
    unit: 'seconds',
  },
  'net.ipv4.route.max_delay': {
    meaning: 'Longest wait before a flush of the route cache',
    unit: 'seconds',
    removed: '2.6.25',
  },
  'net.ipv4.route.max_size': {
    meaning: 'Limit on entries in the IPv4 route cache; without effect since Linux 3.6',
  },
  'net.ipv4.route.min_adv_mss': {
    meaning: "Smallest TCP segment size (MSS) that is advertised, whatever the route's MTU",
    unit: 'bytes',
  },
  'net.ipv4.route.min_delay': {
    meaning: 'Shortest wait before a flush of the route cache',
    unit: 'seconds',
    removed: '2.6.25',
  },
  'net.ipv4.route.min_pmtu': {
    meaning: 'Lowest path MTU that discovery will settle on',
    unit: 'bytes',
  },
  'net.ipv4.route.mtu_expires': {
    meaning: 'How long a learned path MTU is remembered',
    unit: 'seconds',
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
  'net.ipv6.route.flush': { meaning: 'Writing it discards cached IPv6 routes', action: true },
  'net.ipv6.route.gc_min_interval': {
    meaning: 'Least time between sweeps of cached IPv6 routes; prefer the _ms form',
    coupled: { key: 'net.ipv6.route.gc_min_interval_ms', relation: 'rescales', factor: 1000 },
  },
  'net.ipv6.route.gc_thresh': { meaning: 'Cached IPv6 routes above which garbage collection runs' },
  'net.ipv6.route.max_size': {
    meaning: 'Limit on cached IPv6 routes; without effect since Linux 6.3',
  },
};
