import type { Fields } from './fields.js';
import { type Parsed, parseRows } from './lines.js';

export interface ScsiDevice {
  host: number;
  channel: number;
  id: number;
  /** It has 64 bits, so it is text. */
  lun: string;
  vendor: string | null;
  model: string | null;
  revision: string | null;
  type: string | null;
  ansiRevision: number | null;
}

function readAddress(fields: Fields): ScsiDevice {
  const after = (label: string): Fields => (fields.expect(label), fields);
  return {
    host: after('scsi').int(),
    channel: after('Channel:').int(),
    id: after('Id:').int(),
    lun: String(BigInt(after('Lun:').counter())),
    vendor: null,
    model: null,
    revision: null,
    type: null,
    ansiRevision: null,
  };
}

/** `scsi/scsi`: three lines a device. */
export function parseScsi(text: string): Parsed<ScsiDevice[]> {
  let device: ScsiDevice | undefined;
  return parseRows(text, /^Attached devices:(?: none)?\s*$/, (fields) => {
    if (fields.accept('Host:')) {
      // Should this line be malformed, what follows must not pass for the previous device's.
      device = undefined;
      return (device = readAddress(fields));
    }
    if (device?.vendor === null && fields.accept('Vendor:')) {
      const names = fields.match(/^(.{0,40}?)Model:(.{0,40}?)Rev:(.*)/, 'a model and a revision');
      device.vendor = names[1].trim();
      device.model = names[2].trim();
      device.revision = names[3].trim();
    } else if (device?.type === null && fields.accept('Type:')) {
      device.type = fields.match(/^(.{0,60}?)ANSI +SCSI revision:/, 'an ANSI revision')[1].trim();
      device.ansiRevision = fields.hex();
      fields.accept('CCS');
    } else {
      fields.fail('"Host:"');
    }
    return undefined;
  });
}
