import { distance } from 'fastest-levenshtein';
import { listed } from './words.js';

const MOST_SUGGESTIONS = 3;

/** The candidates that `typed` most likely misspells; none if nothing is close. */
export function nearest(typed: string, candidates: Iterable<string>): string[] {
  const wanted = typed.toLowerCase();
  let best = Math.min(Math.max(2, Math.floor(wanted.length / 4)), Math.ceil(wanted.length / 2), 4);
  let found: string[] = [];
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) > best) continue;
    const edits = distance(wanted, candidate.toLowerCase());
    if (edits < best) [best, found] = [edits, []];
    if (edits === best) found.push(candidate);
  }
  return found.slice(0, MOST_SUGGESTIONS);
}

/** The end of a message about an unknown name: `; did you mean a or b?`, or nothing. */
export function didYouMean(suggestions: readonly string[]): string {
  return suggestions.length === 0 ? '' : `; did you mean ${listed(suggestions, 'or')}?`;
}
