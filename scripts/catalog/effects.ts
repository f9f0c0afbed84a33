/**
 * Finds what a write does to other keys, by comparing all of them around it. That is done twice:
 * with the others as they booted, and with all of them changed, since a write that resets another
 * key shows nothing while that is still at its default.
 */
import { interfaceOf, withInterface } from '../../src/kernel/key.js';
import type { SideEffect } from '../../src/kernel/model/measurement.js';
import { knobOf, readAll, restore, type Values } from './tree.js';

/** Reading every key is slow under emulation, so this many writes share the first comparison. */
const BATCH = 64;

const SMALL = ['0', '1', '2'];

/** What larger numbers do to another key is no table, but arithmetic. */
const isMode = (value: string): boolean => SMALL.includes(value) || /^[a-z]/.test(value);

type Known = Map<string, string | undefined>;

interface Observation {
  /** What the written key reads, and whether that is new. */
  readonly written: string;
  readonly isChange: boolean;
  readonly before: Values;
  readonly after: Values;
}

/** By the key that is written. `boot` holds the keys to compare: none that changes by itself. */
export function probeEffects(
  boot: Values,
  alternatives: ReadonlyMap<string, string>,
): Map<string, SideEffect[]> {
  const writable = [...alternatives.keys()].filter((key) => boot.has(key));
  const states = [boot, new Map([...boot, ...alternatives].filter(([key]) => boot.has(key)))];

  const reach = new Map<string, Set<string>>();
  const suspect = (key: string, other: string): void =>
    void reach.set(key, (reach.get(key) ?? new Set<string>()).add(other));
  for (const [start, goal] of [states, states.toReversed()] as [Values, Values][]) {
    restore(start);
    const known = new Map(readAll(boot.keys()));
    // The way back is in reverse, so that each key is once written before each other one.
    const trip = (keys: string[], watched: string[]): string[] => [
      ...new Set([
        ...disturbedBy(keys, goal, watched, known),
        ...disturbedBy(keys.toReversed(), start, watched, known),
      ]),
    ];
    const reset = (keys: string[]): void => {
      restore(start, keys);
      movedSince(known, keys);
    };
    for (let at = 0; at < writable.length; at += BATCH) {
      const batch = writable.slice(at, at + BATCH);
      const suspects = trip(batch, [...boot.keys()]);
      reset([...batch, ...suspects]);
      for (const key of suspects.length > 0 ? batch : []) {
        const moved = trip([key], suspects);
        if (moved.length > 0) reset([key, ...suspects]);
        for (const other of moved) {
          suspect(key, other);
          // Of two keys that reset each other, one is reset in either state, and shows nothing.
          if (alternatives.has(other)) suspect(other, key);
        }
      }
    }
  }
  restore(boot);

  const effects = new Map<string, SideEffect[]>();
  for (const [key, others] of reach) {
    const [stock = '', alternative = ''] = [boot.get(key), alternatives.get(key)];
    const doubled = alternative.replace(/\d+/, (digits) => `${BigInt(digits) * 2n}`);
    const values = [...new Set([alternative, doubled, stock, ...SMALL])];
    const seen = states.flatMap((state) => observe(key, values, [...others], state));
    const disturbed = [...others].sort().filter((other) => seen.some(moves(other)));
    effects.set(
      key,
      disturbed.map((other) => describe(key, stock, other, seen)),
    );
    restore(boot, [key, ...others]);
  }
  restore(boot);
  return effects;
}

/** The keys that are no longer as `known` has them, which is brought up to date. */
function movedSince(known: Known, keys: readonly string[]): string[] {
  return keys.filter((key) => {
    const [before, now] = [known.get(key), knobOf(key).read()];
    known.set(key, now);
    return now !== before;
  });
}

/** Gives `keys` their `values`; returns those that moved before their turn, or after it. */
function disturbedBy(keys: string[], values: Values, watched: string[], known: Known): string[] {
  const early = keys.flatMap((key) => {
    const moved = movedSince(known, [key]);
    known.set(key, knobOf(key).write(values.get(key) ?? '').value);
    return moved;
  });
  return [...early, ...movedSince(known, watched)];
}

/** Each value is written twice, to tell what a change does from what any write does. */
function observe(key: string, values: string[], others: string[], state: Values): Observation[] {
  const knob = knobOf(key);
  return values
    .flatMap((value) => [value, value])
    .flatMap((value) => {
      restore(state, others);
      const [present, before] = [knob.read(), readAll(others)];
      const { error, value: written } = knob.write(value);
      if (error || written === undefined) return [];
      return { written, isChange: written !== present, before, after: readAll(others) };
    });
}

const moves =
  (other: string) =>
  ({ before, after }: Observation): boolean =>
    before.get(other) !== after.get(other);

function describe(key: string, stock: string, other: string, seen: Observation[]): SideEffect {
  const always = seen.filter(moves(other)).some(({ isChange }) => !isChange);
  const telling = seen.filter(({ isChange }) => always || isChange);
  const becomes = outcomeOf(other, telling, isMode(stock));
  const from = (['all', 'default'] as const).find((name) => name === interfaceOf(key));
  return {
    ...(from && { from }),
    key: interfaceOf(other) === 'lo' ? withInterface(other, '*') : other,
    ...(becomes && { becomes }),
    ...(becomes && always && { always }),
  };
}

function outcomeOf(other: string, seen: Observation[], hasModes: boolean): SideEffect['becomes'] {
  if (seen.every(({ written, after }) => after.get(other) === written)) return 'same';
  const resultOf = (some: readonly Observation[]): string | undefined => {
    const [result, ...more] = new Set(some.map(({ after }) => after.get(other)));
    return more.length === 0 && some.some(moves(other)) ? result : undefined;
  };
  const values = [...new Set(seen.map(({ written }) => written))].sort();
  const constant = resultOf(seen);
  if (constant !== undefined && values.length > 1) return { '*': constant };
  const table = values.filter(isMode).flatMap((value) => {
    const result = resultOf(seen.filter(({ written }) => written === value));
    return result === undefined ? [] : [[value, result] as const];
  });
  return hasModes && table.length > 0 ? Object.fromEntries(table) : undefined;
}
