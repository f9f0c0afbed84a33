/**
 * Text that knows which line of its file each character came from. A setting can lie several
 * quotings deep, as in a here-document in a command in YAML, and is still reported at its real line.
 */
export interface Passage {
  readonly text: string;
  lineAt(offset: number): number;
}

/** Stands for text that a variable supplies. To every parser it is an ordinary letter. */
export const UNKNOWN = '\ue000';

export function isKnown(text: string): boolean {
  return !text.includes(UNKNOWN);
}

export function atLine(text: string, line: number): Passage {
  return { text, lineAt: () => line };
}

/** The index of the last of the ascending `starts` that is not past `offset`. */
function indexAt(starts: readonly number[], offset: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A whole file, whose lines end in LF. */
export function wholeFile(text: string): Passage {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  return { text, lineAt: (offset) => indexAt(starts, offset) + 1 };
}

export function slice(passage: Passage, start: number, end?: number): Passage {
  return { text: passage.text.slice(start, end), lineAt: (at) => passage.lineAt(start + at) };
}

export function join(parts: readonly Passage[], separator = ''): Passage {
  let length = 0;
  const starts = parts.map(({ text }) => {
    const start = length;
    length += text.length + separator.length;
    return start;
  });
  return {
    text: parts.map(({ text }) => text).join(separator),
    lineAt(offset) {
      const index = indexAt(starts, offset);
      const part = parts[index];
      const last = Math.max((part?.text.length ?? 0) - 1, 0);
      return part?.lineAt(Math.min(offset - (starts[index] ?? 0), last)) ?? 1;
    },
  };
}

/** As `String.replace`, with a global pattern. A plain string stands where its match did. */
export function replace(
  passage: Passage,
  pattern: RegExp,
  by: (match: RegExpExecArray) => Passage | string,
): Passage {
  const parts: Passage[] = [];
  let kept = 0;
  for (const match of passage.text.matchAll(pattern)) {
    const made = by(match);
    parts.push(
      slice(passage, kept, match.index),
      typeof made === 'string' ? atLine(made, passage.lineAt(match.index)) : made,
    );
    kept = match.index + match[0].length;
  }
  return parts.length === 0 ? passage : join([...parts, slice(passage, kept)]);
}

/**
 * What a parser made of `source` by removing quotes, escapes and indentation. Parsers keep no
 * positions inside a string, so each visible character is found again in the source, in order.
 */
export function unquotedFrom(source: Passage, text: string): Passage {
  if (!source.text.includes('\n') && source.lineAt(0) === source.lineAt(source.text.length - 1))
    return atLine(text, source.lineAt(0));
  let offsets: number[] | undefined;
  const align = (): number[] => {
    const missing = new Set<string>();
    let next = 0;
    return text.split('').map((character) => {
      if (!/[!-~]/.test(character) || missing.has(character)) return Math.max(next - 1, 0);
      const found = source.text.indexOf(character, next);
      if (found < 0) missing.add(character);
      else next = found + 1;
      return Math.max(next - 1, 0);
    });
  };
  return { text, lineAt: (offset) => source.lineAt((offsets ??= align())[offset] ?? 0) };
}
