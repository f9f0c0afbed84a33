import { flagNames, type Names } from '../codes.js';
import { type Parsed, parseRows } from '../lines.js';
import { type ByteOrder, readIpv4 } from './address.js';

/** A row of `net/ip_mr_cache`. Interfaces are given by their `vif` in `net/ip_mr_vif`. */
export interface MulticastRoute {
  readonly group: string;
  readonly origin: string;
  /** Null until the routing daemon has resolved the route. */
  readonly inputVif: number | null;
  readonly packets: string | null;
  readonly bytes: string | null;
  readonly wrongInterface: string | null;
  readonly outputs: readonly { readonly vif: number; readonly ttl: number }[];
}

export function parseMrCache(text: string, order: ByteOrder = 'little'): Parsed<MulticastRoute[]> {
  return parseRows(text, /^Group\s/, (fields) => {
    const [group, origin, vif] = [readIpv4(fields, order), readIpv4(fields, order), fields.int()];
    // Linux 2.6 prints no counters for an unresolved route.
    const [packets = null, bytes = null, wrongInterface = null] = fields.atEnd()
      ? []
      : [fields.counter(), fields.counter(), fields.counter()];
    const outputs = [];
    while (!fields.atEnd()) {
      const [, output, ttl] = fields.match(/^(\d{1,3}):(\d{1,3})/, 'an interface and its TTL');
      outputs.push({ vif: Number(output), ttl: Number(ttl) });
    }
    const inputVif = vif < 0 ? null : vif;
    return { group, origin, inputVif, packets, bytes, wrongInterface, outputs };
  });
}

/** A row of `net/ip_mr_vif`. */
export interface VirtualInterface {
  readonly vif: number;
  readonly interface: string;
  readonly rxBytes: string;
  readonly rxPackets: string;
  readonly txBytes: string;
  readonly txPackets: string;
  readonly flags: readonly string[];
  /** Null with `USE_IFINDEX`, when the file holds the interface's index in its place. */
  readonly localAddress: string | null;
  readonly remoteAddress: string;
}

const VIF_FLAGS: Names = {
  0x1: 'TUNNEL',
  0x2: 'SOURCE_ROUTE',
  0x4: 'REGISTER',
  0x8: 'USE_IFINDEX',
  0x8000: 'STATIC',
};

export function parseMrVif(text: string, order: ByteOrder = 'little'): Parsed<VirtualInterface[]> {
  return parseRows(text, /^Interface\s/, (fields) => {
    const row = {
      vif: fields.int(),
      interface: fields.word(),
      rxBytes: fields.counter(),
      rxPackets: fields.counter(),
      txBytes: fields.counter(),
      txPackets: fields.counter(),
      flags: flagNames(VIF_FLAGS, fields.hex()),
      localAddress: readIpv4(fields, order),
      remoteAddress: readIpv4(fields, order),
    };
    return row.flags.includes('USE_IFINDEX') ? { ...row, localAddress: null } : row;
  });
}
