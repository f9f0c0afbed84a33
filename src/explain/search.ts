/** Finding keys by what they do. */
import { catalogKeys, describeKey } from '../kernel/catalog.js';

export interface Match {
  readonly key: string;
  readonly meaning: string | null;
  /** The first version of Linux that lacks the key. */
  readonly removed: string | null;
  /** The error message that was searched for, if this key causes it. */
  readonly message: string | null;
}

const FILLERS = new Set('a an and are for how in is many much of on the to what'.split(' '));

const wordsOf = (text: string): string[] =>
  text
    .toLowerCase()
    .replaceAll('neighbour', 'neighbor')
    .match(/[\p{L}\d]+/gu) ?? [];

/** Enough to let `swapping` find `swap`, and `files` find `file`. */
function stemOf(word: string): string {
  return word.length < 5
    ? word
    : word.replace(/(\w)\1(?:ing|ed)$/, '$1').replace(/(?:ing|ed|s)$/, '');
}

/** People type a part of a message, or paste a line of a log that has the whole of it. */
function isQuoted(message: string, typed: readonly string[]): boolean {
  const words = wordsOf(message);
  const isPart = typed.length > 2 && ` ${words.join(' ')} `.includes(` ${typed.join(' ')} `);
  return isPart || words.every((word) => typed.includes(word));
}

/**
 * The keys that cause the message that was typed; failing any, those that match the most words.
 * Those of today come first, and then those whose names fit best.
 */
export function searchKeys(query: string): Match[] {
  const stems = [
    ...new Set(
      wordsOf(query)
        .filter((word) => !FILLERS.has(word))
        .map(stemOf),
    ),
  ];
  const hits = (name: string, text: string): number => {
    const words = wordsOf(`${name} ${text}`);
    // Names run their words together, so there a long word may stand anywhere.
    return stems.filter(
      (stem) =>
        (stem.length > 3 && name.includes(stem)) || words.some((word) => word.startsWith(stem)),
    ).length;
  };

  const typed = wordsOf(query);
  const scored = catalogKeys().map((key) => {
    const {
      meaning = null,
      removed = null,
      values = {},
      bits = {},
      fields = [],
      messages = [],
    } = describeKey(key) ?? {};
    const details = [...Object.values(values), ...Object.values(bits), ...fields, ...messages];
    const message = messages.find((each) => isQuoted(each, typed)) ?? null;
    return {
      match: { key, meaning, removed, message },
      words: message === null ? hits(key, [meaning, ...details].join(' ')) : Infinity,
      fit: hits(key, '') + hits('', meaning ?? ''),
    };
  });
  const most = Math.max(1, ...scored.map(({ words }) => words));
  return scored
    .filter(({ words }) => words === most)
    .sort((a, b) => Number(!b.match.removed) - Number(!a.match.removed) || b.fit - a.fit)
    .map(({ match }) => match);
}
