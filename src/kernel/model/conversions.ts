/** What a number reads back as, where the kernel keeps it in another form than it was given. */

/** The number that was there before, and the kernel's timer frequency (`CONFIG_HZ`). */
type Convert = (value: bigint, previous: bigint, hz: bigint) => bigint;

const roundUp = (value: bigint, step: bigint): bigint => ((value + step - 1n) / step) * step;

export function powerOfTwoFrom(value: bigint): bigint {
  return value <= 1n ? value : 1n << BigInt((value - 1n).toString(2).length);
}

/** The probe gives each key the first of these that explains all that it read back. */
export const CONVERSIONS = {
  exactly: (value) => value,
  nothing: (_, previous) => previous,
  boolean: (value) => (value === 0n ? 0n : 1n),
  milliseconds: (value, _, hz) => roundUp(roundUp(value * hz, 1000n), hz) / hz,
  centiseconds: (value, _, hz) =>
    value < 0n ? 0n : (BigInt.asIntN(32, (value * hz) / 100n) * 100n) / hz,
  'power of two': powerOfTwoFrom,
  'whole pages': (value) => powerOfTwoFrom(value < 4096n ? 4096n : value),
  'hash buckets': (value) => roundUp(value, 512n),
  /** None of the above: the model can only assume that the number is kept. */
  somehow: (value) => value,
} as const satisfies Record<string, Convert>;

export type Conversion = keyof typeof CONVERSIONS;
