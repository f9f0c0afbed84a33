/** The report of `search`, and of `explain --search`. */
import { UsageError } from '../../base/errors.js';
import { excerpt } from '../../base/printable.js';
import { type Match, searchKeys } from '../../explain/search.js';
import type { Report } from '../command.js';
import { warn } from '../output.js';
import { printFields } from '../table.js';

export function searchReport(words: string): Report {
  if (words.trim() === '') throw new UsageError('the search is empty; give some words');
  const matches = searchKeys(words);
  if (matches.length === 0) warn(`no key matches "${excerpt(words)}"; try other words`);
  return { ok: matches.length > 0, json: () => matches, print: () => printMatches(matches) };
}

function printMatches(matches: readonly Match[]): void {
  printFields(
    matches.map(({ key, meaning, removed, message }) => {
      const history = removed === null ? '' : ` (removed in Linux ${removed})`;
      return [key, (meaning ?? '') + history + (message === null ? '' : `. Seen as "${message}"`)];
    }),
  );
}
