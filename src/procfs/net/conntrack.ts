import type { Fields } from '../fields.js';
import { type Parsed, parseRows } from '../lines.js';
import { shortenIpv6 } from './address.js';

/** One direction of a tracked connection. */
export interface Flow {
  readonly sourceAddress: string;
  readonly destinationAddress: string;
  readonly sourcePort: number | null;
  readonly destinationPort: number | null;
  /** Counted only with `net.netfilter.nf_conntrack_acct`. */
  readonly packets: string | null;
  readonly bytes: string | null;
}

export interface Connection {
  readonly family: string;
  readonly protocol: string;
  readonly protocolNumber: number;
  /** Null for a connection that is offloaded. */
  readonly timeoutSeconds: number | null;
  readonly state: string | null;
  readonly original: Flow;
  /** It mirrors `original`, except where an address is translated. */
  readonly reply: Flow;
  readonly flags: readonly string[];
  /** Every other `name=value`: `mark`, `zone`, `use`, and ICMP's `type`, `code` and `id`. */
  readonly details: Readonly<Record<string, string>>;
}

/** Reads the `[FLAG]` and `name=value` items up to the next flow. A name keeps its first value. */
function readExtras(fields: Fields, flags: string[], details: Map<string, string>): void {
  for (let item; (item = fields.find(/^(?:\[(\w+)\]|(?!src=)([\w-]+)=([^\s]*))/));) {
    const [, flag, name, value] = item;
    if (flag) flags.push(flag);
    else if (!details.has(name)) details.set(name, value.replace(/,$/, ''));
  }
}

function readAddress(fields: Fields, label: string): string {
  fields.expect(label);
  return shortenIpv6(fields.match(/^[\da-f]*[.:][\da-f.:]+/i, 'an address')[0]);
}

function readFlow(fields: Fields, flags: string[], details: Map<string, string>): Flow {
  const sourceAddress = readAddress(fields, 'src=');
  const destinationAddress = readAddress(fields, 'dst=');
  const sourcePort = fields.accept('sport=') ? fields.int() : null;
  const destinationPort = fields.accept('dport=') ? fields.int() : null;
  readExtras(fields, flags, details);
  const [packets = null, bytes = null] = [details.get('packets'), details.get('bytes')];
  details.delete('packets');
  details.delete('bytes');
  return { sourceAddress, destinationAddress, sourcePort, destinationPort, packets, bytes };
}

/** `net/nf_conntrack`, and the older `net/ip_conntrack`, which lacks the family. */
export function parseConntrack(text: string): Parsed<Connection[]> {
  return parseRows(text, null, (fields) => {
    const family = fields.find(/^(ipv[46]|unknown)\s+\d+\s+(?=[a-z]+\d?\s)/)?.[1] ?? 'ipv4';
    const [protocol, protocolNumber] = [fields.word(), fields.int()];
    const timeout = fields.find(/^\d{1,10}\b/)?.[0];
    const state = fields.find(/^[A-Z][A-Z_\d]*\b/)?.[0] ?? null;
    const flags: string[] = [];
    const details = new Map<string, string>();
    readExtras(fields, flags, details);
    return {
      family,
      protocol,
      protocolNumber,
      timeoutSeconds: timeout === undefined ? null : Number(timeout),
      state,
      original: readFlow(fields, flags, details),
      reply: readFlow(fields, flags, details),
      flags,
      details: Object.fromEntries(details),
    };
  });
}
