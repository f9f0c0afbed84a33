/** The line that its author meant, in the author's own layout. */
import type { Origin } from '../conf/config.js';
import { parseSyntax, type Span } from '../conf/lines.js';
import { splitValue } from '../conf/value-parts.js';
import { isCommandLine } from './document.js';
import type { Subject } from './rule.js';

const splice = (text: string, { start, end }: Span, part: string): string =>
  text.slice(0, start) + part + text.slice(end);

function textAt({ documentOf }: Subject, at: Origin): string {
  const document = documentOf(at);
  return document && !isCommandLine(document) ? (document.textOf(at.line) ?? '') : '';
}

export function withKey(subject: Subject, at: Origin, key: string): string | undefined {
  const text = textAt(subject, at);
  const syntax = parseSyntax(text);
  return 'keySpan' in syntax ? splice(text, syntax.keySpan, key) : undefined;
}

/** A trailing comment moves to a line of its own above, which is the only place for one. */
export function withValue(subject: Subject, at: Origin, value: string): string | undefined {
  const text = textAt(subject, at);
  const syntax = parseSyntax(text);
  // In a profile, what the line says is not what is written: it has variables and continuations.
  if (syntax.kind !== 'assignment' || subject.documentOf(at)?.isProfile) return undefined;
  const { start, end } = syntax.valueSpan;
  const { comment = '' } = splitValue(text.slice(start, end));
  const line = splice(text, syntax.valueSpan, value);
  const corrected = value === '' ? line.trimEnd() : line;
  const indent = /^[ \t]*/.exec(text)?.[0] ?? '';
  return comment.length > 1 ? `${indent}${comment}\n${corrected}` : corrected;
}
