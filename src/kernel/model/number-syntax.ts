/** Integers as the kernel reads them under `/proc/sys`. */
import type { Remark } from '../prediction.js';
import { ULONG_MAX } from './ranges.js';
import { quoted } from './verdict.js';

/** The kernel copies a number into a buffer that holds no more characters than this. */
const LONGEST_NUMBER = 20;

/** Decimal, hexadecimal after `0x`, octal after `0`. There is no plus sign. */
export function parseInteger(word: string): bigint | undefined {
  const match = /^(-?)(?:(0x[\da-f]+|[1-9]\d*)|(0[0-7]*))$/i.exec(word);
  if (!match || word.length > LONGEST_NUMBER) return undefined;
  const [, minus, plain, octal = ''] = match;
  const size = BigInt(plain ?? `0o${octal}`);
  if (size > ULONG_MAX) return undefined;
  return minus ? -size : size;
}

const MISTAKES: readonly (readonly [pattern: RegExp, hint: string])[] = [
  [/["']/, 'the kernel does not strip quotes'],
  [/[#;]/, 'the kernel knows no comments'],
  [/^-?0\d*[89]\d*$/, 'a leading zero means octal'],
  [/^-?\d+$/, 'it is too long'],
  [/^\+/, 'leave out the plus sign'],
  [/^\d+(?:[,_]\d{3})+$/, 'leave out the separators'],
  [/^\d+(?:[,:-]\d+)*[,:-]\d*$/, 'only spaces separate fields'],
  [/^\d+(?:[kmgt]i?b?|m?s|[hd%])$/i, 'the kernel knows no units'],
  [/\r/, 'it ends in a carriage return'],
];

/** Why {@link parseInteger} rejects a word. */
export function whyNoInteger(word: string): string {
  const hint = MISTAKES.find(([pattern]) => pattern.test(word.slice(0, 80)))?.[1];
  return `${quoted(word)} is not a valid integer${hint ? ` (${hint})` : ''}`;
}

export function octalRemarks(word: string, value: bigint): Remark[] {
  if (!/^-?0\d+$/.test(word) || BigInt(word) === value) return [];
  return [{ kind: 'octal', message: `${word} is read as octal, which makes it ${value}` }];
}

/** The first `count` words of a write, and the text that the kernel then leaves unread. */
export function splitWords(text: string, count: number): { words: string[]; rest: string } {
  // Any white space may come before a number, but only these three may end one.
  const word = /[ \t-\r]*([^ \t-\r][^ \t\n]*)/y;
  const words: string[] = [];
  let end = 0;
  while (words.length < count) {
    const found = word.exec(text)?.[1];
    if (found === undefined) break;
    words.push(found);
    end = word.lastIndex;
  }
  return { words, rest: text.slice(end).trim() };
}
