/** What the rules on keys that the target lacks have in common. */
import type { Assignment } from '../conf/config.js';
import { moduleFor } from '../kernel/catalog.js';
import { isBootWrite } from '../sysctl/boot/plan.js';
import { respellInterface } from '../sysctl/keys.js';
import type { Write } from '../sysctl/plan.js';
import type { UnknownKey } from '../sysctl/unknown-key.js';
import type { Severity } from '../findings/finding.js';
import { isVendors, type Subject } from './rule.js';

export function* unknownKeys(subject: Subject): Generator<[Write, UnknownKey]> {
  for (const { write, failure } of subject.attempts) {
    if (failure?.kind === 'unknown-key' && slashed(subject, write.key) === undefined)
      yield [write, failure.why];
  }
}

/** A vendor's file is written for many kernels, and so is a `-key` line. */
export const mayBeAbsent = (subject: Subject, line: Assignment): boolean =>
  line.optional || isVendors(subject, line);

/** Whether the boot applies the line once the key is there: it loads the module, or udev has a turn. */
export function isAwaited({ boot }: Subject, write: Write): boolean {
  if (!boot || !isBootWrite(write)) return false;
  const module = moduleFor(write.key);
  if (module !== undefined) return boot.modules.isListed(module);
  return write.turn.writer === 'loader' && boot.turns.some(({ writer }) => writer === 'udev');
}

/** The key is real, and may yet appear. A boot passes over it, whereas `load` fails. */
export function severityOfPending(subject: Subject, write: Write): Severity {
  if (mayBeAbsent(subject, write) || subject.isCatalog || isAwaited(subject, write)) return 'note';
  return subject.isBoot ? 'warning' : 'error';
}

/** As `respellInterface`, also for a VLAN that is not there yet. */
export function slashed({ target }: Subject, key: string): string | undefined {
  const vlan = key.replace(/^(net\.\w+\.(?:conf|neigh)\.[^.]+)\.(\d+\.[^.]+)$/, '$1/$2');
  return respellInterface(target, key) ?? (vlan === key ? undefined : vlan);
}
