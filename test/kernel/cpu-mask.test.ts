import fc from 'fast-check';
import { expect, it } from 'vitest';
import { setBits } from '../../src/base/bits.js';
import { formatList, formatMask, parseList, parseMask, setOf } from '../../src/kernel/cpu-mask.js';

it.each([
  [[0, 2, 3], 4, 'd', '0,2-3'],
  [[0], 5, '01', '0'],
  [[31, 32], 33, '1,80000000', '31-32'],
  [[1], 64, '00000000,00000002', '1'],
  [[64], 72, '01,00000000,00000000', '64'],
])('spells CPUs %j of %i as the kernel does', (cpus, count, mask, list) => {
  expect([formatMask(setOf(cpus), count), formatList(setOf(cpus))]).toEqual([mask, list]);
});

it('reads back what it writes', () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(299)), (cpus) => {
      const set = setOf(cpus);
      expect(parseMask(formatMask(set, 300), 300)).toBe(set);
      expect(parseList(formatList(set), 300)).toBe(set);
      expect(setBits(set)).toEqual(cpus.toSorted((a, b) => a - b));
    }),
    { seed: 5 },
  );
});

it('never takes a CPU that the machine cannot have, whatever the text', () => {
  const unit = fc.constantFrom(...'0129fN,-:/ x', 'all', '99999999999999999999');
  fc.assert(
    fc.property(fc.string({ unit }), fc.constantFrom(parseList, parseMask), (text, parse) => {
      const set = parse(text, 40);
      return typeof set === 'string' || set < 2n ** 40n;
    }),
    { seed: 5, numRuns: 2000 },
  );
});
