import type { Fields } from '../fields.js';
import { type Parsed, parseRows } from '../lines.js';
import { INTERFACE_HEADING, readInterface } from './dev.js';

export interface WirelessLink {
  readonly interface: string;
  /** Its meaning is the driver's own. */
  readonly status: number;
  readonly linkQuality: number;
  /** In dBm if negative; otherwise on the driver's own scale. */
  readonly signalLevel: number;
  readonly noiseLevel: number | null;
  readonly discardedNetworkId: number;
  readonly discardedCrypt: number;
  readonly discardedFragment: number;
  readonly discardedRetry: number;
  readonly discardedMisc: number;
  readonly missedBeacons: number;
}

/** What a driver that measures no noise reports: 0, less the 256 that makes it dBm. */
const NOT_MEASURED = -256;

/** A dot after a level marks it as updated since the last read. */
function readLevel(fields: Fields): number {
  const level = fields.int();
  fields.accept('.');
  return level;
}

export function parseWireless(text: string): Parsed<WirelessLink[]> {
  return parseRows(text, INTERFACE_HEADING, (fields) => {
    const link = {
      interface: readInterface(fields),
      status: fields.hex(),
      linkQuality: readLevel(fields),
      signalLevel: readLevel(fields),
    };
    const noise = readLevel(fields);
    return {
      ...link,
      noiseLevel: noise === NOT_MEASURED ? null : noise,
      discardedNetworkId: fields.int(),
      discardedCrypt: fields.int(),
      discardedFragment: fields.int(),
      discardedRetry: fields.int(),
      discardedMisc: fields.int(),
      missedBeacons: fields.int(),
    };
  });
}
