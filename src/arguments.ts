/** What the library asks of its arguments. JavaScript callers get no help from the types. */
import { inspect } from 'node:util';
import { UsageError } from './base/errors.js';
import { didYouMean, nearest } from './base/nearest.js';
import { excerpt } from './base/printable.js';
import { listed } from './base/words.js';
import { LOADERS } from './conf/search-path.js';

/** What an argument must be: in words, and as a test. */
export interface Shape {
  readonly words: string;
  readonly fits: (value: unknown) => boolean;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

const hasText = (value: unknown, ...fields: string[]): boolean =>
  isObject(value) && fields.every((field) => typeof value[field] === 'string');

export function arrayOf({ words, fits }: Shape): Shape {
  return {
    words: `an array in which each is ${words}`,
    fits: (value) => Array.isArray(value) && Array.from(value).every(fits),
  };
}

export function oneOf(...shapes: Shape[]): Shape {
  return {
    words: listed(
      shapes.map(({ words }) => words),
      'or',
    ),
    fits: (value) => shapes.some(({ fits }) => fits(value)),
  };
}

export function exactly(word: string): Shape {
  return { words: `'${word}'`, fits: (value) => value === word };
}

export const STRING: Shape = { words: 'a string', fits: (value) => typeof value === 'string' };
export const NUMBER: Shape = { words: 'a number', fits: (value) => typeof value === 'number' };
export const BOOLEAN: Shape = {
  words: 'true or false',
  fits: (value) => typeof value === 'boolean',
};
export const REGEXP: Shape = { words: 'a RegExp', fits: (value) => value instanceof RegExp };
export const SIGNAL: Shape = {
  words: 'an AbortSignal',
  fits: (value) => value instanceof AbortSignal,
};
export const LOADER = oneOf(...LOADERS.map(exactly));
export const FILE: Shape = {
  words: '{ file, text }',
  fits: (value) => hasText(value, 'file', 'text'),
};

export const SNAPSHOT: Shape = {
  words: '{ snapshot: DIRECTORY }',
  // The backend itself says that an undefined directory is none.
  fits: (value) =>
    isObject(value) && 'snapshot' in value && (!value.snapshot || hasText(value, 'snapshot')),
};

export const BACKEND: Shape = {
  words: 'a backend',
  fits: (value) => isObject(value) && typeof value.read === 'function',
};

export const PLAN: Shape = {
  words: 'what plan() returned',
  fits: (value) => isObject(value) && Array.isArray(value.steps) && Array.isArray(value.notices),
};

/** A Map or a promise has no entries of its own, and would pass for an empty plan. */
export const VALUES: Shape = {
  words: 'an object of values by key',
  fits: (value) => Object.prototype.toString.call(value) === '[object Object]',
};

export const VALUE: Shape = {
  words: 'a string, a bigint or a safe integer',
  fits: (value) => ['string', 'bigint'].includes(typeof value) || Number.isSafeInteger(value),
};

/** `name` is the argument as the manual calls it, such as `list: names`. */
export function expectShape(name: string, value: unknown, { words, fits }: Shape): void {
  if (fits(value)) return;
  const given = inspect(value, { depth: 1, breakLength: Infinity });
  throw new UsageError(`${name} must be ${words}, not ${excerpt(given)}`);
}

/** An option that is nearly a known one is an error: `{ atomc: true }` must not write unguarded. */
export function expectOptions(call: string, options: unknown, shapes: Record<string, Shape>): void {
  expectShape(`${call}: options`, options, { ...VALUES, words: 'an object' });
  for (const [name, value] of Object.entries(options as object)) {
    const shape = Object.hasOwn(shapes, name) ? shapes[name] : undefined;
    if (shape && value !== undefined) expectShape(`${call}: ${name}`, value, shape);
    const meant = shape ? [] : nearest(name, Object.keys(shapes));
    if (meant.length > 0)
      throw new UsageError(`${call}: there is no option ${name}${didYouMean(meant)}`);
  }
}
