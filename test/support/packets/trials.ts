/** What the records say is in force, against what a real kernel does with real packets. */
import { expect } from 'vitest';
import { withInterface } from '../../../src/kernel/key.js';
import { valueInForce } from '../../../src/kernel/model/in-force.js';
import { isMet, needsOf } from '../../../src/kernel/model/needs.js';
import type { KernelView } from '../../../src/kernel/prediction.js';
import { viewShowing } from '../view.js';
import type { Subject } from './subjects.js';

export const SCRIPTS = import.meta.dirname;

type Writes = [key: string, value: number][];

/** The input of experiments.py: one experiment, after each list of writes. */
export const trialsOf = (experiment: string, writes: Writes[]) =>
  JSON.stringify({ experiment, writes });

/** The write to `all` comes last, so that it shows whether it is copied. */
export function everyPair({ key, experiment, values = [0, 1], given = [{}] }: Subject) {
  const pairs = values.flatMap((all) =>
    values.map((own): Writes => [
      [key, own],
      [withInterface(key, 'all'), all],
    ]),
  );
  return trialsOf(
    experiment,
    given.flatMap((others) => pairs.map((pair) => [...Object.entries(others), ...pair])),
  );
}

export function resultsIn({ stdout, stderr }: { stdout: string; stderr: string }) {
  expect(stderr).toBe('');
  return stdout
    .trim()
    .split('\n')
    .map((line) => {
      const { release, writes, files, seen } = JSON.parse(line);
      const view = viewShowing((path) => files[path], release);
      return { writes: writes.join(' '), seen, view };
    });
}

/** The value in force, or 0 if the records say that another key keeps it from acting. */
export function acting(view: KernelView, key: string) {
  const { value } = valueInForce(view, key)!;
  const needs = needsOf(key, view.machine().release, value);
  return needs.every((need) => isMet(view, need, key)) ? Number(value) : 0;
}

export function expectAsRecorded(
  { key, sees = Boolean }: Subject,
  results: ReturnType<typeof resultsIn>,
) {
  expect(results.map(({ writes, seen }) => `${writes}: ${seen}`)).toEqual(
    results.map(({ writes, view }) => `${writes}: ${sees(acting(view, key))}`),
  );
  expect(new Set(results.map(({ seen }) => seen)).size, 'different outcomes').toBeGreaterThan(1);
}
