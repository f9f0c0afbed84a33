/**
 * Finds what a write does to other keys, by comparing all of them around it. That is done twice:
 * with the others as they booted, and with all of them changed, since a write that resets another
 * key shows nothing while that is still at its default.
 */
import { interfaceOf, withInterface } from '../../src/kernel/key.js';
import type { SideEffect } from '../../src/kernel/model/measurement.js';
import { changedFrom, knobOf, readAll, restore, type Values } from './tree.js';

/** Reading every key is slow under emulation, so this many writes share the first comparison. */
const BATCH = 24;

const SMALL = ['0', '1', '2'];

/** What larger numbers do to another key is no table, but arithmetic. */
const isMode = (value: string): boolean => SMALL.includes(value) || /^[a-z]/.test(value);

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
  const toggle = (key: string): void => {
    const knob = knobOf(key);
    knob.write((knob.read() === boot.get(key) ? alternatives : boot).get(key) ?? '');
  };

  const reach = new Map<string, Set<string>>();
  const suspect = (key: string, other: string): void =>
    void reach.set(key, (reach.get(key) ?? new Set<string>()).add(other));
  for (const state of states) {
    restore(state);
    for (let start = 0; start < writable.length; start += BATCH) {
      const batch = writable.slice(start, start + BATCH);
      const suspects = disturbedBy(batch, [...boot.keys()], toggle);
      for (const key of suspects.length > 0 ? batch : []) {
        restore(state, [...batch, ...suspects]);
        // Of two keys that reset each other, one is reset in either state, and shows nothing.
        for (const other of disturbedBy([key], suspects, toggle)) {
          suspect(key, other);
          if (alternatives.has(other)) suspect(other, key);
        }
      }
      restore(state, [...batch, ...suspects]);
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
    restore(boot);
  }
  return effects;
}

/** Changes each key of `batch` and changes it back; returns which others moved meanwhile. */
function disturbedBy(
  batch: readonly string[],
  watched: readonly string[],
  toggle: (key: string) => void,
): string[] {
  const round = (): string[] => {
    const outside = readAll(watched.filter((key) => !batch.includes(key)));
    const inside = batch.flatMap((key) => {
      const before = readAll(batch.filter((other) => other !== key));
      toggle(key);
      return changedFrom(before);
    });
    return [...inside, ...changedFrom(outside)];
  };
  return [...new Set([...round(), ...round()])];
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
