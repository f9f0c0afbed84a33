import { flagNames, type Names } from '../codes.js';
import type { Fields } from '../fields.js';
import { type Parsed, parseRows } from '../lines.js';
import {
  type ByteOrder,
  formatIpv4,
  prefixLength,
  readIpv4,
  readIpv6,
  readWord,
} from './address.js';

export interface Route {
  /** Null for a route that leads nowhere, such as a black hole. */
  readonly interface: string | null;
  readonly destination: string;
  readonly prefixLength: number;
  /** All zeros for a destination on the link itself. */
  readonly gateway: string;
  readonly flags: readonly string[];
  readonly metric: number;
  readonly refCount: number;
  readonly use: number;
}

interface PathMetrics {
  /** The advertised MSS and 40 bytes of headers, or 0. It is not the route's `mtu` attribute. */
  readonly mtu: number;
  readonly window: number;
  readonly initialRtt: number;
}

export type Ipv4Route = Route & PathMetrics & { readonly mask: string };

export type Ipv6Route = Route & { readonly source: string; readonly sourcePrefixLength: number };

export interface CachedRoute extends Omit<Route, 'prefixLength'>, PathMetrics {
  readonly source: string;
  readonly tos: number;
  /** The local address that replies come from. */
  readonly specificDestination: string;
}

const FLAGS: Names = {
  0x1: 'UP',
  0x2: 'GATEWAY',
  0x4: 'HOST',
  0x8: 'REINSTATE',
  0x10: 'DYNAMIC',
  0x20: 'MODIFIED',
  0x40: 'MTU',
  0x80: 'WINDOW',
  0x100: 'IRTT',
  0x200: 'REJECT',
};

const IPV6_FLAGS: Names = {
  ...FLAGS,
  0x10000: 'DEFAULT',
  0x20000: 'ALLONLINK',
  0x40000: 'ADDRCONF',
  0x80000: 'PREFIX',
  0x100000: 'ANYCAST',
  0x200000: 'NONEXTHOP',
  0x400000: 'EXPIRES',
  0x800000: 'ROUTEINFO',
  0x1000000: 'CACHE',
  0x2000000: 'FLOW',
  0x4000000: 'POLICY',
  // Two bits of router preference: 01 is high, 11 is low.
  0x8000000: 'PREFERENCE',
  0x10000000: 'LOW',
  0x40000000: 'PCPU',
  0x80000000: 'LOCAL',
};

const CACHE_FLAGS: Names = {
  ...FLAGS,
  0x10000: 'NOTIFY',
  0x20000: 'DIRECTDST',
  0x40000: 'REDIRECTED',
  0x80000: 'TPROXY',
  0x200000: 'FAST',
  0x400000: 'MASQ',
  0x800000: 'SNAT',
  0x1000000: 'DOREDIRECT',
  0x4000000: 'DIRECTSRC',
  0x8000000: 'DNAT',
  0x10000000: 'BROADCAST',
  0x20000000: 'MULTICAST',
  0x40000000: 'REJECT',
  0x80000000: 'LOCAL',
};

/** The columns that `net/route` and `net/rt_cache` both start with. */
function readStart(fields: Fields, order: ByteOrder, flags: Names): Omit<Route, 'prefixLength'> {
  const name = fields.word();
  return {
    interface: name === '*' ? null : name,
    destination: readIpv4(fields, order),
    gateway: readIpv4(fields, order),
    flags: flagNames(flags, fields.hex()),
    refCount: fields.int(),
    use: fields.int(),
    // Older kernels print this unsigned number as a signed one.
    metric: fields.int() >>> 0,
  };
}

function readMetrics(fields: Fields): PathMetrics {
  return { mtu: fields.int(), window: fields.int(), initialRtt: fields.int() };
}

const HEADING = /^Iface\s+Destination/;

export function parseRoute(text: string, order: ByteOrder = 'little'): Parsed<Ipv4Route[]> {
  return parseRows(text, HEADING, (fields) => {
    const start = readStart(fields, order, FLAGS);
    const mask = readWord(fields, order);
    const network = { mask: formatIpv4(mask), prefixLength: prefixLength(mask) };
    return Object.assign(start, network, readMetrics(fields));
  });
}

/** Since Linux 3.6 there is no cache, and the file has only its heading. */
export function parseRtCache(text: string, order: ByteOrder = 'little'): Parsed<CachedRoute[]> {
  return parseRows(text, HEADING, (fields) => {
    const route = {
      ...readStart(fields, order, CACHE_FLAGS),
      source: readIpv4(fields, order),
      ...readMetrics(fields),
      tos: fields.hex(),
    };
    fields.match(/^-?\d+\s+\d+/, 'the state of the cached link header');
    return { ...route, specificDestination: readIpv4(fields, order) };
  });
}

/** Unlike the other tables, this one prints addresses byte by byte on every machine. */
export function parseIpv6Route(text: string): Parsed<Ipv6Route[]> {
  return parseRows(text, null, (fields) => ({
    destination: readIpv6(fields, 'big'),
    prefixLength: fields.hex(),
    source: readIpv6(fields, 'big'),
    sourcePrefixLength: fields.hex(),
    gateway: readIpv6(fields, 'big'),
    metric: fields.hex(),
    refCount: fields.hex(),
    use: fields.hex(),
    flags: flagNames(IPV6_FLAGS, fields.hex()),
    interface: fields.atEnd() ? null : fields.word(),
  }));
}
