/** The line that a finding is about, with the fault underlined. */
import { statSync } from 'node:fs';
import { attempt } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import { decodeDocument } from '../../conf/encoding.js';
import { lineTexts, parseSyntax, type Span } from '../../conf/lines.js';
import { openUserFile, type Opened } from '../../conf/opened.js';
import type { RuleDescription } from '../../findings/description.js';
import type { Finding } from '../../findings/finding.js';
import { isSecret } from '../../kernel/traits.js';
import { paint, type Style, terminalWidth } from '../output.js';

/** Gives the text of a finding's line. A file that is not among `known` is read once. */
export function sourceReader(known: readonly Opened[]): (finding: Finding) => string | undefined {
  const files = new Map<string, string[]>();
  const linesOf = (file: string): string[] => {
    const isPlainFile = attempt(() => statSync(file).isFile()) === true;
    const opened = known.find((each) => each.file === file) ?? (isPlainFile && openUserFile(file));
    const text = opened && 'raw' in opened ? decodeDocument(opened.raw).text : '';
    return lineTexts(text);
  };
  return ({ file, line, key }) => {
    // A line that could not be parsed has no key, and may hold a secret all the same.
    if (file === null || line === null || key === null || isSecret(key)) return undefined;
    if (!files.has(file)) files.set(file, linesOf(file));
    return files.get(file)?.[line - 1];
  };
}

/** In a file of another kind, a key is found by its spelling, and a value is not looked for. */
function faultIn(text: string, key: string, about: RuleDescription['about']): Span {
  const syntax = parseSyntax(text);
  const isSetting =
    syntax.kind === 'assignment' &&
    !/[\s"']/.test(text.slice(syntax.keySpan.start, syntax.keySpan.end));
  if (about && isSetting) return about === 'key' ? syntax.keySpan : syntax.valueSpan;
  const start = Math.max(text.indexOf(key), text.indexOf(key.replaceAll('.', '/')));
  if (start < 0) return { start: 0, end: text.length };
  return { start, end: about === 'key' ? start + key.length : text.length };
}

export function underlined(
  source: string,
  { key, line }: Finding,
  about: RuleDescription['about'],
  style: Style,
): string[] {
  const text = printable(source.replaceAll('\t', ' ')).trim();
  const { start, end } = faultIn(text, key ?? '', about);
  const gutter = `${line ?? ''}`.padStart(5);
  const room = terminalWidth() - gutter.length - ' | '.length;
  // A long line is shown from shortly before its fault.
  const from = end > room ? Math.max(0, start - Math.floor(room / 4)) : 0;
  const marks = '^'.repeat(Math.max(1, Math.min(end, from + room) - start));
  return [
    paint('dim', `${gutter} | `) + text.slice(from, from + room),
    paint('dim', `${' '.repeat(gutter.length)} | `) +
      ' '.repeat(start - from) +
      paint(style, marks),
  ];
}
