/** A value in words. */
import { setBits } from '../base/bits.js';
import type { Description } from '../kernel/keys/record.js';
import { plainFields } from '../sysctl/value.js';

/** A whole value, one of its bits or one of its fields, with what it means. */
export interface Part {
  readonly value: string;
  readonly meaning: string;
}

export function decodeValue(
  value: string,
  { values = {}, bits, fields }: Partial<Description>,
): Part[] {
  const numbers = plainFields(value);
  const plain = numbers.join(' ');
  // A named value beats the bits: kernel.sysrq is a mask, except for 1.
  const named = Object.entries(values).find(([name]) => name === plain);
  if (named) return [{ value: plain, meaning: named[1] }];
  if (fields) return numbers.map((each, at) => ({ value: each, meaning: fields[at] ?? 'unknown' }));
  if (!bits || !/^\d{1,20}$/.test(plain)) return [];
  return setBits(BigInt(plain))
    .map((bit) => String(1n << BigInt(bit)))
    .map((each) => ({ value: each, meaning: bits[each] ?? 'unknown' }));
}
