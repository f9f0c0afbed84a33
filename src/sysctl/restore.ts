/**
 * Saving a target's settings, and putting them back. What a write did is found by comparing all of
 * them before and after, so a side effect need not be known to the catalog.
 */
import type { Backend } from '../backends/backend.js';
import { OverlayBackend } from '../backends/overlay.js';
import { attempt, isSystemError } from '../base/errors.js';
import { assignment } from '../conf/config.js';
import { coupledKeys } from '../kernel/coupling.js';
import {
  childKey,
  interfaceOf,
  isSafeKey,
  keyToPath,
  pathToKey,
  withInterface,
} from '../kernel/key.js';
import { isAction, isDeprecated, isRewrittenByReading, isVolatile } from '../kernel/traits.js';
import { applyPlan, writeValue } from './apply.js';
import { keysIn } from './keys.js';
import type { Step, Write } from './plan.js';
import { peekValue } from './read.js';

/** Values by key; null for one that cannot be read. */
type Values = ReadonlyMap<string, string | null>;

export interface SavedState {
  /** Every setting that is harmless to read, and the affected ones. */
  readonly values: Values;
  /** The keys that the steps, or the way back from them, are known to be able to change. */
  readonly affected: readonly string[];
  /** The target as the model expects it to be after the steps. */
  readonly rehearsal: Backend;
}

export async function saveState(backend: Backend, steps: readonly Step[]): Promise<SavedState> {
  const rehearsal = new OverlayBackend(backend);
  await applyPlan(rehearsal, { steps });
  const written = steps.flatMap((step) =>
    step.kind === 'assignment' && isSafeKey(step.key) ? step.key : [],
  );
  const direct = withRelated(backend, [...written, ...rehearsal.placedPaths().map(pathToKey)]);
  // The way back has side effects of its own: forwarding that goes off turns redirects on.
  const returned = new OverlayBackend(rehearsal);
  await restoreValues(returned, readValues(backend, direct));
  const affected = withRelated(backend, [...direct, ...returned.placedPaths().map(pathToKey)]);
  // A section can be a mount that this process may not enter, as binfmt_misc is in a container.
  const canList = (section: string): boolean =>
    attempt(() => backend.list(keyToPath(section))) !== undefined;
  const others = [...keysIn(backend, '', canList)].filter(
    (key) =>
      !isVolatile(key) &&
      !isDeprecated(key) &&
      !isRewrittenByReading(key) &&
      isSetting(backend, key),
  );
  return { values: readValues(backend, new Set([...affected, ...others])), affected, rehearsal };
}

function readValues(backend: Backend, keys: Iterable<string>): Values {
  return new Map(Array.from(keys, (key) => [key, peekValue(backend, key)]));
}

/** The model cannot know which interfaces follow `default`, so all of them count. */
function withRelated(backend: Backend, changed: readonly string[]): string[] {
  const keys = [...new Set(changed)]
    .flatMap((key) => [key, ...coupledKeys(key).map((partner) => partner.key)])
    .flatMap((key) => [key, ...followersOf(backend, key)]);
  return [...new Set(keys)].filter((key) => isSetting(backend, key));
}

function isSetting(backend: Backend, key: string): boolean {
  const info = attempt(() => backend.stat(keyToPath(key)));
  return info?.kind === 'file' && info.writable && !isAction(key);
}

function followersOf(backend: Backend, key: string): string[] {
  if (interfaceOf(key) !== 'default') return [];
  const section = key.split('.', 3).join('.');
  const names = attempt(() => backend.list(keyToPath(section))) ?? [];
  return names.map(({ name }) => withInterface(key, childKey('', name)));
}

/** The keys that no longer hold their saved value. Those of an interface that went away do not count. */
function changedKeys(backend: Backend, values: Values): string[] {
  return [...values.keys()].filter(
    (key) => peekValue(backend, key) !== values.get(key) && isSetting(backend, key),
  );
}

/** The state, with whatever else has changed since it was saved among the affected keys. */
export function withSideEffects(backend: Backend, saved: SavedState): SavedState {
  const others = new Map(saved.values);
  for (const key of saved.affected) others.delete(key);
  return { ...saved, affected: [...saved.affected, ...changedKeys(backend, others)] };
}

/** How far a write to the key can spread. Restoring goes from far to near. */
export function reach(key: string): number {
  const name = interfaceOf(key);
  return name === undefined ? 3 : ['default', 'all'].indexOf(name) + 1;
}

/** One write can undo another, or become acceptable only after it. Three rounds settle that. */
export const ROUNDS = 3;

/** Of a pair that zero each other, writing the one with a value does both. */
export function isZeroedByPartner(key: string, valueOf: (key: string) => unknown): boolean {
  return (
    valueOf(key) === '0' &&
    coupledKeys(key).some(
      (partner) => partner.relation === 'zeroes' && valueOf(partner.key) !== '0',
    )
  );
}

/** The writes that bring these keys back to their saved values, those that spread farthest first. */
export function writesBack(keys: readonly string[], values: Values): Write[] {
  return keys
    .toSorted((a, b) => reach(b) - reach(a))
    .flatMap((key) => {
      const value = values.get(key) ?? null;
      return value === null || isZeroedByPartner(key, (each) => values.get(each))
        ? []
        : assignment(key, value);
    });
}

/** Gives every key that was found changed, and those that still are. */
async function restoreValues(
  backend: Backend,
  values: Values,
): Promise<{ found: Set<string>; left: string[] }> {
  const found = new Set<string>();
  for (let round = 0; ; round++) {
    const left = changedKeys(backend, values);
    if (left.length === 0 || round > ROUNDS) return { found, left };
    for (const key of left) found.add(key);
    for (const write of writesBack(left, values)) {
      // An interface that followed `default` back would stop following it if it were written.
      if (peekValue(backend, write.key) === write.value) continue;
      try {
        await writeValue(backend, write);
      } catch (error) {
        if (!isSystemError(error)) throw error;
      }
    }
  }
}

export interface Rollback {
  /** How many values were compared with the saved ones. */
  readonly compared: number;
  /** The keys that were put back though no step was known to affect them. */
  readonly unforeseen: readonly string[];
  /** The keys that are not as they were, and those `written` of which that cannot be told. */
  readonly unrestored: readonly string[];
}

export async function rollBack(
  backend: Backend,
  { values, affected }: SavedState,
  written: readonly string[],
): Promise<Rollback> {
  const { found, left } = await restoreValues(backend, values);
  const uncompared = written.filter((key) => typeof values.get(key) !== 'string');
  const expected = new Set([...affected, ...left]);
  return {
    compared: [...values.values()].filter((value) => value !== null).length,
    unforeseen: [...found].filter((key) => !expected.has(key)),
    unrestored: [...new Set([...left, ...uncompared])],
  };
}
