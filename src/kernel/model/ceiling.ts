/** The least that a limit is by default. */
import { amountOf } from '../evidence/quantities.js';
import type { KernelView } from '../prediction.js';
import { measurementsFor } from './releases.js';
import { integersIn } from './verdict.js';

/** The memory of the measured machines. A default that is sized from memory is no lower with more. */
export const MEASURED_MEMORY = { bytes: 1.85 * 2 ** 30, words: '2 GiB' };

/** Undefined if it was not measured, or is sized from memory and the target has less. */
export function defaultCeiling(
  view: KernelView,
  key: string,
  field: number,
): { stock: bigint; isSized: boolean } | undefined {
  const measurements = measurementsFor(key, view.machine().release);
  const isSized = measurements.some(({ varies }) => varies);
  if (isSized && (amountOf(view, 'memory')?.amount ?? Infinity) < MEASURED_MEMORY.bytes) return;
  // Of the kernels that the target might be, the one with the lowest default decides.
  const [stock] = measurements
    .flatMap((facts) => integersIn(facts.stock)?.[field] ?? [])
    .sort((a, b) => Number(a - b));
  return stock === undefined ? undefined : { stock, isSized };
}
