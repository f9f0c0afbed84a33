import fc from 'fast-check';

/** Checks a property with the same seed each time, so that a failure can be repeated. */
export function holds<T>(arbitrary: fc.Arbitrary<T>, check: (value: T) => void, numRuns = 500) {
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    { seed: 20_011, numRuns },
  );
}

/** Strings made of these pieces, which find more corners than random characters do. */
export function madeOf(pieces: string[], maxLength = 20) {
  return fc
    .array(fc.constantFrom(...pieces), { maxLength, size: 'max' })
    .map((parts) => parts.join(''));
}

export const anyBytes = fc
  .uint8Array({ maxLength: 80, size: 'max' })
  .map((bytes) => Buffer.from(bytes));
