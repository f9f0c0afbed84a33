/** What the shell makes of words, and what `echo` and `printf` print, as far as no variable decides. */
import type { CommandArgument, HereDoc, Word, WordPart } from 'unbash';
import { expandBraces } from '../../../base/wildcard.js';
import { atLine, join, type Passage, replace, slice, UNKNOWN, unquotedFrom } from '../passage.js';

/** A word after quote removal. */
export interface Argument extends Passage {
  /** The word as it was written, variables and all. */
  readonly written?: string;
}

function textOfPart(part: WordPart): string {
  switch (part.type) {
    case 'Literal':
    case 'SingleQuoted':
    case 'AnsiCQuoted':
      return part.value;
    case 'Glob':
      return part.text;
    case 'DoubleQuoted':
    case 'LocaleString':
      return part.parts.map(textOfPart).join('');
    case 'BraceExpansion':
      return /[$`'"]|\.\./.test(part.text) ? UNKNOWN : part.text;
    default:
      return UNKNOWN;
  }
}

export function argumentOf(script: Passage, word: Word): Argument {
  const text = word.parts?.map(textOfPart).join('') ?? word.value;
  return { ...unquotedFrom(slice(script, word.pos, word.end), text), written: word.text };
}

/** One word is several where it has braces: `conf.{all,default}.rp_filter`. */
export function argumentsOf(script: Passage, word: CommandArgument): Argument[] {
  if (word.type === 'Assignment') {
    const value = word.value.type === 'Word' ? argumentOf(script, word.value).text : UNKNOWN;
    return [atLine(`${word.name}=${value}`, script.lineAt(word.pos))];
  }
  const argument = argumentOf(script, word);
  if (!word.parts?.some(({ type }) => type === 'BraceExpansion')) return [argument];
  return expandBraces(argument.text).map((text) => atLine(text, argument.lineAt(0)));
}

export function bodyOf(script: Passage, { body, delimiter, operator }: HereDoc): Passage {
  const literal = ({ pos, end }: { pos: number; end: number }): Passage => {
    const text = slice(script, pos, end);
    if (delimiter?.quoted) return text;
    return replace(text, /\\(?:\n|([$`\\]))/g, ([, character = '']) => character);
  };
  const parts = body.parts?.map((part) =>
    part.type === 'Literal' ? literal(part) : atLine(UNKNOWN, script.lineAt(part.pos)),
  );
  const text = join(parts ?? [literal(body)]);
  return operator === '<<-' ? replace(text, /^\t+/gm, () => '') : text;
}

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '', '\\': '\\' };

function unescaped(text: Passage): Passage {
  return replace(text, /\\([\da-z\\])/g, ([, letter = '']) => ESCAPES[letter] ?? UNKNOWN);
}

/** Escapes are taken as meant even without `-e`, since the `echo` of dash and zsh needs none. */
export function echoed(args: readonly Argument[]): Passage {
  const first = args.findIndex(({ text }) => !/^-[neE]+$/.test(text));
  return unescaped(join(first < 0 ? [] : args.slice(first), ' '));
}

export function printed(args: readonly Argument[]): Passage {
  const [format, ...values] = args[0]?.text === '--' ? args.slice(1) : args;
  if (!format || format.text === '-v') return join([]);
  const template = unescaped(format);
  const rounds: Passage[] = [];
  let used = 0;
  // The format is used again while values are left.
  do {
    rounds.push(
      replace(template, /%([-+ #\d.]*)(.)/g, ([, width, conversion = '']) => {
        if (conversion === '%') return '%';
        const value = values[used++] ?? atLine('', format.lineAt(0));
        if (conversion === 'b') return unescaped(value);
        const isPlain =
          conversion === 's' || (/[diu]/.test(conversion) && /^-?(?:0|[1-9]\d*)$/.test(value.text));
        return isPlain && /^(?:-?[1-9]\d*)?$/.test(width ?? '') ? value : UNKNOWN;
      }),
    );
  } while (used > 0 && used < values.length);
  return join(rounds);
}
