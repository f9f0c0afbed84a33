/** What the kernel does with a key: its value in force on each interface, and what gates it. */
import { childKey, interfaceOf, realName, withInterface } from '../kernel/key.js';
import type { Combination, Condition } from '../kernel/keys/behaviour.js';
import { recordOf } from '../kernel/keys/index.js';
import {
  COMBINATION_WORDS,
  combinationOf,
  holdsOn,
  interfacesOf,
  keyOfCondition,
  meets,
  valueInForce,
} from '../kernel/model/in-force.js';
import { inertnessOf, isMet, needsOf } from '../kernel/model/needs.js';
import type { KernelView } from '../kernel/prediction.js';

export interface OnInterface {
  /** `default` stands for an interface that is made later. */
  readonly interface: string;
  readonly value: string;
  readonly meaning: string | null;
  /** The key that the value comes from. */
  readonly decidedBy: string;
}

export interface Gate {
  /** What must hold, in words: `vm.overcommit_memory is 2`. */
  readonly needs: string;
  readonly because: string;
  /** Null if the target does not show it. */
  readonly met: boolean | null;
  /** What the target has. */
  readonly values: Readonly<Record<string, string>>;
}

export interface KeyBehaviour {
  /** How `all` and an interface combine, in words. */
  readonly combination: readonly string[];
  readonly inForce: readonly OnInterface[];
  readonly gates: readonly Gate[];
  /** Why the kernel ignores the key, if it does. */
  readonly ignored: string | null;
}

/** `0`, `1 or 2`, `1 or more`. */
function conditionRanges(ranges: string): string {
  const words = (range: string): string =>
    range
      .replace(/^\.\.(.+)/, '$1 or less')
      .replace(/\.\.$/, ' or more')
      .replace('..', ' to ');
  return ranges.split(',').map(words).join(' or ');
}

function conditionInWords(condition: Condition, name?: string): string {
  const key = keyOfCondition(condition, name === 'all' ? undefined : name);
  return 'is' in condition
    ? `${key} is ${conditionRanges(condition.is)}`
    : `${key} matches ${condition.matches.source}`;
}

function combinationsOn(
  key: string,
  release: string | null,
): { combination: Combination; when?: Condition }[] {
  const cases = recordOf(key)?.inForce ?? [];
  if (typeof cases === 'string') return [{ combination: cases }];
  const current = cases.filter((each) => holdsOn(release, each));
  const last = current.findIndex(({ when }) => when === undefined);
  return last < 0 ? current : current.slice(0, last + 1);
}

/** Whether the value of this very key, and not that of its twins, can be the one in force. */
export function isEverRead(key: string, release: string | null): boolean {
  const name = interfaceOf(key);
  const cases = combinationsOn(key, release);
  const unread: Combination = name === 'all' ? 'own' : 'all';
  return (
    name === '*' || cases.length === 0 || cases.some(({ combination }) => combination !== unread)
  );
}

/** Whether a key's value is meant for this interface. That of `all` is meant for every one. */
export function speaksFor(key: string, { interface: name }: OnInterface): boolean {
  return ['all', childKey('', name)].includes(interfaceOf(key) ?? '');
}

export function behaviourOf(
  view: KernelView | undefined,
  key: string,
  release: string | null,
): KeyBehaviour {
  const inert = inertnessOf(key, release);
  const values = inert?.for === undefined ? '' : `at ${conditionRanges(inert.for)} `;
  const since = inert?.since === undefined ? '' : ` since Linux ${inert.since}`;
  return {
    combination: combinationsOn(key, release).map(({ combination, when }, turn) => {
      const lead = when ? `while ${conditionInWords(when)}, ` : turn > 0 ? 'otherwise ' : '';
      return lead + COMBINATION_WORDS[combination];
    }),
    inForce: view && recordOf(key)?.inForce ? onInterfaces(view, key) : [],
    gates: gatesOf(view, key, release),
    ignored: inert ? `${values}it has no effect${since}: ${inert.because}` : null,
  };
}

function onInterfaces(view: KernelView, key: string): OnInterface[] {
  const meanings = new Map(Object.entries(recordOf(key)?.values ?? {}));
  return interfacesOf(view, key).flatMap((name) => {
    const each = withInterface(key, name);
    const found = combinationOf(view, each) && valueInForce(view, each);
    if (!found) return [];
    const meaning = meanings.get(found.value) ?? null;
    return { interface: realName(name), ...found, meaning };
  });
}

function gatesOf(view: KernelView | undefined, key: string, release: string | null): Gate[] {
  const name = interfaceOf(key);
  return needsOf(key, release).map((need): Gate => {
    const conditions = need.oneOf.map((condition) => conditionInWords(condition, name));
    const shown = need.oneOf.flatMap((condition) => {
      const gate = keyOfCondition(condition, name);
      const isKnown = view && meets(view, condition, name) !== undefined;
      return isKnown ? [[gate, valueInForce(view, gate)?.value ?? ''] as const] : [];
    });
    const lead = need.for === undefined ? '' : `for ${conditionRanges(need.for)}: `;
    return {
      needs: lead + conditions.join(', or '),
      because: need.because,
      met: (view && isMet(view, need, key)) ?? null,
      values: Object.fromEntries(shown),
    };
  });
}
