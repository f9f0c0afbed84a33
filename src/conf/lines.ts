/** The syntax of `sysctl.conf`. Every line keeps its exact text, so that edits can be lossless. */
import { normalizeKey } from '../kernel/key.js';

/** A part of a line's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type Syntax =
  | { readonly kind: 'blank' | 'comment' | 'invalid' }
  | { readonly kind: 'exclusion'; readonly key: string; readonly keySpan: Span }
  | {
      readonly kind: 'assignment';
      readonly key: string;
      readonly keySpan: Span;
      /** Everything after the `=`, trimmed: quotes and a trailing comment are part of it. */
      readonly value: string;
      readonly valueSpan: Span;
      /** Written as `-key = value`: its failure is tolerated. */
      readonly optional: boolean;
    };

export interface Line {
  readonly number: number;
  readonly text: string;
  /** The line end as written; empty if the last line has none. */
  readonly end: string;
  readonly syntax: Syntax;
}

/** Spaces from web pages and word processors, which no loader takes for one. U+DCA0 is Latin-1's. */
const WIDE_SPACES = '\u00a0\u2000-\u200a\u202f\u205f\u3000\udca0';
const INVISIBLES = '\u00ad\u200b\u200e\u200f\u2060\ufeff';
const WIDE_SPACE = new RegExp(`[${WIDE_SPACES}]`, 'gu');
const INVISIBLE = new RegExp(`[${INVISIBLES}]`, 'gu');
const ODD_SPACE = new RegExp(`[${WIDE_SPACES}${INVISIBLES}]`, 'u');

/** The text with ordinary spaces for odd ones, and without invisible characters. */
export function plainSpaces(text: string): string {
  return ODD_SPACE.test(text) ? text.replace(WIDE_SPACE, ' ').replace(INVISIBLE, '') : text;
}

/** The first odd space that a loader would trip over; those inside a comment do no harm. */
export function oddSpaceIn({ text, syntax }: Line): string | undefined {
  return ODD_SPACE.exec(syntax.kind === 'comment' ? text.slice(0, text.search(/[#;]/)) : text)?.[0];
}

export function nameOfSpace(space: string): string {
  if (space === '\u00a0' || space === '\udca0') return 'a no-break space';
  return `an unusual space (U+${space.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')})`;
}

function isSpace(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  if (code < 0x80) return code === 32 || (code >= 9 && code <= 13);
  const isHalfOfPair = (text.codePointAt(at - 1) ?? 0) > 0xffff;
  return !isHalfOfPair && ODD_SPACE.test(text.charAt(at));
}

function trimmed(text: string, from: number, to: number): Span {
  let [start, end] = [from, to];
  while (start < end && isSpace(text, start)) start++;
  while (end > start && isSpace(text, end - 1)) end--;
  return { start, end };
}

export function parseSyntax(text: string): Syntax {
  const { start, end } = trimmed(text, 0, text.length);
  if (start === end) return { kind: 'blank' };
  if ('#;'.includes(text.charAt(start))) return { kind: 'comment' };

  const optional = text[start] === '-';
  const equals = text.indexOf('=');
  const keySpan = trimmed(text, optional ? start + 1 : start, equals < 0 ? end : equals);
  const typedKey = plainSpaces(text.slice(keySpan.start, keySpan.end));
  const key = normalizeKey(typedKey);
  if (key === '' || /[ \t]/.test(key) || text.includes('\0')) return { kind: 'invalid' };
  if (equals < 0) return optional ? { kind: 'exclusion', key, keySpan } : { kind: 'invalid' };

  const valueSpan = trimmed(text, equals + 1, text.length);
  const value = plainSpaces(text.slice(valueSpan.start, valueSpan.end));
  return { kind: 'assignment', key, keySpan, value, valueSpan, optional };
}

/** The lines of a decoded file. Joining each one's `text` and `end` gives the file back. */
export function* parseLines(document: string): Generator<Line> {
  const lineEnd = /\r{0,2}\n|\r/g;
  for (let number = 1, start = 0; start < document.length; number++) {
    const match = lineEnd.exec(document);
    const text = document.slice(start, match?.index);
    const end = match?.[0] ?? '';
    yield { number, text, end, syntax: parseSyntax(text) };
    start += text.length + end.length;
  }
}

/** The text with LF for every line end that {@link parseLines} knows. */
export function plainLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r{0,2}\n|\r/g, '\n') : text;
}

/** The text of each line of a decoded file. */
export function lineTexts(document: string): string[] {
  const lines = plainLineEnds(document).split('\n');
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}
