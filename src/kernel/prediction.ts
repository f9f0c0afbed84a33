import type { Machine } from './machine.js';

/** What the model of a write may see of a machine. Paths are relative to its root. */
export interface KernelView {
  machine(): Machine;
  /** A file's text, last newline included; undefined if it is absent or unreadable. */
  peek(path: string): string | undefined;
  /** The names in a directory; none if it is absent. */
  names(path: string): readonly string[];
  /** Whether the file was written directly, not as a side effect, since the target was opened. */
  wasWritten(path: string): boolean;
}

export interface Refusal {
  /** The errno name that the kernel answers with. */
  readonly code: string;
  /** `open` for a read-only key; otherwise the write itself fails. */
  readonly syscall?: 'open' | 'write';
  /** Why, without the key's name: `201 is out of range: it takes 0 to 200`. */
  readonly reason: string;
}

/** Something about an accepted write that its author may not have meant. */
export interface Remark {
  readonly kind:
    | 'ignored-text' // The kernel stopped reading early: surplus fields, or a comment.
    | 'octal' // A leading zero changed a number's value.
    | 'adjusted' // The value was rounded, clamped or cut short.
    | 'doubt'; // The kernel may refuse this, but the catalog cannot be sure.
  readonly message: string;
}

/** What a write would do. A refused write can still change files, as half a vector does. */
export interface Prediction {
  /** The new text of every file that changes, by path. */
  readonly changes: ReadonlyMap<string, string>;
  readonly refusal?: Refusal;
  readonly remarks?: readonly Remark[];
}

/** Predicts the kernel's answer when `text` is written to the existing file at `path`. */
export type WriteModel = (view: KernelView, path: string, text: string) => Prediction;

export function refuse(code: string, reason: string): Prediction {
  return { changes: new Map(), refusal: { code, reason } };
}
