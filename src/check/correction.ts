/** The line that its author meant, in the author's own layout. */
import type { Origin } from '../conf/config.js';
import { parseSyntax, type Span } from '../conf/lines.js';
import { splitValue } from '../conf/value-parts.js';
import type { Subject } from './rule.js';

const splice = (text: string, { start, end }: Span, part: string): string =>
  text.slice(0, start) + part + text.slice(end);

export function withKey({ documentOf }: Subject, at: Origin, key: string): string | undefined {
  const text = documentOf(at)?.textOf(at.line) ?? '';
  const syntax = parseSyntax(text);
  return 'keySpan' in syntax ? splice(text, syntax.keySpan, key) : undefined;
}

/** A trailing comment moves to a line of its own above, which is the only place for one. */
export function withValue({ documentOf }: Subject, at: Origin, value: string): string | undefined {
  const document = documentOf(at);
  const text = document?.textOf(at.line) ?? '';
  const syntax = parseSyntax(text);
  // In a profile, what the line says is not what is written: it has variables and continuations.
  if (syntax.kind !== 'assignment' || document?.isProfile) return undefined;
  const { start, end } = syntax.valueSpan;
  const { comment = '' } = splitValue(text.slice(start, end));
  const line = splice(text, syntax.valueSpan, value);
  const corrected = value === '' ? line.trimEnd() : line;
  const indent = /^[ \t]*/.exec(text)?.[0] ?? '';
  return comment.length > 1 ? `${indent}${comment}\n${corrected}` : corrected;
}
