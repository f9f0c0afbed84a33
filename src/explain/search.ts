/** Finding keys by what they do. */
import { catalogKeys, describeKey } from '../kernel/catalog.js';

export interface Match {
  readonly key: string;
  readonly meaning: string | null;
  /** The first version of Linux that lacks the key. */
  readonly removed: string | null;
}

const FILLERS = new Set('a an and are for how in is many much of on the to what'.split(' '));

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];

/** Enough to let `swapping` find `swap`, and `files` find `file`. */
function stemOf(word: string): string {
  return word.length < 5
    ? word
    : word.replace(/(\w)\1(?:ing|ed)$/, '$1').replace(/(?:ing|ed|s)$/, '');
}

/** The keys that match the most words: those of today first, then by how well their names fit. */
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

  const scored = catalogKeys().map((key) => {
    const {
      meaning = null,
      removed = null,
      values = {},
      bits = {},
      fields = [],
    } = describeKey(key) ?? {};
    const details = [...Object.values(values), ...Object.values(bits), ...fields];
    return {
      match: { key, meaning, removed },
      words: hits(key, [meaning, ...details].join(' ')),
      fit: hits(key, '') + hits('', meaning ?? ''),
    };
  });
  const most = Math.max(1, ...scored.map(({ words }) => words));
  return scored
    .filter(({ words }) => words === most)
    .sort((a, b) => Number(!b.match.removed) - Number(!a.match.removed) || b.fit - a.fit)
    .map(({ match }) => match);
}
