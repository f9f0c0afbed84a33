import { requireRoomFor } from '../base/limits.js';
import { isSecret } from '../kernel/traits.js';
import { decodeDocument } from './encoding.js';
import { encodingFaults } from './encoding-faults.js';
import { type Line, parseLines } from './lines.js';
import { diagnoseLine } from './not-a-setting.js';
import { parseQuoted, UNDO_HEADING } from './undo-file.js';

/** A configuration file, as read. */
export interface Source {
  /** What reports call it: a path that the user can open. */
  readonly file: string;
  /** Where it is on the target, if it is one of the target's own. */
  readonly path?: string;
  readonly raw: string;
}

/** Where something was written; nowhere, for an argument. */
export interface Origin {
  readonly file: string | null;
  readonly line: number | null;
}

export interface Assignment extends Origin {
  readonly kind: 'assignment';
  /** A key or a glob. */
  readonly key: string;
  readonly value: string;
  /** Its failure is tolerated. */
  readonly optional: boolean;
  /** TuneD's `>N` and `<N`: the key is left alone if it is already on that side of the value. */
  readonly bound?: 'at-least' | 'at-most';
  /** A script or a playbook has allowed for kernels that lack the key. */
  readonly isGuarded?: boolean;
  /** What YAML takes the value for, where only a string will do. */
  readonly wrongType?: string;
}

export interface Exclusion extends Origin {
  readonly kind: 'exclusion';
  readonly key: string;
}

/** A line, or a whole file, that cannot be applied. */
export interface Fault extends Origin {
  readonly kind: 'fault';
  readonly message: string;
  /** What it tried to set, if that much is clear. */
  readonly key?: string;
  /** The line has no `=`, which procps only warns of. */
  readonly lacksEquals?: boolean;
}

export type Directive = Assignment | Exclusion | Fault;

/** Something that the user should hear of, though it fails nothing. */
export interface Notice extends Origin {
  readonly key?: string;
  readonly message: string;
}

/** What some files ask for, in order. */
export interface Config {
  readonly directives: readonly Directive[];
  readonly notices: readonly Notice[];
}

/** An assignment that comes from no file. */
export function assignment(key: string, value: string): Assignment {
  return { kind: 'assignment', key, value, optional: false, file: null, line: null };
}

/** `file:line: ` for the start of a message, or as much of it as is known. */
export function locate({ file, line }: Origin): string {
  if (file === null) return '';
  return line === null ? `${file}: ` : `${file}:${line}: `;
}

export function joinConfigs(configs: readonly Config[]): Config {
  return {
    directives: configs.flatMap(({ directives }) => directives),
    notices: configs.flatMap(({ notices }) => notices),
  };
}

/**
 * Reads a `sysctl.conf` as its author saw it. Where the boot loaders would see something else,
 * because of how it was saved, there is a notice.
 */
export function parseConfig({ file, raw }: Source, keep?: (line: Line) => boolean): Config {
  const directives: Directive[] = [];
  const notices = Array.from(encodingFaults(raw), ({ line, message }) => ({ file, line, message }));
  const { text } = decodeDocument(raw);
  const isUndoFile = text.startsWith(UNDO_HEADING);
  for (const line of parseLines(text)) {
    if (keep?.(line) === false) continue;
    const quoted = isUndoFile ? parseQuoted(line.text) : undefined;
    const directive = quoted
      ? { ...assignment(quoted.key, quoted.value), file, line: line.number }
      : directiveOf(line, file);
    if (directive) requireRoomFor(directives.push(directive), file);
    if (quoted) {
      const message = `${quoted.key}: taking its value from this comment, which sysctl -p would pass over`;
      notices.push({ file, line: line.number, message });
    }
  }
  return { directives, notices };
}

function directiveOf({ number: line, text, syntax }: Line, file: string): Directive | undefined {
  switch (syntax.kind) {
    case 'assignment': {
      const { kind, key, value, optional } = syntax;
      return { kind, key, value, optional, file, line };
    }
    case 'exclusion':
      return { kind: 'exclusion', key: syntax.key, file, line };
    case 'invalid': {
      const { cause, correction } = diagnoseLine(text);
      const isShown = correction !== undefined && !isSecret(correction.split(' ', 1)[0] ?? '');
      const message = isShown ? `${cause}; write: ${correction}` : cause;
      return { kind: 'fault', message, lacksEquals: !text.includes('='), file, line };
    }
    default:
      return undefined;
  }
}
