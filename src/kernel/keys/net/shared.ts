/** Facts that hold for keys in several of these files, because the kernel shares their code. */
import type { Behaviour, Harm, Inert, Need } from '../behaviour.js';

/** A tebibyte, in pages of 4 KiB. */
const VAST_PAGES = 2 ** 28;

/** For the three thresholds on the memory of all sockets of a protocol. */
export const PROTOCOL_MEMORY: Behaviour = {
  ascending: 'the kernel tests them in turn, so a later one cannot act before an earlier one',
  ceiling: [2],
  harms: [
    {
      gravity: 'harmful',
      field: 2,
      unit: 'pages',
      above: { of: 'memory' },
      result: 'the unit is pages, not bytes, so sockets may use up all memory',
    },
    {
      gravity: 'risky',
      field: 2,
      unit: 'pages',
      above: VAST_PAGES,
      result: 'the unit is pages, not bytes, and few machines have that much memory',
    },
    {
      gravity: 'harmful',
      field: 2,
      unit: 'pages',
      below: 64,
      result: "that is for all the protocol's sockets together, so transfers crawl",
    },
  ],
};

/** A value under the stock 3 MiB still has a use: it lets the high threshold come down. */
export const NO_EVICTION: Inert = {
  for: '3145728..',
  since: '4.17',
  because: 'fragments are no longer evicted, but only time out',
};

export const FEW_HOPS: Harm = {
  gravity: 'harmful',
  for: '1..3',
  result: 'packets expire before they get far beyond the local network',
};

export const EARLY_DEMUX: Need = {
  for: '1..',
  oneOf: [{ key: 'net.ipv4.ip_early_demux', is: '1..', set: '1' }],
  because: 'that key turns the early lookup off for every protocol',
};

export const HASH_FIELDS: Readonly<Record<string, string>> = {
  1: 'source address',
  2: 'destination address',
  4: 'protocol',
  8: 'IPv6 flow label',
  16: 'source port',
  32: 'destination port',
  64: 'inner source address',
  128: 'inner destination address',
  256: 'inner protocol',
  512: 'inner flow label',
  1024: 'inner source port',
  2048: 'inner destination port',
};
