/** The value that the kernel acts on, which for a per-interface key need not be the one it shows. */
import { childKey, interfaceOf, keyToPath, withInterface } from '../key.js';
import type { Combination, Condition, Versions } from '../keys/behaviour.js';
import { recordOf } from '../keys/index.js';
import { hasBackports, isAtLeast } from '../machine.js';
import type { KernelView } from '../prediction.js';
import { inRanges } from './ranges.js';
import { integersIn, numberOf, valueOf } from './verdict.js';

/** A kernel with backports may have had any later change, so a fact that has an end is in doubt. */
export function holdsOn(release: string | null, { since, until }: Versions): boolean {
  if (since !== undefined && !isAtLeast(release, since)) return false;
  return until === undefined || !(isAtLeast(release, until) || hasBackports(release ?? ''));
}

/** Whether a value's first number is in these ranges. Without any, every value is. */
export function isAmong(ranges: string | undefined, value: string): boolean {
  if (ranges === undefined) return true;
  const [number] = integersIn(value) ?? [];
  return number !== undefined && inRanges(ranges, number);
}

/** The interfaces that have a per-interface key's section, `default` among them, spelt as in keys. */
export function interfacesOf(view: KernelView, key: string): string[] {
  const section = key.split('.', 3).join('.');
  return view
    .names(keyToPath(section))
    .flatMap((name) => (name === 'all' ? [] : childKey('', name)));
}

/** How `all` and the interface of this key combine. Undefined if that is not known. */
export function combinationOf(view: KernelView, key: string): Combination | undefined {
  const cases = recordOf(key)?.inForce;
  if (typeof cases !== 'object') return cases;
  for (const { combination, when, ...versions } of cases) {
    if (!holdsOn(view.machine().release, versions)) continue;
    const applies = when === undefined || meets(view, when, interfaceOf(key));
    if (applies !== false) return applies && combination;
  }
  return undefined;
}

/** For each combination, whether it is `all` that decides. */
const ALL_DECIDES: Record<Combination, (all: bigint, own: bigint) => boolean> = {
  either: (all, own) => own === 0n && all !== 0n,
  both: (all, own) => own !== 0n && all === 0n,
  higher: (all, own) => all > own,
  lower: (all, own) => all < own,
  own: () => false,
  copied: () => false,
  all: (all, own) => all !== own,
  'all-else-own': (all, own) => all !== 0n && all !== own,
  'own-else-all': (all, own) => own === 0n && all !== 0n,
};

export const combine = (combination: Combination, all: bigint, own: bigint): bigint =>
  ALL_DECIDES[combination](all, own) ? all : own;

/** To a switch, every number but 0 means the same. */
export function actsAlike(combination: Combination, a: bigint, b: bigint): boolean {
  const isSwitch = combination === 'either' || combination === 'both';
  return isSwitch ? (a === 0n) === (b === 0n) : a === b;
}

export interface InForce {
  readonly value: string;
  /** The key that the value comes from: the one asked about, or its twin under `all`. */
  readonly decidedBy: string;
}

/**
 * The value in force for a key. That of `default` is the one that a new interface would have, and
 * that of `all` or of a key without an interface is what it holds. Undefined if it is unknown.
 */
export function valueInForce(view: KernelView, key: string): InForce | undefined {
  const value = valueOf(view, key);
  if (value === undefined) return undefined;
  const allKey = withInterface(key, 'all');
  if (allKey === key || recordOf(key)?.inForce === undefined) return { value, decidedBy: key };
  const combination = combinationOf(view, key);
  if (combination === 'own' || combination === 'copied') return { value, decidedBy: key };
  const [all, own] = [numberOf(view, allKey), integersIn(value)?.[0]];
  if (combination === undefined || all === undefined || own === undefined) return undefined;
  return ALL_DECIDES[combination](all, own)
    ? { value: `${all}`, decidedBy: allKey }
    : { value, decidedBy: key };
}

/** The key that a condition tests on this interface. */
export const keyOfCondition = ({ key }: Condition, name = '*'): string =>
  interfaceOf(key) === '*' ? withInterface(key, name) : key;

/** Whether a condition holds on an interface. Undefined if the target does not show it. */
export function meets(view: KernelView, condition: Condition, name?: string): boolean | undefined {
  const value = valueInForce(view, keyOfCondition(condition, name))?.value;
  if (value === undefined) return undefined;
  return 'is' in condition ? isAmong(condition.is, value) : condition.matches.test(value);
}

export const COMBINATION_WORDS: Record<Combination, string> = {
  either: 'it is on for an interface if "all" or the interface has it on',
  both: 'it is on for an interface only if both "all" and the interface have it on',
  higher: 'the higher of "all" and the interface\'s own value counts',
  lower: 'the lower of "all" and the interface\'s own value counts',
  own: 'the kernel reads only each interface\'s own value, and never that of "all"',
  copied: 'each interface\'s own value counts, and a write to "all" is copied to every interface',
  all: 'the kernel reads only "all", and never an interface\'s own value',
  'all-else-own': 'an interface\'s own value counts only while "all" is 0',
  'own-else-all': '"all" counts only for an interface whose own value is 0',
};
