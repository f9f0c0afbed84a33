/** A value as its author saw it: with quotes around it, or a comment after it. */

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
    return { bare: quoted.slice(1, -1).trim(), isQuoted: true, comment: after };
  const start = commentStart(value);
  if (start < 0) return { bare: value, isQuoted: false };
  return { bare: value.slice(0, start).trimEnd(), isQuoted: false, comment: value.slice(start) };
}
