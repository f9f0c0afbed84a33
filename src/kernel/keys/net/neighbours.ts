import type { KeyRecords } from '../record.js';

/** The memory that the kernel reckons for one full Ethernet frame. */
const FRAME_BYTES = 2090;

const FAMILIES = {
  ipv4: {
    cache: 'ARP cache',
    table: 'arp_cache',
    retransUnit: 'centiseconds',
    locktime: {
      meaning: 'Time after an ARP entry changes in which a rival answer does not replace it',
    },
  },
  ipv6: {
    cache: 'IPv6 neighbour cache',
    table: 'ndisc_cache',
    retransUnit: 'ticks',
    locktime: {
      meaning: 'Time in which a fresh entry is not replaced; only ARP heeds it',
      inert: { for: '1..', because: 'only ARP reads it' },
    },
  },
} as const;

/** ARP and IPv6 neighbour discovery share their code, and so their settings. */
function neighbourKeys(family: 'ipv4' | 'ipv6'): KeyRecords {
  const section = `net.${family}.neigh`;
  const { cache, table, retransUnit, locktime } = FAMILIES[family];
  const overflow = [`${table}: neighbor table overflow!`, 'Neighbour table overflow'];
  const settings: KeyRecords = {
    anycast_delay: {
      meaning: 'Meant as the wait before answering for an anycast address; without effect',
      unit: 'centiseconds',
      inert: { because: 'the kernel uses proxy_delay for anycast addresses too' },
    },
    app_solicit: { meaning: `Requests passed to a daemon before the ${cache} asks the network` },
    base_reachable_time: {
      meaning: `Average time that the ${cache} trusts an entry; prefer the _ms form`,
      unit: 'seconds',
      deprecated: true,
      coupled: { key: `${section}.*.base_reachable_time_ms`, relation: 'rescales', factor: 1000 },
    },
    base_reachable_time_ms: {
      meaning: `Average time that the ${cache} trusts an entry before it is stale`,
      unit: 'milliseconds',
      harms: [
        {
          gravity: 'risky',
          for: '1..99',
          result: 'the unit is milliseconds, not seconds, so every entry is stale at once',
        },
      ],
    },
    delay_first_probe_time: {
      meaning: `Wait before a stale ${cache} entry that is in use is checked`,
      unit: 'seconds',
    },
    gc_interval: {
      meaning: `Once the time between sweeps of the ${cache}; now without effect`,
      unit: 'seconds',
      inert: { because: 'the cache is swept twice in each base_reachable_time_ms' },
    },
    gc_stale_time: {
      meaning: `Idle time after which an entry may be swept from the ${cache}`,
      unit: 'seconds',
    },
    gc_thresh1: {
      meaning: `Size below which the ${cache} is never swept`,
      staysUnder: [
        {
          key: `${section}.default.gc_thresh2`,
          otherwise: 'entries are evicted under pressure before the regular sweep has begun',
        },
        {
          key: `${section}.default.gc_thresh3`,
          otherwise: 'the cache is full before the regular sweep has begun',
        },
      ],
    },
    gc_thresh2: {
      meaning: `Soft limit on the ${cache}, past which old entries are evicted`,
      ceiling: true,
      staysUnder: [
        {
          key: `${section}.default.gc_thresh3`,
          otherwise: 'the cache is full before the soft limit is reached',
        },
      ],
      messages: overflow,
    },
    gc_thresh3: {
      meaning: `Hard limit on the ${cache}, past which new hosts cannot be reached`,
      ceiling: true,
      harms: [
        {
          gravity: 'harmful',
          for: '0',
          result:
            '0 does not mean no limit: the cache takes no entry, so no host on the link can be reached',
        },
      ],
      messages: overflow,
    },
    interval_probe_time_ms: {
      meaning: `Time between probes of the managed entries of the ${cache}`,
      unit: 'milliseconds',
      added: '6.0',
    },
    locktime: { ...locktime, unit: 'centiseconds' },
    mcast_resolicit: {
      meaning: 'Requests to the whole link after direct probes of a known host have failed',
      added: '4.1',
    },
    mcast_solicit: { meaning: `Requests to the whole link before the ${cache} gives up on a host` },
    proxy_delay: {
      meaning: 'Longest random wait before answering as a proxy for another host',
      unit: 'centiseconds',
    },
    proxy_qlen: {
      meaning: 'Requests that may wait for a delayed proxy answer',
      unit: 'packets',
      ceiling: true,
    },
    retrans_time: {
      meaning: `Time between requests for an entry of the ${cache}; prefer the _ms form`,
      unit: retransUnit,
      deprecated: true,
      coupled: { key: `${section}.*.retrans_time_ms`, relation: 'rescales', factor: retransUnit },
    },
    retrans_time_ms: {
      meaning: `Time between repeated requests for an entry of the ${cache}`,
      unit: 'milliseconds',
    },
    ucast_solicit: { meaning: `Direct probes of a known host before the ${cache} gives up on it` },
    unres_qlen: {
      meaning: `Packets that may wait for one address to enter the ${cache}`,
      unit: 'packets',
      coupled: { key: `${section}.*.unres_qlen_bytes`, relation: 'rescales', factor: FRAME_BYTES },
      ceiling: true,
    },
    unres_qlen_bytes: {
      meaning: `Data that may wait for one address to enter the ${cache}`,
      unit: 'bytes',
      ceiling: true,
    },
  };
  return Object.fromEntries(
    Object.entries(settings).map(([name, entry]) => [`${section}.*.${name}`, entry]),
  );
}

/** The tables that map addresses to hosts on the link. Only `default` has the limits on size. */
export const NEIGHBOURS: KeyRecords = {
  ...neighbourKeys('ipv4'),
  ...neighbourKeys('ipv6'),
};
