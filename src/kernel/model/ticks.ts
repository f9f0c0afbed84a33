/** Many times are kept in timer ticks, so their limits and rounding depend on `CONFIG_HZ`. */
import type { KernelView } from '../prediction.js';
import { INT_MAX } from './ranges.js';
import { numberOf } from './verdict.js';

/** That of every measured kernel, and of most others. */
export const USUAL_HZ = 250n;
export const LOWEST_HZ = 100n;

const RATES = [LOWEST_HZ, USUAL_HZ, 300n, 1000n];

/** No file states the rate, but this key boots with one second's worth of ticks. */
export function knownTickRate(view: KernelView): bigint | undefined {
  const second = numberOf(view, 'net.ipv4.route.error_cost');
  return RATES.find((rate) => rate === second);
}

export function tickRate(view: KernelView): bigint {
  return knownTickRate(view) ?? USUAL_HZ;
}

/** The seconds that fit an `int` of ticks. */
export function secondsRange(hz: bigint): string {
  return `${-INT_MAX / hz}..${INT_MAX / hz}`;
}
