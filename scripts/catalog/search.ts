/** Finds the integers that a key takes, by asking. */
import type { Range } from '../../src/kernel/model/ranges.js';

const powers = (...exponents: number[]): bigint[] => exponents.map((n) => 2n ** BigInt(n));

/** Small numbers, where the gaps are; then ever larger steps, with the limits of the C types. */
export const LANDMARKS: readonly bigint[] = [
  ...[1n - 2n ** 64n, -(2n ** 32n), -(2n ** 31n), -1024n, -2n, -1n],
  ...[0n, 1n, 2n, 3n, 4n, 5n, 7n, 8n, 101n, 1001n],
  ...powers(4, 6, 8, 12, 14, 16, 20, 24, 28, 31, 32, 48, 63),
  2n ** 64n - 1n,
];

export const ascending = (a: bigint, b: bigint): number => Number(a - b);

/** Asks at each landmark, in the order given, and bisects wherever two neighbours disagree. */
export function searchRanges(
  landmarks: readonly bigint[],
  accepts: (value: bigint) => boolean,
): Range[] {
  const verdicts = new Map([...new Set(landmarks)].map((value) => [value, accepts(value)]));
  const points = [...verdicts.keys()].sort(ascending);
  const ranges: Range[] = [];
  let min = 0n;
  for (const [index, point] of points.entries()) {
    if (!verdicts.get(point)) continue;
    const [before, after] = [points[index - 1], points[index + 1]];
    if (before === undefined || !verdicts.get(before)) min = edge(point, before ?? point, accepts);
    if (after === undefined || !verdicts.get(after)) {
      ranges.push([min, edge(point, after ?? point, accepts)]);
    }
  }
  return ranges;
}

/** The last accepted number on the way from `good` to `bad`. */
function edge(good: bigint, bad: bigint, accepts: (value: bigint) => boolean): bigint {
  const step = bad > good ? 1n : -1n;
  // Most limits lie right at a landmark.
  const guesses = [bad - step, good + step];
  while ((bad - good) * step > 1n) {
    const guess = guesses.shift() ?? (good + bad) / 2n;
    if (accepts(guess)) good = guess;
    else bad = guess;
  }
  return good;
}
