/** Styled lines of a known width. Every text on the screen passes through `span`. */
import termkit from 'terminal-kit';
import { printable } from '../../base/printable.js';
import type { Style } from '../output.js';
import { wrap } from '../wrap.js';

export type Look = Style | 'inverse';

export interface Span {
  readonly text: string;
  readonly look?: Look;
}

export type Line = readonly Span[];

/** Terminals disagree on how wide these are: marks that combine, and invisible characters. */
const OF_NO_WIDTH = /[\p{M}\p{Cf}]/gu;

/** Anybody's text, made unable to steer the terminal. */
export function span(text: string, look?: Look): Span {
  const escaped = (found: string): string => `\\u{${found.codePointAt(0)?.toString(16) ?? ''}}`;
  return { text: printable(text.replaceAll('\t', ' ')).replace(OF_NO_WIDTH, escaped), look };
}

export const widthOf = (line: Line): number =>
  line.reduce((sum, { text }) => sum + termkit.stringWidth(text), 0);

/** As much of the start of a text as fits. */
function head(text: string, width: number): string {
  let [taken, room] = ['', width];
  for (const character of text) {
    room -= termkit.stringWidth(character);
    if (room < 0) break;
    taken += character;
  }
  return taken;
}

const reversed = (text: string): string => Array.from(text).reverse().join('');

/** Cuts a span at its start, where the end says more: a key, or what is being typed. */
export function keepEnd({ text, look }: Span, width: number): Span {
  if (termkit.stringWidth(text) <= width) return { text, look };
  return { text: `…${reversed(head(reversed(text), width - 1))}`, look };
}

/** The line, cut or padded to exactly this width. */
export function fit(line: Line, width: number): Line {
  const isCut = widthOf(line) > width;
  const kept: Span[] = [];
  for (const { text, look } of line) {
    const part = head(text, width - Number(isCut) - widthOf(kept));
    kept.push({ text: part, look });
    if (part !== text) break;
  }
  if (isCut && width > 0) kept.push(span('…', 'dim'));
  return [...kept, span(' '.repeat(Math.max(0, width - widthOf(kept))))];
}

/** One part at the left edge and one at the right, which is left out if both do not fit. */
export function spread(left: Line, right: Line, width: number): Line {
  const room = width - widthOf(right);
  return widthOf(left) < room ? [...fit(left, room), ...right] : fit(left, width);
}

/** Breaks a text between words, and inside one that is longer than a line. `lead` hangs before it. */
export function paragraph({ text, look }: Span, width: number, lead: Span = span('')): Line[] {
  const indent = span(' '.repeat(widthOf([lead])));
  const room = Math.max(2, width - indent.text.length);
  const lines: Line[] = [];
  for (let rest of wrap(text, room, 0).split('\n')) {
    do {
      const part = head(rest, room);
      lines.push([lines.length === 0 ? lead : indent, { text: part, look }]);
      rest = rest.slice(part.length);
    } while (rest !== '');
  }
  return lines;
}

export const plainText = (line: Line): string => line.map(({ text }) => text).join('');
