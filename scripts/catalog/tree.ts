/** Many keys, held open so that all of them can be read quickly. */
import { isOneWay } from '../../src/kernel/traits.js';
import { isTooSlow, type Knob, openKnob } from './knob.js';

export type Values = ReadonlyMap<string, string | undefined>;

const knobs = new Map<string, Knob>();

export function knobOf(key: string): Knob {
  const knob = knobs.get(key) ?? openKnob(key);
  knobs.set(key, knob);
  return knob;
}

export function readAll(keys: Iterable<string>): Values {
  return new Map([...keys].map((key) => [key, knobOf(key).read()]));
}

/** Puts keys back as `values` has them. It goes round twice, since one write can undo another. */
export function restore(values: Values, keys: Iterable<string> = values.keys()): void {
  const put = (key: string): boolean => {
    const value = values.get(key);
    if (value === undefined || knobOf(key).read() === value) return false;
    knobOf(key).write(value);
    return true;
  };
  const list = [...keys];
  if (list.filter(put).length > 0) list.forEach(put);
}

/** Something for each kind of parser: text, a list or a mask, a switch, a queue and a secret. */
const WORDS = ['x', '1', '0', 'on', 'pfifo', '1-1-1-1'];

function candidatesFor(key: string, boot: Values): string[] {
  const stock = boot.get(key) ?? '';
  if (/^-?\d+(?:\t-?\d+)*$/.test(stock)) {
    const n = BigInt(/^-?\d+/.exec(stock)?.[0] ?? 0);
    // Upwards first: an interval of 0 makes some of the kernel's workers spin.
    return [n + 1n, n - 1n, n * 2n, n / 2n, 65536n].map((to) => stock.replace(/-?\d+/, `${to}`));
  }
  // A key that takes a name often stands beside a read-only one that lists the names.
  const section = key.slice(0, key.lastIndexOf('.') + 1);
  const offered = [...boot]
    .filter(([other]) => other.startsWith(section) && !knobOf(other).writable)
    .flatMap(([, value]) => value?.match(/^[a-z_ ]+$/)?.[0].split(' ') ?? []);
  return [...WORDS, ...offered];
}

/** For each key that can be changed and changed back, a harmless value other than that at boot. */
export function findAlternatives(boot: Values): Map<string, string> {
  const alternatives = new Map<string, string>();
  for (const [key, stock] of boot) {
    const knob = knobOf(key);
    if (stock === undefined || !knob.writable || isOneWay(key) || isTooSlow(key)) continue;
    for (const candidate of candidatesFor(key, boot)) {
      const { error, value } = knob.write(candidate);
      if (error || value === undefined || value === stock) continue;
      alternatives.set(key, value);
      break;
    }
    knob.write(stock);
  }
  restore(boot);
  return alternatives;
}

/** Gives a key another value than `held`, and says whether it has one. */
export function leave(key: string, held: string | undefined, alternative?: string): boolean {
  const knob = knobOf(key);
  // A key that refuses its own value at boot has held the alternative ever since that was found.
  const further = alternative?.replace(/\d+/, (digits) => `${BigInt(digits) + 1n}`);
  for (const value of [alternative, further])
    if (value !== undefined && knob.read() === held) knob.write(value);
  return knob.read() !== held;
}
