import type { Fields } from './fields.js';
import { type Parsed, parseRows } from './lines.js';

/** Where an interrupt comes from. */
export interface Source {
  /** The handlers; for one of the processor's own, such as `NMI`, what it is. */
  readonly devices: readonly string[];
  /** The interrupt controller. */
  readonly chip: string | null;
  /** `edge`, `level`, `fasteoi` and so on. */
  readonly trigger: string | null;
}

export interface InterruptCounts extends Source {
  /** A number, or a name such as `NMI`. */
  readonly irq: string;
  /** Null for a line that is not counted, such as ARM's `FIQ`. */
  readonly total: number | null;
  /** By CPU number, for the CPUs that are online. Null for a count kept for the whole machine. */
  readonly counts: Readonly<Record<number, number>> | null;
}

function readSource(fields: Fields): Source {
  // A chip's name can hold a space, which shows only if the chip's own number for the line follows.
  const numbered = fields.find(/^(\S+(?: [A-Za-z]\S*)?)\s+\d+(?![^\s-])/);
  const name = numbered?.[1] ?? fields.find(/^\S+/)?.[0];
  const level = fields.find(/^(?:Level|Edge)\b/)?.[0].toLowerCase();
  const flow = fields.find(/^-(\S+)/)?.[1];
  // Before Linux 4.1, x86 joined the two: `IO-APIC-edge`.
  // Where the trigger has a column of its own, such an ending belongs to the name: `ARMCTRL-level`.
  const isApart = level !== undefined || flow !== undefined;
  const [, chip = name, joined] =
    /^(.+)-(edge|level|fasteoi)$/.exec(isApart ? '' : (name ?? '')) ?? [];
  const devices = fields.rest().trim().split(', ').filter(Boolean);
  return { devices, chip: chip ?? null, trigger: level ?? flow ?? joined ?? null };
}

export function parseInterrupts(text: string): Parsed<InterruptCounts[]> {
  const cpus: number[] = [];
  return parseRows(text, null, (fields) => {
    if (cpus.length === 0) {
      do cpus.push(Number(fields.match(/^CPU(\d{1,4})\b/, 'a heading of CPUs')[1]));
      while (!fields.atEnd());
      return undefined;
    }
    const [, irq] = fields.match(/^([\w-]+):/, 'an interrupt and a colon');
    const isDevice = /^\d+$/.test(irq);
    const uncounted = isDevice ? undefined : fields.find(/^[A-Za-z_].*/)?.[0].trim();
    if (uncounted !== undefined)
      return { irq, devices: [uncounted], chip: null, trigger: null, total: null, counts: null };
    const counts: Record<number, number> = {};
    let total = 0;
    for (const [column, cpu] of cpus.entries()) {
      if (!isDevice && column === 1 && fields.atEnd()) {
        return { irq, devices: [], chip: null, trigger: null, total, counts: null };
      }
      total += counts[cpu] = fields.int();
    }
    const source = isDevice
      ? readSource(fields)
      : { devices: [fields.rest().trim()].filter(Boolean), chip: null, trigger: null };
    return { irq, ...source, total, counts };
  });
}
