/** A write to a key that holds one integer or several. */
import { counted } from '../../base/words.js';
import { coupledKeys } from '../coupling.js';
import type { Remark } from '../prediction.js';
import { isOneWay } from '../traits.js';
import { constrain } from './constraints.js';
import { CONVERSIONS } from './conversions.js';
import type { Facts } from './measurement.js';
import { octalRemarks, parseInteger, splitWords, whyNoInteger } from './number-syntax.js';
import { inRanges, rangesInWords } from './ranges.js';
import { tickRate } from './ticks.js';
import { quoted, integersIn, refused, type Verdict, type Write } from './verdict.js';

/** Fields are stored one by one, so those before a bad one stay written. */
export function writeIntegers(write: Write, facts: Facts, takes: readonly string[]): Verdict {
  const before = fieldsBefore(write, facts, takes.length);
  const { words, rest } = splitWords(write.text, before.length);
  if (words.length === 0) return refused(`the value is empty: it takes ${wordsFor(takes)}`);

  const fields = [...before];
  const remarks: Remark[] = [];
  for (const [index, word] of words.entries()) {
    const ranges = takes[index] ?? takes.at(-1) ?? '';
    const given = parseInteger(word);
    const value = given !== undefined && facts.wraps ? BigInt.asIntN(32, given) : given;
    if (given !== undefined && given < 0n && facts.dropsNegatives) {
      remarks.push({ kind: 'ignored-text', message: `the kernel ignores ${word}: it is negative` });
      continue;
    }
    if (given === undefined || value === undefined || !inRanges(ranges, value)) {
      const oneWay = given === undefined ? undefined : whyNoWayBack(write, facts, given);
      if (oneWay !== undefined) return refused(oneWay);
      const fault = given === undefined ? whyNoInteger(word) : `${given} is out of range`;
      const subject = before.length > 1 ? `field ${index + 1}` : 'it';
      const remedy = given === 0n ? howToZero(write) : '';
      const verdict = refused(`${fault}: ${subject} takes ${rangesInWords(ranges)}${remedy}`);
      return index === 0 || facts.atomic ? verdict : { ...verdict, value: fields.join('\t') };
    }
    fields[index] = convert(write, facts, value, before[index] ?? 0n);
    remarks.push(...octalRemarks(word, given));
  }

  const outcome = constrain(write, fields, before);
  if (!Array.isArray(outcome)) return outcome;
  const kept = outcome.slice(0, words.length);
  if (kept.some((field, index) => field !== parseInteger(words[index] ?? ''))) {
    remarks.push({
      kind: 'adjusted',
      message: `${words.join(' ')} reads back as ${kept.join(' ')}`,
    });
  }
  if (rest !== '') {
    const message = `the kernel reads ${counted(before.length, 'number')} and ignores ${quoted(rest)}`;
    remarks.push({ kind: 'ignored-text', message });
  }
  return { value: outcome.join('\t'), remarks };
}

/** The bounds of a one-way switch leave out the value that it boots with. */
function whyNoWayBack(
  { key, present }: Write,
  { stock }: Facts,
  given: bigint,
): string | undefined {
  if (!isOneWay(key) || String(given) !== stock) return undefined;
  return present !== undefined && isOneWay(key, present)
    ? `it is a one-way switch, locked at ${present}: only a reboot undoes it`
    : `it is a one-way switch that starts at ${given}, which cannot be written; leave it unset`;
}

/** `vm.dirty_bytes` reads 0 while its partner is in force, so people try to write that back. */
function howToZero({ key }: Write): string {
  const partner = coupledKeys(key).find(({ relation }) => relation === 'zeroes');
  return partner ? `; to make it 0, set ${partner.key}` : '';
}

/** The target knows best how long a vector is: some have a field for each memory zone. */
function fieldsBefore({ present }: Write, { stock }: Facts, measured: number): readonly bigint[] {
  return integersIn(present) ?? integersIn(stock) ?? Array<bigint>(measured).fill(0n);
}

function convert(write: Write, { stores }: Facts, value: bigint, previous: bigint): bigint {
  return stores ? CONVERSIONS[stores](value, previous, tickRate(write.view)) : value;
}

/** What all the fields take, in words. */
export function wordsFor(takes: readonly string[]): string {
  const words = takes.map(rangesInWords);
  if (takes.length === 1) return words.join('');
  return `${takes.length} integers${new Set(words).size === 1 ? `, each ${words[0] ?? ''}` : `: ${words.join('; ')}`}`;
}
