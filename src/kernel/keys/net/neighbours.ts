import type { KeyRecords } from '../record.js';

/** The memory that the kernel reckons for one full Ethernet frame. */
const FRAME_BYTES = 2090;

/** ARP and IPv6 neighbour discovery share their code, and so their settings. */
function neighbourKeys(
  section: string,
  cache: string,
  retransUnit: 'centiseconds' | 'ticks',
): KeyRecords {
  const settings: KeyRecords = {
    anycast_delay: {
      meaning: 'Longest random wait before answering for an anycast address',
      unit: 'centiseconds',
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
    },
    delay_first_probe_time: {
      meaning: `Wait before a stale ${cache} entry that is in use is checked`,
      unit: 'seconds',
    },
    gc_interval: {
      meaning: `Once the time between sweeps of the ${cache}; now without effect`,
      unit: 'seconds',
    },
    gc_stale_time: {
      meaning: `Idle time after which an entry may be swept from the ${cache}`,
      unit: 'seconds',
    },
    gc_thresh1: { meaning: `Size below which the ${cache} is never swept` },
    gc_thresh2: { meaning: `Soft limit on the ${cache}, past which old entries are evicted` },
    gc_thresh3: { meaning: `Hard limit on the ${cache}, the cause of "neighbor table overflow"` },
    mcast_solicit: { meaning: `Requests to the whole link before the ${cache} gives up on a host` },
    proxy_delay: {
      meaning: 'Longest random wait before answering as a proxy for another host',
      unit: 'centiseconds',
    },
    proxy_qlen: { meaning: 'Requests that may wait for a delayed proxy answer', unit: 'packets' },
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
    },
    unres_qlen_bytes: {
      meaning: `Data that may wait for one address to enter the ${cache}`,
      unit: 'bytes',
    },
  };
  return Object.fromEntries(
    Object.entries(settings).map(([name, entry]) => [`${section}.*.${name}`, entry]),
  );
}

/** The tables that map addresses to hosts on the link. Only `default` has the limits on size. */
export const NEIGHBOURS: KeyRecords = {
  ...neighbourKeys('net.ipv4.neigh', 'ARP cache', 'centiseconds'),
  ...neighbourKeys('net.ipv6.neigh', 'IPv6 neighbour cache', 'ticks'),
};
