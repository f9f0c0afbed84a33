import { translateBracket } from './posix-regex.js';

export function hasWildcard(text: string): boolean {
  return /[*?[]/.test(text);
}

/** `*`, or a test of one character. */
type Token = '*' | ((character: string) => boolean);

function tokenize(pattern: string): Token[] {
  const tokens: Token[] = [];
  // With no `]` left, every further `[` is literal, and looking again would be quadratic.
  const lastClose = pattern.lastIndexOf(']');
  for (let at = 0; at < pattern.length; at++) {
    const character = pattern.charAt(at);
    const bracket =
      character === '[' && at < lastClose ? translateBracket(pattern, at, '!^') : undefined;
    if (bracket) {
      const set = new RegExp(bracket.source);
      tokens.push((other) => set.test(other));
      at = bracket.end - 1;
    } else if (character === '*' || character === '?') {
      tokens.push(character === '*' ? '*' : () => true);
    } else {
      const literal = character === '\\' ? pattern.charAt(++at) : character;
      tokens.push((other) => other === literal);
    }
  }
  return tokens;
}

/** A shell pattern as a test, like `fnmatch` without flags. It never takes exponential time. */
export function compileWildcard(pattern: string): (text: string) => boolean {
  const tokens = tokenize(pattern);
  return (text) => {
    let [next, at] = [0, 0];
    let retry: { next: number; at: number } | undefined;
    while (at < text.length) {
      const token = tokens[next];
      if (token === '*') retry = { next: ++next, at };
      else if (token?.(text.charAt(at))) [next, at] = [next + 1, at + 1];
      else if (retry?.next === tokens.length) return true;
      else if (retry) [next, at] = [retry.next, ++retry.at];
      else return false;
    }
    while (tokens[next] === '*') next++;
    return next === tokens.length;
  };
}

const MOST_ALTERNATIVES = 1024;

/** `a{b,c}` as `ab` and `ac`. A pattern with absurdly many alternatives is taken literally. */
export function expandBraces(pattern: string): string[] {
  const group = /\{([^{}]*,[^{}]*)\}/;
  let patterns = [pattern];
  while (pattern.length < 4096 && patterns.some((each) => group.test(each))) {
    patterns = patterns.flatMap(
      (each) =>
        group
          .exec(each)?.[1]
          ?.split(',')
          .map((choice) => each.replace(group, () => choice)) ?? each,
    );
    if (patterns.length > MOST_ALTERNATIVES) return [pattern];
  }
  return [...new Set(patterns)];
}

/**
 * The paths that could match a pattern, as `glob` would find them below `start`. Only names with a
 * wildcard are looked up, so the caller checks that each path exists.
 */
export function expandPath(
  start: string,
  pattern: string,
  namesIn: (directory: string) => readonly string[],
): string[] {
  return pattern.split('/').reduce(
    (directories, part) => {
      if (!hasWildcard(part)) return directories.map((directory) => `${directory}/${part}`);
      const matches = compileWildcard(part);
      return directories.flatMap((directory) =>
        namesIn(directory)
          .filter((name) => matches(name) && (!name.startsWith('.') || part.startsWith('.')))
          .map((name) => `${directory}/${name}`),
      );
    },
    [start],
  );
}
