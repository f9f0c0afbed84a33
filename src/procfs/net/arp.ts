import { flagNames, nameOf, type Names } from '../codes.js';
import { type Parsed, parseRows } from '../lines.js';

export interface Neighbour {
  readonly address: string;
  readonly hardwareType: string;
  /** Without `COMPLETE` or `PUBLISHED`, the neighbour has not answered. */
  readonly flags: readonly string[];
  /** Null on a link that has no addresses. */
  readonly hardwareAddress: string | null;
  readonly interface: string;
}

const HARDWARE_TYPES: Names = {
  1: 'ether',
  3: 'ax25',
  6: 'ieee802',
  19: 'atm',
  24: 'ieee1394',
  32: 'infiniband',
  512: 'ppp',
  768: 'ipip',
  772: 'loopback',
  776: 'sit',
  778: 'gre',
  800: 'token-ring',
  65534: 'none',
};

const FLAGS: Names = {
  0x02: 'COMPLETE',
  0x04: 'PERMANENT',
  0x08: 'PUBLISHED',
  0x10: 'TRAILERS',
  0x20: 'NETMASK',
  0x40: 'DONT_PUBLISH',
};

export function parseArp(text: string): Parsed<Neighbour[]> {
  return parseRows(text, /^IP address/, (fields) => {
    const [address] = fields.match(/^\d{1,3}(?:\.\d{1,3}){3}/, 'an IPv4 address');
    const hardwareType = nameOf(HARDWARE_TYPES, fields.hex());
    const flags = flagNames(FLAGS, fields.hex());
    const hardwareAddress = fields.find(/^[^\s*]+/)?.[0] ?? null;
    fields.expect('*'); // The mask, which no kernel has filled in since 2.2.
    return { address, hardwareType, flags, hardwareAddress, interface: fields.word() };
  });
}
