/** What keeps an accepted value from mattering: a kernel that ignores the key, or another key. */
import { interfaceOf } from '../key.js';
import type { Inert, Need } from '../keys/behaviour.js';
import { recordOf } from '../keys/index.js';
import type { KernelView } from '../prediction.js';
import { holdsOn, isAmong, meets } from './in-force.js';

/** Why the kernel of this release ignores the value; without one, why it ignores some value. */
export function inertnessOf(
  key: string,
  release: string | null,
  value?: string,
): Inert | undefined {
  const inert = recordOf(key)?.inert;
  if (!inert || !holdsOn(release, inert)) return undefined;
  return value === undefined || isAmong(inert.for, value) ? inert : undefined;
}

/** The needs of this value on that release; without a value, those of any. */
export function needsOf(key: string, release: string | null, value?: string): Need[] {
  return (recordOf(key)?.needs ?? []).filter(
    (need) => holdsOn(release, need) && (value === undefined || isAmong(need.for, value)),
  );
}

/** Whether a need of `key` is met, on its interface if it has one. Undefined if that is unknown. */
export function isMet(view: KernelView, need: Need, key: string): boolean | undefined {
  const answers = need.oneOf.map((condition) => meets(view, condition, interfaceOf(key)));
  return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
}
