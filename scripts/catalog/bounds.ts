/** Finds what one key takes, and what it makes of it. */
import { type Conversion, CONVERSIONS } from '../../src/kernel/model/conversions.js';
import type { Facts } from '../../src/kernel/model/measurement.js';
import { orderingOf } from '../../src/kernel/model/orderings.js';
import { formatRanges, INT_MAX } from '../../src/kernel/model/ranges.js';
import { isOneWay } from '../../src/kernel/traits.js';
import * as kernel from './knob.js';
import { ascending, LANDMARKS, searchRanges } from './search.js';

/** They look like numbers at boot, but are lists or masks. */
const NOT_NUMBERS = /(?:_cpu_bitmap|_cpumask|_cpulist|_default_mask|\.cad_pid)$/;

/** At boot this key holds one second, in ticks. */
const HZ = BigInt(kernel.readKey('net.ipv4.route.error_cost') ?? 0);

/** One write, undone at once. */
type Trial = (value: string) => kernel.Outcome;

function probeNumbers(key: string, stock: string, trial: Trial): Facts {
  const fields = stock.split('\t').map(BigInt);
  const [first = 0n] = fields;
  const wraps = stock !== '0' && fields.length === 1 && probeWrapping(key, first, trial);
  const dropsNegatives = [-1n, -(2n ** 32n)].every((value) => {
    const outcome = trial(`${value}`);
    return !outcome.error && outcome.value === stock && trial('x').error !== undefined;
  });
  const ceiling = kernel.safeCeiling(key);
  const landmarks = [...LANDMARKS, ...fields]
    .filter((value) => !wraps || (-INT_MAX - 1n <= value && value <= INT_MAX + 1n))
    .filter((value) => !dropsNegatives || value >= 0n)
    .filter((value) => ceiling === undefined || value <= ceiling)
    .sort(ascending)
    .sort((a, b) => Number(isOneWay(key, `${a}`)) - Number(isOneWay(key, `${b}`)));

  const readBack = new Map<bigint, string | undefined>();
  const takes = fields.map((_, index) => {
    const ranges = searchRanges(landmarks, (value) => {
      const outcome = trial(fields.with(index, value).join(' '));
      if (index === 0 && !outcome.error) readBack.set(value, outcome.value?.split('\t')[0]);
      // Fields may have to be in order, which equal numbers always are.
      return (
        !outcome.error || (fields.length > 1 && !trial(fields.map(() => value).join(' ')).error)
      );
    });
    return formatRanges(ranges);
  });

  const stores = isOneWay(key) ? 'exactly' : explain(readBack, first);
  const atomic = fields.length > 1 && trial(`${first + 1n} x`).value === stock;
  return {
    takes,
    ...(stores !== 'exactly' && { stores }),
    ...(wraps && { wraps }),
    ...(dropsNegatives && { dropsNegatives }),
    ...(atomic && { atomic }),
  };
}

/** Whether 2^32 more makes no difference, though other numbers do. */
function probeWrapping(key: string, stock: bigint, trial: Trial): boolean {
  if (kernel.safeCeiling(key) !== undefined) return false;
  const [plain, wrapped] = [trial(`${stock * 2n}`), trial(`${stock * 2n + 2n ** 32n}`)];
  return (
    !plain.error && !wrapped.error && plain.value === wrapped.value && plain.value !== `${stock}`
  );
}

function explain(readBack: ReadonlyMap<bigint, string | undefined>, stock: bigint): Conversion {
  // Larger numbers overflow in more ways than are worth knowing.
  const seen = [...readBack].filter(([value, text]) => text && value >= 0n && value <= 2n ** 20n);
  const names = Object.keys(CONVERSIONS) as Conversion[];
  const fits = (name: Conversion): boolean =>
    seen.every(([value, text]) => `${CONVERSIONS[name](value, stock, HZ)}` === text);
  return names.find(fits) ?? 'somehow';
}

function probeValues(key: string, knob: kernel.Knob, stock: string | undefined): Facts {
  if (NOT_NUMBERS.test(key) || kernel.isTooSlow(key)) return {};
  const trial: Trial = (value) => {
    const outcome = knob.write(value);
    if (stock !== undefined && outcome.value !== stock) knob.write(stock);
    return outcome;
  };
  const word = trial('x');
  if (word.value === 'x') return { maxLength: trial('x'.repeat(4000)).value?.length };
  const numbers = knob.readable ? stock : '0';
  if (numbers === undefined || !/^-?\d+(?:\t-?\d+)*$/.test(numbers)) return {};
  return { ...probeNumbers(key, numbers, trial), ...(!word.error && { silent: true }) };
}

/** Moves the key that limits this one as far away as it goes. */
function makeRoom(key: string): void {
  const ordering = orderingOf(key);
  if (!ordering) return;
  const partner = key === ordering.low ? ordering.high : ordering.low;
  const present = kernel.readKey(partner);
  if (present === undefined) return;
  const accepts = (value: bigint): boolean => {
    const text = present.replace(/\S+/g, `${value}`);
    return kernel.writeKey(partner, text).value === text;
  };
  const extremes = searchRanges([...LANDMARKS, BigInt(Number.parseInt(present))], accepts).flat();
  accepts(extremes.at(key === ordering.low ? -1 : 0) ?? 0n);
}

/** The caller restores the other keys that this disturbs. */
export function probeBounds(key: string, stock: string | undefined): Facts {
  makeRoom(key);
  return kernel.withKnob(key, (knob): Facts => {
    if (!knob.writable) return { access: 'read-only', stock };
    return {
      ...(!knob.readable && { access: 'write-only' }),
      stock,
      ...probeValues(key, knob, stock),
    };
  });
}
