/** What the rules on lines that compete for a key have in common. */
import { oncePer } from '../base/memoized.js';
import { type Assignment, locate } from '../conf/config.js';
import { coupledKeys, type Relation } from '../kernel/coupling.js';
import { isAction } from '../kernel/traits.js';
import { type BootWrite, isBootWrite } from '../sysctl/boot/plan.js';
import { type Turn, WRITER_NAMES } from '../sysctl/boot/turn.js';
import { planWrites, type Step, type Write } from '../sysctl/plan.js';
import { peekValue } from '../sysctl/read.js';
import { valueInMessage } from '../sysctl/shown.js';
import { sameFields } from '../sysctl/value.js';
import { splitValue } from '../conf/value-parts.js';
import { planFor } from './rehearsal.js';
import { isVendors, mention, type Subject } from './rule.js';

export const agree = (a: Assignment, b: Assignment): boolean =>
  a.value === b.value || sameFields(splitValue(a.value).bare, splitValue(b.value).bare);

/** The writes of every line, each once. systemd's own plan has dropped those that are overridden. */
export const allWrites = oncePer((subject: Subject): readonly Write[] => {
  const { target, boot, loader, order, plan } = subject;
  const isSetting = (step: Step): step is Write =>
    step.kind === 'assignment' && !isAction(step.key);
  if (!boot) {
    const asProcps = { ...subject, order: { ...order, procps: order[loader] } };
    return (loader === 'procps' ? plan : planFor(asProcps, 'procps')).steps.filter(isSetting);
  }
  const writes = new Map<string, BootWrite>();
  for (const turn of boot.turns.filter(
    ({ writer }) => writer !== 'udev' && writer !== 'module-hook',
  )) {
    for (const write of planWrites(target, turn.config).steps.filter(isSetting)) {
      const id = `${locate(write)}${write.key}`;
      if (!writes.has(id) && turn.only?.(write.key) !== false) writes.set(id, { ...write, turn });
    }
  }
  return [...writes.values()];
});

export const turnOf = (write: Write): Turn | undefined =>
  isBootWrite(write) ? write.turn : undefined;

/** As `mention`, with the writer if that is not the loader. */
export function mentionWrite(subject: Subject, other: Write, here: Write): string {
  const { writer = 'loader' } = turnOf(other) ?? {};
  const isPlain = writer === 'loader' || writer === turnOf(here)?.writer;
  return mention(subject, other, here) + (isPlain ? '' : ` (applied by ${WRITER_NAMES[writer]})`);
}

interface Undoing {
  readonly at: Write;
  readonly culprit: Write;
  readonly left: string;
  readonly relation: Relation | undefined;
}

/** The lines whose value a later write to another key has replaced. */
export function* undoings(subject: Subject): Generator<Undoing> {
  for (const [key, culprit] of subject.indirectWrites) {
    const { write: at, stored } = subject.winners.get(key) ?? {};
    if (!at || isVendors(subject, at)) continue;
    const value = peekValue(subject.outcome, key);
    const relation = coupledKeys(key).find((each) => each.key === culprit.key)?.relation;
    if (value !== stored) yield { at, culprit, left: valueInMessage(key, value), relation };
  }
}
