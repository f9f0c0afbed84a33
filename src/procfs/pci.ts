import type { Fields } from './fields.js';
import { type Parsed, parseRows } from './lines.js';

/** A range of addresses that a device answers on. Its numbers have 64 bits, so they are text. */
export interface PciRegion {
  /** Which base address register; 6 is the expansion ROM. */
  readonly index: number;
  readonly kind: 'io' | 'memory' | 'rom';
  readonly address: string;
  readonly sizeBytes: string | null;
}

export interface PciDevice {
  /** `bus:device.function`. The file does not give the domain. */
  readonly slot: string;
  readonly vendorId: string;
  readonly deviceId: string;
  readonly irq: number | null;
  readonly driver: string | null;
  readonly regions: readonly PciRegion[];
}

const ROM = 6;
const REGIONS = 7;

const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');

function readRegions(fields: Fields): PciRegion[] {
  const numbers: bigint[] = [];
  for (let found; numbers.length < 2 * REGIONS && (found = fields.find(/^[\da-f]{1,16}(?!\S)/i));) {
    numbers.push(BigInt(`0x${found[0]}`));
  }
  // The addresses, then the sizes, which the oldest kernels leave out.
  if (numbers.length % REGIONS !== 0) fields.fail('seven addresses and seven sizes');
  return numbers.slice(0, REGIONS).flatMap((base, index) => {
    if (base === 0n) return [];
    // The low bits of a base address are flags.
    const kind = index === ROM ? 'rom' : base & 1n ? 'io' : 'memory';
    const address = `0x${(base & (kind === 'io' ? ~0x3n : ~0xfn)).toString(16)}`;
    return { index, kind, address, sizeBytes: numbers[REGIONS + index]?.toString() ?? null };
  });
}

/** `bus/pci/devices`. */
export function parsePciDevices(text: string): Parsed<PciDevice[]> {
  return parseRows(text, null, (fields) => {
    const [bus, unit] = [fields.hex(2), fields.hex(2)];
    return {
      slot: `${hex(bus, 2)}:${hex(unit >> 3, 2)}.${unit & 7}`,
      vendorId: hex(fields.hex(4), 4),
      deviceId: hex(fields.hex(4), 4),
      irq: fields.hex() || null,
      regions: readRegions(fields),
      driver: fields.rest().trim() || null,
    };
  });
}
