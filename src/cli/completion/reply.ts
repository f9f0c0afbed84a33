/** An offer as the scripts read it: lines of a kind, a tab, and a candidate in the shell's form. */
import { printable } from '../../base/printable.js';
import type { Candidate, Offer } from './offer.js';
import { completePath } from './paths.js';
import type { Shell } from './scripts.js';
import { escapeForBash, replacedByBash, splitLine } from './words.js';

type Format = (text: string, description: string) => string;

/** These shells quote a completion themselves, and complete paths as their user has set them up to. */
const FORMATS: Readonly<Record<Exclude<Shell, 'bash'>, Format>> = {
  zsh: (...parts) =>
    parts
      .filter(Boolean)
      .map((part) => part.replace(/[:\\]/g, '\\$&'))
      .join(':'),
  fish: (...parts) => parts.join('\t'),
};

function lines(candidates: readonly Candidate[], format: Format): string[] {
  return candidates.map(
    ({ text, description = '', isStem }) =>
      `${isStem ? 'stem' : 'word'}\t${format(text, printable(description))}`,
  );
}

export function formatReply(offer: Offer, shell: Shell, typed: string, breaks: string): string[] {
  if (shell !== 'bash') return typeof offer === 'string' ? [offer] : lines(offer, FORMATS[shell]);

  // bash inserts a completion as it is, so what was typed is kept and the rest is quoted here.
  const { current } = splitLine(typed);
  const { text: kept, quote } = replacedByBash(typed, breaks);
  return lines(
    typeof offer === 'string' ? completePath(current, offer) : offer,
    (text) => kept + escapeForBash(text.slice(current.length), quote),
  );
}
