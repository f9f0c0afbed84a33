/** Sets of integers, written as `0,8..2147483647`. An end may be left open: `1..`, `..-1`. */
import { memoized } from '../../base/memoized.js';
import { listed } from '../../base/words.js';

export type Range = readonly [min: bigint, max: bigint];

export const INT_MAX = 2n ** 31n - 1n;
export const ULONG_MAX = 2n ** 64n - 1n;

export const INT = `${-INT_MAX - 1n}..${INT_MAX}`;
export const NOT_NEGATIVE = `0..${INT_MAX}`;
export const POSITIVE = `1..${INT_MAX}`;
export const NOT_ZERO = '..-1,1..';
export const UINT = `0..${2n ** 32n - 1n}`;
export const ULONG = `0..${ULONG_MAX}`;

const parseRanges = memoized(
  (text): readonly Range[] =>
    (text.match(/[^,]+/g) ?? []).map((part) => {
      const [min = '', max = min] = part.split('..');
      return [min === '' ? -ULONG_MAX : BigInt(min), max === '' ? ULONG_MAX : BigInt(max)];
    }),
  Infinity,
);

export function formatRanges(ranges: readonly Range[]): string {
  return ranges.map(([min, max]) => (min === max ? `${min}` : `${min}..${max}`)).join(',');
}

export function inRanges(text: string, value: bigint): boolean {
  return parseRanges(text).some(([min, max]) => min <= value && value <= max);
}

/** `0 or 1`, `only 1`, `0 or 8 to 100`. */
export function rangesInWords(text: string): string {
  const ranges = parseRanges(text);
  if (ranges.some(([min]) => min < -(2n ** 32n))) return 'any integer';
  // A range up there exists only because the kernel's own check overflows.
  const parts = ranges
    .filter(([min]) => min < 2n ** 63n)
    .flatMap(([min, max]) =>
      max - min > 1n ? [`${min} to ${max}`] : [...new Set([`${min}`, `${max}`])],
    );
  return /^-?\d+$/.test(text) ? `only ${text}` : listed(parts, 'or');
}
