/** Limits that the kernel accepts in any order, and that only work in one. */
import { memoized } from '../base/memoized.js';
import { memoryFigure } from '../kernel/evidence/memory.js';
import { interfaceOf, withInterface } from '../kernel/key.js';
import type { Threshold } from '../kernel/keys/behaviour.js';
import { recordOf, RECORDS } from '../kernel/keys/index.js';
import { holdsOn } from '../kernel/model/in-force.js';
import { inRanges } from '../kernel/model/ranges.js';
import { integersIn, valueOf } from '../kernel/model/verdict.js';
import type { KernelView } from '../kernel/prediction.js';
import {
  type EndState,
  lineOf,
  type Setting,
  type Shortfall,
  keyInWords,
  usersLines,
} from './end-state.js';

/** Each threshold, with the key that should be the lower. */
const THRESHOLDS = [...RECORDS].flatMap(([low, { staysUnder = [] }]) =>
  staysUnder.map((threshold) => ({ ...threshold, low })),
);

/** The thresholds in which a key has a part, with both keys on its interface. */
const thresholdsOf = memoized((key) => {
  const here = (other: string): string =>
    interfaceOf(other) === '*' ? withInterface(other, interfaceOf(key) ?? '*') : other;
  return THRESHOLDS.map((each) => ({
    threshold: each,
    low: here(each.low),
    high: here(each.key),
  })).filter(({ low, high }) => key === low || key === high);
});

export function* linesOutOfOrder(state: EndState): Generator<Shortfall> {
  for (const [setting] of usersLines(state)) {
    const shortfall = invertedFields(setting) ?? invertedKeys(state, setting);
    if (shortfall) yield shortfall;
  }
}

function invertedFields(setting: Setting): Shortfall | undefined {
  const { write: at, value } = setting;
  const { ascending, fields: names } = recordOf(at.key) ?? {};
  if (ascending === undefined) return undefined;
  const fields = integersIn(value) ?? [];
  const index = fields.findIndex((field, turn) => field > (fields[turn + 1] ?? field));
  if (index < 0) return undefined;
  const [first = '', second = ''] = [index, index + 1].map(
    (turn) => `${fields[turn] ?? ''} (${names?.[turn] ?? `field ${turn + 1}`})`,
  );
  const sorted = fields.toSorted((a, b) => Number(a - b)).join(' ');
  return {
    at,
    severity: 'warning',
    message: `${first} is above ${second}: ${ascending}`,
    correction: lineOf({ ...setting, value: sorted }),
  };
}

/** Where the user has set both keys, the line with the one that should be lower is reported, as a rule. */
function invertedKeys(state: EndState, { write: at }: Setting): Shortfall | undefined {
  const { view, settings, isUsers } = state;
  for (const { threshold, low, high } of thresholdsOf(at.key)) {
    const lowSetter = settings.get(low)?.write;
    const blamed = threshold.onlyFor ?? (lowSetter && isUsers(lowSetter) ? 'lower' : 'higher');
    if (at.key !== (blamed === 'lower' ? low : high)) continue;
    const [lowValue, highValue] = [valueOf(view, low), valueOf(view, high)];
    const lower = integersIn(lowValue)?.[threshold.field ?? 0];
    const count = integersIn(highValue)?.[threshold.otherField ?? 0];
    const higher = count === undefined ? undefined : inBytes(view, count, threshold.otherUnit);
    if (lower === undefined || higher === undefined) continue;
    if (!holdsOn(view.machine().release, threshold) || !isInverted(threshold, lower, higher))
      continue;
    const comparison =
      at.key === low
        ? `${lower} should be ${threshold.strictly ? 'below' : 'at most'} ${higher}, as ${keyInWords(state, high, highValue ?? '', at)}`
        : `${higher} should be ${threshold.strictly ? 'above' : 'at least'} ${lower}, as ${keyInWords(state, low, lowValue ?? '', at)}`;
    return { at, severity: 'warning', message: `${comparison}: ${threshold.otherwise}` };
  }
  return undefined;
}

/** A percentage is of the memory that is free or cached, so of all memory it is the most that can be. */
function inBytes(
  view: KernelView,
  count: bigint,
  unit: Threshold['otherUnit'],
): bigint | undefined {
  if (unit !== 'percent-of-memory') return unit ? count * BigInt(view.machine().pageSize) : count;
  const memory = memoryFigure(view, 'MemTotal');
  return memory === undefined ? undefined : (count * BigInt(memory)) / 100n;
}

function isInverted({ strictly, except = '' }: Threshold, lower: bigint, higher: bigint): boolean {
  if (inRanges(except, lower) || inRanges(except, higher)) return false;
  return strictly ? lower >= higher : lower > higher;
}
