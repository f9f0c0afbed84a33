import { excerpt } from '../base/printable.js';

/**
 * Reads one line from left to right. Each method skips blanks, takes one field, and throws a
 * SyntaxError that says what it expected if the field is not there.
 */
export interface Fields {
  /** Starts on the line between these offsets of the text. */
  open(start: number, end: number): void;
  atEnd(): boolean;
  /** Takes this text if it comes next. */
  accept(literal: string): boolean;
  expect(literal: string): void;
  /** Everything up to the next blank. */
  word(): string;
  /** A decimal integer that a double holds exactly. */
  int(): number;
  /** A hexadecimal integer, with or without `0x`: of exactly so many digits, if `digits` is given. */
  hex(digits?: number): number;
  /** A decimal integer of any size, as text. */
  counter(): string;
  /** The groups of a pattern that starts with `^`, if it comes next. An unused group is empty. */
  find(pattern: RegExp): Groups | undefined;
  match(pattern: RegExp, expected: string): Groups;
  /** The rest of the line, blanks and all. */
  rest(): string;
  fail(expected: string): never;
}

/** The whole match, then its groups: as many as any pattern here has. */
type Groups = readonly [string, string, string, string, string, ...string[]];

const [TAB, SPACE] = [9, 32];

/** The value of each ASCII digit or letter; -1 for other characters. */
const DIGITS = Int8Array.from({ length: 128 }, (_, code) => {
  const value = parseInt(String.fromCharCode(code), 36);
  return Number.isNaN(value) ? -1 : value;
});

/** Numbers are read in place: slicing a large table into words would take most of the time. */
export function fieldsOf(text: string): Fields {
  let [at, end] = [0, 0];

  const isBlank = (index: number): boolean =>
    text.charCodeAt(index) === SPACE || text.charCodeAt(index) === TAB;
  const digitAt = (index: number): number =>
    index < end ? (DIGITS[text.charCodeAt(index)] ?? -1) : -1;

  function atEnd(): boolean {
    while (at < end && isBlank(at)) at++;
    return at >= end;
  }

  function accept(literal: string): boolean {
    if (atEnd() || !text.startsWith(literal, at)) return false;
    at += literal.length;
    return true;
  }

  function fail(expected: string): never {
    const found = atEnd() ? 'the end of the line' : `"${excerpt(word())}"`;
    throw new SyntaxError(`expected ${expected}, found ${found}`);
  }

  function word(): string {
    if (atEnd()) fail('another field');
    const start = at;
    while (at < end && !isBlank(at)) at++;
    return text.slice(start, at);
  }

  function number(radix: number, expected: string, digits?: number): number {
    const limit = digits === undefined ? end : at + digits;
    let [next, value] = [at, 0];
    for (let digit; next < limit && (digit = digitAt(next)) >= 0; next++) {
      value = digit < radix ? value * radix + digit : NaN;
    }
    const isShort = digits === undefined ? next === at : next < limit;
    if (isShort || !Number.isSafeInteger(value)) fail(expected);
    at = next;
    return value;
  }

  function find(pattern: RegExp): Groups | undefined {
    atEnd();
    const groups: (string | undefined)[] | null = pattern.exec(text.slice(at, end));
    if (!groups) return undefined;
    const [all = '', a = '', b = '', c = '', d = '', ...more] = groups;
    at += all.length;
    return [all, a, b, c, d, ...more.map((group) => group ?? '')];
  }

  const match: Fields['match'] = (pattern, expected) => find(pattern) ?? fail(expected);

  return {
    atEnd,
    accept,
    word,
    find,
    match,
    fail,
    open(start, stop) {
      at = start;
      end = stop;
    },
    expect: (literal) => accept(literal) || fail(`"${literal}"`),
    int: () => (accept('-') ? 0 - number(10, 'a number') : number(10, 'a number')),
    hex(digits) {
      accept('0x');
      return number(16, 'a hexadecimal number', digits);
    },
    counter: () => match(/^-?\d+\b/, 'a number')[0],
    rest: () => text.slice(at, (at = end)),
  };
}
