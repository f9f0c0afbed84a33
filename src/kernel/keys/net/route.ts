import type { Inert, Need } from '../behaviour.js';
import type { KeyRecords } from '../record.js';

const NO_ROUTE_CACHE: Inert = { since: '3.6', because: 'the IPv4 route cache is gone' };

const REDIRECTS_SENT: Need = {
  for: '1..',
  oneOf: [{ key: 'net.ipv4.conf.*.send_redirects', is: '1..' }],
  because: 'it applies only to redirects that this host sends',
  minor: true,
};

/** The routing tables of IPv4 and IPv6. */
export const ROUTE: KeyRecords = {
  'net.ipv4.route.error_burst': {
    meaning: 'Credit that a host can save up for ICMP errors about unroutable packets',
    unit: 'ticks',
  },
  'net.ipv4.route.error_cost': {
    meaning: 'Credit that one ICMP error about an unroutable packet uses up',
    unit: 'ticks',
    role: 'ticks-per-second',
    staysUnder: [
      {
        key: 'net.ipv4.route.error_burst',
        otherwise: 'no error about an unroutable packet is ever sent',
      },
    ],
  },
  'net.ipv4.route.flush': {
    meaning: 'Writing it discards cached IPv4 routes and learned path MTUs',
    action: true,
  },
  'net.ipv4.route.gc_elasticity': {
    meaning: 'Once the chain length at which the IPv4 route cache was pruned; now without effect',
    inert: NO_ROUTE_CACHE,
  },
  'net.ipv4.route.gc_interval': {
    meaning: 'Once the time between sweeps of the IPv4 route cache; now without effect',
    unit: 'seconds',
    inert: NO_ROUTE_CACHE,
  },
  'net.ipv4.route.gc_min_interval': {
    meaning: 'Once the least time between sweeps of the IPv4 route cache; now without effect',
    unit: 'seconds',
    coupled: { key: 'net.ipv4.route.gc_min_interval_ms', relation: 'rescales', factor: 1000 },
    inert: NO_ROUTE_CACHE,
  },
  'net.ipv4.route.gc_min_interval_ms': {
    meaning: 'Once the least time between sweeps of the IPv4 route cache; now without effect',
    unit: 'milliseconds',
    inert: NO_ROUTE_CACHE,
  },
  'net.ipv4.route.gc_thresh': {
    meaning: 'Once the size at which the IPv4 route cache was swept; now without effect',
    inert: NO_ROUTE_CACHE,
  },
  'net.ipv4.route.gc_timeout': {
    meaning: 'How long a route learned from an ICMP redirect is kept',
    unit: 'seconds',
    needs: [
      {
        oneOf: [{ key: 'net.ipv4.conf.*.accept_redirects', is: '1..' }],
        because: 'it now applies only to routes learned from redirects',
        since: '3.6',
        minor: true,
      },
    ],
  },
  'net.ipv4.route.max_delay': {
    meaning: 'Longest wait before a flush of the route cache',
    unit: 'seconds',
    removed: '2.6.25',
  },
  'net.ipv4.route.max_size': {
    meaning: 'Limit on entries in the IPv4 route cache; without effect since Linux 3.6',
    inert: NO_ROUTE_CACHE,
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
  'net.ipv4.route.redirect_load': {
    meaning: 'Wait between ICMP redirects to one host, which doubles with each that it ignores',
    unit: 'ticks',
    needs: [REDIRECTS_SENT],
  },
  'net.ipv4.route.redirect_number': {
    meaning: 'ICMP redirects that a host may ignore before it is sent no more',
    needs: [REDIRECTS_SENT],
  },
  'net.ipv4.route.redirect_silence': {
    meaning: 'Quiet time after which a host that ignored ICMP redirects is sent them again',
    unit: 'ticks',
    needs: [REDIRECTS_SENT],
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
  'net.ipv6.route.gc_elasticity': {
    meaning: 'How slowly repeated sweeps shorten the life of cached IPv6 routes, as a power of two',
  },
  'net.ipv6.route.gc_interval': {
    meaning: 'Time between sweeps for expired IPv6 routes',
    unit: 'seconds',
  },
  'net.ipv6.route.gc_min_interval': {
    meaning: 'Least time between forced sweeps of cached IPv6 routes; prefer the _ms form',
    unit: 'seconds',
    coupled: { key: 'net.ipv6.route.gc_min_interval_ms', relation: 'rescales', factor: 1000 },
  },
  'net.ipv6.route.gc_min_interval_ms': {
    meaning: 'Least time between forced sweeps of cached IPv6 routes',
    unit: 'milliseconds',
  },
  'net.ipv6.route.gc_thresh': { meaning: 'Cached IPv6 routes above which garbage collection runs' },
  'net.ipv6.route.gc_timeout': {
    meaning: 'Twice the idle time after which a forced sweep discards a cached IPv6 route',
    unit: 'seconds',
  },
  'net.ipv6.route.max_size': {
    meaning: 'Limit on cached IPv6 routes; without effect since Linux 6.3',
    inert: { since: '6.3', because: 'cached IPv6 routes are no longer limited in number' },
    ceiling: true,
    messages: ['Route cache is full: consider increasing sysctl net.ipv6.route.max_size'],
  },
  'net.ipv6.route.min_adv_mss': {
    meaning: "Smallest TCP segment size (MSS) advertised over IPv6, whatever the route's MTU",
    unit: 'bytes',
  },
  'net.ipv6.route.mtu_expires': {
    meaning: 'How long a learned IPv6 path MTU is remembered',
    unit: 'seconds',
  },
  'net.ipv6.route.skip_notify_on_dev_down': {
    meaning: 'Whether routes that go with their interface are removed without a netlink message',
    added: '4.20',
    bounds: { earlier: { '5.4': '0..1' } },
  },
};
