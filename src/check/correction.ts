/** The line that its author meant, in the author's own layout. */
import type { Origin } from '../conf/config.js';
import { parseSyntax, type Span } from '../conf/lines.js';
import { unquoted } from '../sysctl/value.js';
import type { Subject } from './rule.js';

export interface ValueParts {
  /** Without quotes or comment. */
  readonly bare: string;
  readonly isQuoted: boolean;
  readonly comment?: string;
}

const QUOTED =
  /^(["'\u201c\u201e\u2018][^"'\u201c-\u201e\u2018\u2019]*["'\u201c\u201d\u2019])\s*([#;].*)?$/s;

/** After numbers any `#` or `;` starts a comment. In text it takes a space, and a pipe has its own `;`. */
function commentStart(value: string): number {
  const first = value.search(/[#;]/);
  if (first <= 0 || /^-?\d[-\da-fx,\s]*$/i.test(value.slice(0, first))) return first;
  return value.search(value.startsWith('|') ? /(?<=\s)#/ : /(?<=\s)[#;]/);
}

/** Takes a value apart as a shell or an INI parser would. No loader does. */
export function splitValue(value: string): ValueParts {
  const [, quoted, after] = QUOTED.exec(value) ?? [];
  if (quoted !== undefined)
    return { bare: unquoted(quoted)?.trim() ?? '', isQuoted: true, comment: after };
  const start = commentStart(value);
  if (start < 0) return { bare: value, isQuoted: false };
  return { bare: value.slice(0, start).trimEnd(), isQuoted: false, comment: value.slice(start) };
}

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
