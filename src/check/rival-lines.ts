/** What the rules on lines that compete for a key have in common. */
import { excerpt } from '../base/printable.js';
import type { Assignment } from '../conf/config.js';
import { coupledKeys, type Relation } from '../kernel/coupling.js';
import { isAction, isSecret } from '../kernel/traits.js';
import type { Write } from '../sysctl/plan.js';
import { peekValue } from '../sysctl/read.js';
import { fieldsOf, sameFields } from '../sysctl/value.js';
import { splitValue } from '../conf/value-parts.js';
import { planFor } from './rehearsal.js';
import { isVendors, type Subject } from './rule.js';

/** A value for a message. Reports end up in logs, so a secret stays out. */
export function shown(key: string, value: string | null): string {
  if (isSecret(key) || value === null) return 'another value';
  return value === '' ? 'an empty value' : excerpt(fieldsOf(value).join(' '));
}

export const agree = (a: Assignment, b: Assignment): boolean =>
  a.value === b.value || sameFields(splitValue(a.value).bare, splitValue(b.value).bare);

/** The writes of every line. systemd's own plan has dropped those that are overridden. */
export function allWrites(subject: Subject): Write[] {
  const { loader, order, plan } = subject;
  const { steps } =
    loader === 'procps'
      ? plan
      : planFor({ ...subject, order: { ...order, procps: order[loader] } }, 'procps');
  return steps.filter((step): step is Write => step.kind === 'assignment' && !isAction(step.key));
}

interface Undoing {
  readonly at: Write;
  readonly culprit: Write;
  readonly left: string;
  readonly relation: Relation | undefined;
}

/** The lines whose value a later write to another key has replaced. */
export function* undoings(subject: Subject): Generator<Undoing> {
  for (const [key, culprit] of subject.disturbers) {
    const { write: at, stored } = subject.winners.get(key) ?? {};
    if (!at || isVendors(subject, at)) continue;
    const value = peekValue(subject.outcome, key);
    const relation = coupledKeys(key).find((each) => each.key === culprit.key)?.relation;
    if (value !== stored) yield { at, culprit, left: shown(key, value), relation };
  }
}
