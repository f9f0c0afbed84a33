/** What the rules on the kernel's answer to a value have in common. */
import type { Remark } from '../kernel/prediction.js';
import { isOneWay } from '../kernel/traits.js';
import type { Write } from '../sysctl/plan.js';
import { peekValue } from '../sysctl/read.js';
import { fieldsOf } from '../sysctl/value.js';
import { splitValue } from '../conf/value-parts.js';
import { withValue } from './correction.js';
import { type Attempt, takes } from './rehearsal.js';
import type { Complaint, Subject } from './rule.js';

/** `-key = value` asks for a failure to be tolerated, though the line still does nothing. */
export const severityOfRefusal = ({ optional }: Write): Complaint['severity'] =>
  optional ? 'warning' : 'error';

/** What was typed around a value, if the kernel would take the value without it. */
export function wrappingOf(
  subject: Subject,
  { write, refusal, stored }: Attempt,
): 'quotes' | 'comment' | undefined {
  if (!/["'#;\u2018-\u201e]/.test(write.value)) return undefined;
  if (refusal === undefined && stored === undefined) return undefined;
  const { bare, isQuoted, comment } = splitValue(write.value);
  if (isQuoted) return 'quotes';
  const isToBlame = refusal === undefined || takes(subject, write.key, bare);
  return comment !== undefined && isToBlame ? 'comment' : undefined;
}

export function unwrapped(
  subject: Subject,
  write: Write,
): Pick<Complaint, 'correction' | 'fixable'> {
  const { bare } = splitValue(write.value);
  const correction = takes(subject, write.key, bare) ? withValue(subject, write, bare) : undefined;
  return { correction, fixable: correction !== undefined };
}

export const withoutLeadingZeros = (value: string): string =>
  value.replace(/(?<![\dx])0+(?=\d)/gi, '');

/** Whether the write fails because its key's switch was thrown, which `one-way` reports. */
export function isLockedOut(
  { outcome }: Subject,
  { write: { key, value }, refusal }: Attempt,
): boolean {
  if (refusal === undefined || !isOneWay(key) || !/^\d+$/.test(value)) return false;
  const present = peekValue(outcome, key);
  return present !== null && isOneWay(key, present) && !isOneWay(key, value);
}

export function* remarked(
  { attempts }: Subject,
  kind: Remark['kind'],
): Generator<[Attempt, string]> {
  for (const attempt of attempts) {
    for (const remark of attempt.remarks) if (remark.kind === kind) yield [attempt, remark.message];
  }
}

/** The fields that the kernel reads, if the value has more. */
export function fieldsRead({ write, stored }: Attempt): string[] | undefined {
  const [given, kept] = [fieldsOf(splitValue(write.value).bare), fieldsOf(stored ?? '')];
  return kept.length > 0 && given.length > kept.length ? given.slice(0, kept.length) : undefined;
}
