/** A half-typed command line, split and unquoted as a shell would. Nothing in it is ever run. */
import { homedir } from 'node:os';

export type Quote = '' | "'" | '"';

export interface TypedLine {
  /** The finished words, without the program's name and any redirections. */
  readonly words: readonly string[];
  /** The word that the line ends in; empty after a space. */
  readonly current: string;
  /** Whether that word is the file of a redirection. */
  readonly isRedirected: boolean;
}

/** A quoted stretch, which may still be open, an escaped character or a plain one. */
const PIECE = /'[^']*'?|"(?:\\.?|[^"\\])*"?|\\.?|[^ \t\n]/gs;
const WORD = new RegExp(`(?:${PIECE.source})+`, 'gs');
const OPEN_QUOTE = /^(?:'[^']*|"(?:\\.|[^"\\])*\\?)$/s;
const REDIRECTION = /^[\d&]?[<>][>&|]?/;

const ESCAPE_OR_VARIABLE = /\\(.?)|\$(\w+)|\$\{(\w+)\}/gs;

function expand(text: string, escapable: RegExp): string {
  return text.replace(
    ESCAPE_OR_VARIABLE,
    (found, escaped?: string, bare?: string, braced?: string) => {
      if (escaped === undefined) return process.env[bare ?? braced ?? ''] ?? '';
      return escaped === '' || escapable.test(escaped) ? escaped : found;
    },
  );
}

function unquote(word: string): string {
  const home = /^~(?:\/|$)/.test(word) ? homedir() : undefined;
  const text = word
    .slice(home === undefined ? 0 : 1)
    .replace(
      /'([^']*)'?|"((?:\\.?|[^"\\])*)"?|(?:\\.?|[^'"\\])+/gs,
      (bare, single?: string, double?: string) =>
        single ?? (double === undefined ? expand(bare, /./s) : expand(double, /["$\\`]/)),
    );
  return (home ?? '') + text;
}

/** The words as typed. The last is the one that the line ends in. */
function rawWords(line: string): string[] {
  // With a letter added, a last word exists whether or not one was begun.
  const words = `${line}x`.match(WORD) ?? [];
  return words
    .map((word, at) => (at === words.length - 1 ? word.slice(0, -1) : word))
    .filter((word) => word !== '\\\n');
}

export function splitLine(line: string): TypedLine {
  const raw = rawWords(line);
  const redirects = (at: number): boolean =>
    REDIRECTION.test(raw[at] ?? '') || raw[at - 1]?.replace(REDIRECTION, '') === '';
  const program = raw.findIndex((word) => !/^\w+=/.test(word));
  const last = raw.length - 1;
  return {
    words: raw.filter((_, at) => at > program && at < last && !redirects(at)).map(unquote),
    current: unquote(raw[last] ?? ''),
    isRedirected: redirects(last),
  };
}

/**
 * The end of the line that bash replaces with a completion: what follows an open quote, or else the
 * last of the `breaks` (`COMP_WORDBREAKS`) that is not quoted.
 */
export function replacedByBash(line: string, breaks: string): { text: string; quote: Quote } {
  const pieces = rawWords(line).at(-1)?.match(PIECE) ?? [];
  const last = pieces.at(-1) ?? '';
  const quote = (OPEN_QUOTE.test(last) ? last.charAt(0) : '') as Quote;
  const at = pieces.findLastIndex((piece) => piece.length === 1 && breaks.includes(piece));
  // `$` and `@` break a word, yet stay part of it.
  const text = quote
    ? last.slice(1)
    : pieces.slice(/[$@]/.test(pieces[at] ?? '') ? at : at + 1).join('');
  // Half an escape is left where two completions differ only in the character after a backslash.
  return {
    text: quote === "'" ? text : text.replace(/\\(.?)/gs, (all, next: string) => next && all),
    quote,
  };
}

const ESCAPES: Readonly<Record<Quote, (text: string) => string>> = {
  '': (text) => text.replace(/[^\w%+,./:=@\u0080-\uffff-]/g, '\\$&'),
  "'": (text) => text.replaceAll("'", "'\\''"),
  // No backslash hides a `!` from history expansion between double quotes.
  '"': (text) => text.replace(/["$\\`]/g, '\\$&').replaceAll('!', '"\\!"'),
};

/** Text that bash reads literally, where this quote is open. */
export function escapeForBash(text: string, quote: Quote): string {
  const escaped = ESCAPES[quote](text);
  // bash closes the quote itself, unless the completion ends in that character.
  return escaped.endsWith(quote) ? escaped + quote : escaped;
}
