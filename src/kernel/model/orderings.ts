/** Pairs of keys of which the kernel keeps the first at or below the second. */
import type { Limit } from '../keys/handling.js';
import { RECORDS } from '../keys/index.js';

export interface Ordering extends Omit<Limit, 'key'> {
  readonly low: string;
  readonly high: string;
}

const ORDERINGS = new Map<string, Ordering>();
for (const [low, { notAbove }] of RECORDS) {
  if (!notAbove) continue;
  const ordering = { ...notAbove, low, high: notAbove.key };
  ORDERINGS.set(low, ordering);
  if (!notAbove.oneSided) ORDERINGS.set(ordering.high, ordering);
}

/** The ordering that a write to `key` must respect. */
export function orderingOf(key: string): Ordering | undefined {
  return ORDERINGS.get(key);
}
