/** Many times are kept in timer ticks, so their limits and rounding depend on `CONFIG_HZ`. */
import { keyWithRole } from '../keys/index.js';
import type { KernelView } from '../prediction.js';
import { INT_MAX } from './ranges.js';
import { numberOf } from './verdict.js';

/** That of every measured kernel, and of most others. */
export const USUAL_HZ = 250n;
export const LOWEST_HZ = 100n;

const RATES = [LOWEST_HZ, USUAL_HZ, 300n, 1000n];

/** No file states the rate, but one key boots with one second's worth of ticks. */
export function knownTickRate(view: KernelView): bigint | undefined {
  const second = numberOf(view, keyWithRole('ticks-per-second'));
  return RATES.find((rate) => rate === second);
}

export function tickRate(view: KernelView): bigint {
  return knownTickRate(view) ?? USUAL_HZ;
}

/** The seconds that fit an `int` of ticks. */
export function secondsRange(hz: bigint): string {
  return `${-INT_MAX / hz}..${INT_MAX / hz}`;
}
