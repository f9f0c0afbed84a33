/** Edits of a `sysctl.conf` that leave every other byte as it was. */
import { decodeDocument, encodeDocument } from './encoding.js';
import { type Line, parseLines, parseSyntax } from './lines.js';

/** Rewrites lines. `change` gives a line's new text, null to remove it, or undefined to keep it. */
export function editLines(raw: string, change: (line: Line) => string | null | undefined): string {
  const { text, encoding } = decodeDocument(raw);
  const parts: string[] = [];
  let [kept, at] = [0, 0];
  for (const line of parseLines(text)) {
    const changed = change(line);
    const next = at + line.text.length + line.end.length;
    if (changed !== undefined) {
      parts.push(text.slice(kept, at), changed === null ? '' : changed + line.end);
      kept = next;
    }
    at = next;
  }
  return encodeDocument(parts.join('') + text.slice(kept), encoding);
}

export function formatAssignment(key: string, value: string): string {
  return value === '' ? `${key} =` : `${key} = ${value}`;
}

/** Whether a line could hold this pair, and be read back as the same. */
export function isExpressible(key: string, value: string): boolean {
  const line = formatAssignment(key, value);
  const read = parseSyntax(line);
  return (
    !/[\r\n]/.test(line) && read.kind === 'assignment' && read.key === key && read.value === value
  );
}

/** Changes the value in the last line that sets `key`, or adds a line. Gives that line's number. */
export function setValue(raw: string, key: string, value: string): { raw: string; line: number } {
  const { text, encoding } = decodeDocument(raw);
  let [last, match]: (Line | undefined)[] = [];
  let lineEnd = '\n';
  for (last of parseLines(text)) {
    if (last.syntax.kind === 'assignment' && last.syntax.key === key) match = last;
    if (last.end !== '') lineEnd = last.end;
  }
  if (!match) {
    const added = `${last?.end === '' ? lineEnd : ''}${formatAssignment(key, value)}${lineEnd}`;
    return { raw: encodeDocument(text + added, encoding), line: (last?.number ?? 0) + 1 };
  }
  const { number } = match;
  const changed = withValue(match, value);
  return {
    raw: editLines(raw, (line) => (line.number === number ? changed.join(lineEnd) : undefined)),
    line: number + changed.length - 1,
  };
}

/** Numbers and then a comment. After any other value, a `#` is part of what the kernel stores. */
const NUMBERS_AND_COMMENT = /^["']?([-\d][-\da-fx,\s]*)["']?\s*[#;]/i;

const countFields = (text: string): number => text.trim().split(/\s+/).length;

/** The line with a new value. It becomes two, if the kernel would refuse its comment now. */
function withValue({ text, syntax }: Line, value: string): string[] {
  if (syntax.kind !== 'assignment') return [text];
  const { start, end } = syntax.valueSpan;
  const before = text.slice(0, start);
  const numbers = NUMBERS_AND_COMMENT.exec(syntax.value)?.[1];
  if (numbers === undefined) {
    const gap = start === end && value !== '' && /\s=$/.test(before) ? ' ' : '';
    return [before + gap + value + text.slice(end)];
  }
  const comment = text.slice(start + text.slice(start).search(/[#;]/));
  const gap = text.slice(text.slice(0, -comment.length).trimEnd().length, -comment.length);
  const isStillIgnored =
    /^-?\w+(?:\s+-?\w+)*$/.test(value) && countFields(value) >= countFields(numbers);
  return isStillIgnored ? [before + value + (gap || ' ') + comment] : [comment, before + value];
}

/** Removes every line that sets `key`, once `respell` has put its key right. Gives those lines. */
export function unsetKey(
  raw: string,
  key: string,
  respell = (written: string): string => written,
): { raw: string; removed: { line: number; value: string }[] } {
  const removed: { line: number; value: string }[] = [];
  const edited = editLines(raw, ({ number, syntax }) => {
    if (syntax.kind !== 'assignment' || respell(syntax.key) !== key) return undefined;
    removed.push({ line: number, value: syntax.value });
    return null;
  });
  return { raw: edited, removed };
}
