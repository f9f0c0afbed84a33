/** Rules on what lines do to each other. */
import { excerpt } from '../../base/printable.js';
import { compileWildcard } from '../../base/wildcard.js';
import type { Assignment } from '../../conf/config.js';
import { coupledKeys, type Relation } from '../../kernel/coupling.js';
import { isAction, isSecret } from '../../kernel/traits.js';
import type { Write } from '../../sysctl/plan.js';
import { peekValue } from '../../sysctl/read.js';
import { fieldsOf, sameFields } from '../../sysctl/value.js';
import { splitValue } from '../correction.js';
import { planFor } from '../rehearsal.js';
import { type Complaint, isVendors, mention, type Rule, type Subject } from '../rule.js';

/** A value for a message. Reports end up in logs, so a secret stays out. */
export function shown(key: string, value: string | null): string {
  if (isSecret(key) || value === null) return 'another value';
  return value === '' ? 'an empty value' : excerpt(fieldsOf(value).join(' '));
}

const agree = (a: Assignment, b: Assignment): boolean =>
  a.value === b.value || sameFields(splitValue(a.value).bare, splitValue(b.value).bare);

/** The writes of every line. systemd's own plan has dropped those that are overridden. */
function allWrites(subject: Subject): Write[] {
  const { loader, order, plan } = subject;
  const { steps } =
    loader === 'procps'
      ? plan
      : planFor({ ...subject, order: { ...order, procps: order[loader] } }, 'procps');
  return steps.filter((step): step is Write => step.kind === 'assignment' && !isAction(step.key));
}

/** A later glob that is narrower makes an exception, on purpose. */
const refines = (later: Write, { glob }: Write): boolean =>
  glob !== undefined && later.glob !== undefined && !compileWildcard(later.glob)(glob);

export const overridden: Rule = {
  id: 'overridden',
  severity: 'warning',
  summary: "Another line wins over this one. Overriding a vendor's file is not reported.",
  *find(subject) {
    const writes = allWrites(subject);
    for (const at of writes) {
      const winner = subject.winners.get(at.key)?.write;
      if (!winner || winner === at || agree(at, winner) || isVendors(subject, at)) continue;
      if (!comesAfter(subject, winner, at)) continue;
      const isLostToVendor = isVendors(subject, winner);
      if (refines(winner, at) && !isLostToVendor) continue;
      const remedy = isLostToVendor
        ? "; that vendor's file sorts later, so rename this one to sort after it"
        : '';
      const message = `overridden by ${mention(subject, winner, at)}, which sets ${shown(at.key, winner.value)}${remedy}`;
      yield { at, message };
    }
    yield* globsBeatenByVendor(subject, writes);
  },
};

function comesAfter({ order, loader, documentOf }: Subject, a: Write, b: Write): boolean {
  if (a.file === b.file) return (a.line ?? 0) > (b.line ?? 0);
  const turnOf = (write: Write): number =>
    order[loader].findIndex((each) => each === documentOf(write));
  return turnOf(a) > turnOf(b);
}

/** A line that names a key beats a glob wherever it stands, even in a vendor's earlier file. */
function* globsBeatenByVendor(subject: Subject, writes: readonly Write[]): Generator<Complaint> {
  const globs = new Map<string, Write>();
  for (const write of writes)
    if (write.glob && !isVendors(subject, write)) globs.set(write.glob, write);
  if (globs.size === 0) return;
  const rivals = Array.from(subject.winners.values(), ({ write }) => write).filter(
    (write) => write.glob === undefined && isVendors(subject, write),
  );
  for (const [glob, write] of globs) {
    const matches = compileWildcard(glob);
    const rival = rivals.find((each) => matches(each.key) && !agree(each, write));
    if (!rival) continue;
    const message = `the glob does not reach this key, which ${mention(subject, rival, write)} names and sets to ${shown(rival.key, rival.value)}; name it here too`;
    yield { at: { ...write, key: rival.key }, message };
  }
}

export const duplicate: Rule = {
  id: 'duplicate',
  severity: 'warning',
  summary: 'A line repeats an earlier one. A note if that is in another file.',
  *find(subject) {
    const latest = new Map<string, Write>();
    for (const at of allWrites(subject)) {
      const earlier = latest.get(at.key);
      latest.set(at.key, at);
      if (!earlier || earlier.glob !== at.glob || !agree(earlier, at)) continue;
      const isSameFile = earlier.file === at.file;
      // Two profiles can include the same parent.
      if (isSameFile && earlier.line === at.line) continue;
      if (isVendors(subject, earlier) || isVendors(subject, at)) continue;
      const message = `duplicate of ${mention(subject, earlier, at)}; remove one of them`;
      yield { at, message, severity: isSameFile ? 'warning' : 'note' };
    }
  },
};

interface Undoing {
  readonly at: Write;
  readonly culprit: Write;
  readonly left: string;
  readonly relation: Relation | undefined;
}

/** The lines whose value a later write to another key has replaced. */
function* undoings(subject: Subject): Generator<Undoing> {
  for (const [key, culprit] of subject.disturbers) {
    const { write: at, stored } = subject.winners.get(key) ?? {};
    if (!at || isVendors(subject, at)) continue;
    const value = peekValue(subject.outcome, key);
    const relation = coupledKeys(key).find((each) => each.key === culprit.key)?.relation;
    if (value !== stored) yield { at, culprit, left: shown(key, value), relation };
  }
}

const COUPLINGS: Record<Relation, string> = {
  zeroes: 'only one of the two can be in force, and the later zeroes the other',
  mirrors: 'they are two names of one setting',
  rescales: 'they are one setting in two units',
};

export const coupled: Rule = {
  id: 'coupled-keys',
  severity: 'warning',
  summary: 'Two keys that overwrite each other are both set.',
  *find(subject) {
    for (const { at, culprit, left, relation } of undoings(subject)) {
      if (relation === undefined) continue;
      const message = `ends as ${left}, because ${mention(subject, culprit, at)} sets ${culprit.key}: ${COUPLINGS[relation]}; keep one`;
      yield { at, message };
    }
  },
};

export const undone: Rule = {
  id: 'undone',
  severity: 'warning',
  summary: 'A later write to another key resets this one.',
  *find(subject) {
    for (const { at, culprit, left, relation } of undoings(subject)) {
      if (relation !== undefined) continue;
      const message = `reset to ${left} when ${mention(subject, culprit, at)} sets ${culprit.key}; move this line after that one`;
      yield { at, message };
    }
  },
};
