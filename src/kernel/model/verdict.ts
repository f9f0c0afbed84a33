/** What the parts of the model hand to each other. */
import { memoized } from '../../base/memoized.js';
import { excerpt } from '../../base/printable.js';
import { keyToPath } from '../key.js';
import type { KernelView, Refusal, Remark } from '../prediction.js';

/** One write to one key. */
export interface Write {
  readonly view: KernelView;
  readonly key: string;
  /** As written, last newline included. */
  readonly text: string;
  /** The value before the write; undefined if it cannot be read. */
  readonly present: string | undefined;
  readonly release: string | null;
}

/** What a write does to the key itself. */
export interface Verdict {
  /** What the key reads afterwards; undefined if it stays as it was. */
  readonly value?: string;
  readonly refusal?: Refusal;
  readonly remarks?: readonly Remark[];
}

export function refused(reason: string, code = 'EINVAL'): Verdict {
  return { refusal: { code, reason } };
}

export function withRemark(verdict: Verdict, kind: Remark['kind'], message: string): Verdict {
  return { ...verdict, remarks: [...(verdict.remarks ?? []), { kind, message }] };
}

/** A key's value without its last newline. */
export function valueOf(view: KernelView, key: string): string | undefined {
  const text = view.peek(keyToPath(key));
  return text?.endsWith('\n') ? text.slice(0, -1) : text;
}

/** The fields of a value as the kernel or a dump prints it; undefined unless all are integers. */
export function integersIn(value: string | undefined): readonly bigint[] | undefined {
  return value === undefined ? undefined : integersOfText(value);
}

const integersOfText = memoized((value) => {
  const fields = value.trim().split(/\s+/);
  return fields.every((field) => /^-?\d{1,20}$/.test(field)) ? fields.map(BigInt) : undefined;
});

/** A key's number, or the first of its numbers. */
export function numberOf(view: KernelView, key: string): bigint | undefined {
  return integersIn(valueOf(view, key))?.[0];
}

/** What a key that takes text sees of a write. */
export function firstLine(text: string): string {
  return text.split(/[\n\0]/, 1)[0] ?? '';
}

/** A user's text inside a message. Its own quotes must stand out, so it then gets no more. */
export function quoted(text: string): string {
  return text.includes('"') ? excerpt(text) : `"${excerpt(text)}"`;
}
