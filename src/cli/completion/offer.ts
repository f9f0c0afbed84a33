import { printable } from '../../base/printable.js';

export interface Candidate {
  /** The whole word, unquoted. */
  readonly text: string;
  readonly description?: string;
  /** More of the word is to follow, so no space is added. */
  readonly isStem?: boolean;
}

export type Paths = 'files' | 'directories';

/** What may stand at the cursor. */
export type Offer = readonly Candidate[] | Paths;

/** Those that continue `word`, once each. None has a control character, which no prompt can hold. */
export function fitting(candidates: readonly Candidate[], word: string): Candidate[] {
  const fit = candidates.filter(({ text }) => text.startsWith(word) && printable(text) === text);
  return [...new Map(fit.map((candidate) => [candidate.text, candidate])).values()];
}

/** The same offer, for a word that begins with `head`. */
export function after(head: string, offer: Offer): Offer {
  return typeof offer === 'string'
    ? offer
    : offer.map((candidate) => ({ ...candidate, text: head + candidate.text }));
}

export function plain(words: Iterable<string>): Candidate[] {
  return Array.from(words, (text) => ({ text }));
}
