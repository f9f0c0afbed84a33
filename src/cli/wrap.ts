/** Breaking lines between words. A terminal would break them anywhere. */

const COLOUR = /\x1b\[\d+m/g;

/** A hanging indent that leaves less room than this does more harm than good. */
const LEAST_ROOM = 24;
const SMALL_INDENT = 4;

const widthOf = (text: string): number => text.replace(COLOUR, '').length;

/** The lines after the first start at `indent`. A word that fits on no line stays whole. */
export function wrap(text: string, width: number, indent: number): string {
  if (widthOf(text) <= width) return text;
  const margin = ' '.repeat(indent > 0 && width - indent < LEAST_ROOM ? SMALL_INDENT : indent);
  const lines: string[] = [];
  let line = '';
  for (const word of text.match(/ *[^ ]+/g) ?? []) {
    if (line === '' || widthOf(line + word) <= width) {
      line += word;
    } else {
      lines.push(line);
      line = margin + word.trimStart();
    }
  }
  return [...lines, line].join('\n');
}
