import { compileWildcard } from '../../base/wildcard.js';
import type { Write } from '../../sysctl/plan.js';
import { agree, allWrites, shown } from '../rival-lines.js';
import { type Complaint, isVendors, mention, type Rule, type Subject } from '../rule.js';

export const overridden: Rule = {
  id: 'overridden',
  severity: 'warning',
  summary: "Another line wins over this one. Overriding a vendor's file is not reported.",
  why: "The last line for a key wins. The boot sorts files by name, whichever directory they are in, so a vendor's file can win over yours.",
  wrong: {
    '/etc/sysctl.d/10-local.conf': 'vm.swappiness = 10',
    '/usr/lib/sysctl.d/50-vendor.conf': 'vm.swappiness = 30',
  },
  right: {
    '/etc/sysctl.d/90-local.conf': 'vm.swappiness = 10',
    '/usr/lib/sysctl.d/50-vendor.conf': 'vm.swappiness = 30',
  },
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

/** A later glob that is narrower makes an exception, on purpose. */
const refines = (later: Write, { glob }: Write): boolean =>
  glob !== undefined && later.glob !== undefined && !compileWildcard(later.glob)(glob);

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
