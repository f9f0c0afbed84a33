import type { Fields } from '../fields.js';
import { type Parsed, parseRows } from '../lines.js';

const COUNTERS = [
  'rxBytes',
  'rxPackets',
  'rxErrors',
  'rxDropped',
  'rxFifoErrors',
  'rxFrameErrors',
  'rxCompressed',
  'rxMulticast',
  'txBytes',
  'txPackets',
  'txErrors',
  'txDropped',
  'txFifoErrors',
  'txCollisions',
  'txCarrierErrors',
  'txCompressed',
] as const;

/** A row of `net/dev`. The counters have 64 bits, so they are text. */
export interface InterfaceTraffic extends Counters {
  readonly interface: string;
}

type Counters = Readonly<Record<(typeof COUNTERS)[number], string | null>>;

/** The two lines of headings that `net/dev` and `net/wireless` share. */
export const INTERFACE_HEADING = /^(?:Inter-|face\s*)\|/;

/** Linux 2.6 leaves no space between the colon and a long first counter. */
export function readInterface(fields: Fields): string {
  return fields.match(/^(\S+):/, 'an interface and a colon')[1];
}

export function parseDev(text: string): Parsed<InterfaceTraffic[]> {
  return parseRows(text, INTERFACE_HEADING, (fields) => ({
    interface: readInterface(fields),
    ...readCounters(fields),
  }));
}

function readCounters(fields: Fields): Counters {
  // On Linux 2.6, a driver need not keep any.
  const hasNone = fields.accept('No statistics available.');
  const counters = COUNTERS.map((name) => [name, hasNone ? null : fields.counter()]);
  return Object.fromEntries(counters) as Counters;
}
