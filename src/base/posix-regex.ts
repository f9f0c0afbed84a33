/** POSIX extended regular expressions, as glibc reads them, translated for JavaScript. */
import { UsageError } from './errors.js';

const CLASSES = new Map(
  Object.entries({
    alnum: 'a-zA-Z0-9',
    alpha: 'a-zA-Z',
    blank: ' \\t',
    cntrl: '\\0-\\x1f\\x7f',
    digit: '0-9',
    graph: '!-~',
    lower: 'a-z',
    print: ' -~',
    punct: '!-/:-@\\[-`{-~',
    space: ' \\t-\\r',
    upper: 'A-Z',
    xdigit: '0-9a-fA-F',
  }),
);

/** GNU's escapes. Any other escaped character stands for itself: `\d` is a `d`. */
const ESCAPES = new Map([
  ...Array.from('wWsSbB123456789', (letter) => [letter, `\\${letter}`] as const),
  ...Object.entries({ '<': '\\b(?=\\w)', '>': '\\b(?<=\\w)', '`': '^', "'": '$' }),
]);

function literal(character: string): string {
  return character.replace(/[^\w\s]/, '\\$&');
}

/** Translates the `[...]` that starts at `start`. Undefined if it is malformed. */
export function translateBracket(
  pattern: string,
  start: number,
  negators: string,
): { source: string; end: number } | undefined {
  const item = /\[:(\w+):\]|(?:\[([.=])(.)\2\]|(.))(?:-([^\]]))?/sy;
  const isNegated = negators.includes(pattern[start + 1] ?? ']');
  const first = start + (isNegated ? 2 : 1);
  let source = '';
  for (item.lastIndex = first; item.lastIndex === first || pattern[item.lastIndex] !== ']';) {
    const match = item.exec(pattern);
    if (!match) return undefined;
    const [, className, , collated, plain, to] = match;
    const from = collated ?? plain ?? '';
    if (className === undefined ? to !== undefined && to < from : !CLASSES.has(className))
      return undefined;
    source +=
      CLASSES.get(className ?? '') ?? literal(from) + (to === undefined ? '' : `-${literal(to)}`);
  }
  return { source: `[${isNegated ? '^' : ''}${source}]`, end: item.lastIndex + 1 };
}

export function compileExtendedRegex(pattern: string): RegExp {
  const wrong = (cause: string): Error => new UsageError(`the pattern "${pattern}" ${cause}`);
  const repetition = /[*+?]|\{(?:\d+(?:,\d*)?|,\d*)\}/y;
  const groupStarts: number[] = [];
  let source = '';
  /** Where the last thing that can be repeated starts in `source`. */
  let atom: number | undefined;
  for (let at = 0; at < pattern.length;) {
    repetition.lastIndex = at;
    const repeat = repetition.exec(pattern)?.[0];
    if (repeat !== undefined) {
      if (atom === undefined)
        throw wrong(`has nothing before its ${repeat}; it is a regular expression, not a glob`);
      // In POSIX `a+?` repeats `a+`; in JavaScript it would make it lazy.
      source = `${source.slice(0, atom)}(?:${source.slice(atom)})${repeat.replace('{,', '{0,')}`;
      at += repeat.length;
      continue;
    }
    const character = pattern.charAt(at++);
    atom = '(|^$'.includes(character) ? undefined : source.length;
    if (character === '[') {
      const bracket = translateBracket(pattern, at - 1, '^');
      if (!bracket) throw wrong('has a malformed [...]');
      [source, at] = [source + bracket.source, bracket.end];
    } else if (character === '\\') {
      if (at === pattern.length) throw wrong('ends in a backslash');
      const escaped = pattern.charAt(at++);
      source += ESCAPES.get(escaped) ?? literal(escaped);
    } else if (character === ')' && groupStarts.length > 0) {
      [source, atom] = [`${source})`, groupStarts.pop()];
    } else {
      if (character === '{') throw wrong('has a malformed {...}');
      if (character === '(') groupStarts.push(source.length);
      source += '(|^$.'.includes(character) ? character : literal(character);
    }
  }
  if (groupStarts.length > 0) throw wrong('has a ( without its )');
  try {
    return new RegExp(source, 's');
  } catch {
    throw wrong('is not a POSIX extended regular expression');
  }
}
