import { compileWildcard } from '../../base/wildcard.js';
import { globsOverDefaults } from '../../sysctl/boot/override.js';
import type { Write } from '../../sysctl/plan.js';
import { valueInMessage } from '../../sysctl/shown.js';
import { agree, allWrites, mentionWrite, turnOf } from '../rival-lines.js';
import { type Complaint, isVendors, mention, type Rule, type Subject } from '../rule.js';

export const overridden: Rule = {
  id: 'overridden',
  severity: 'warning',
  summary: "Another line wins over this one. Overriding a vendor's file is not reported.",
  why: "The last line for a key wins. The boot sorts files by name, whichever directory they are in, so a vendor's file can win over yours. ufw and TuneD have their turns after all the files, and udev applies the globs again for each new interface.",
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
      const message = `overridden by ${mentionWrite(subject, winner, at)}, which sets ${valueInMessage(at.key, winner.value)}${remedyFor(subject, winner)}`;
      yield { at, message };
    }
    yield* globsBeatenByVendor(subject, writes);
    yield* defaultsBeatenByGlob(subject);
  },
};

function remedyFor(subject: Subject, winner: Write): string {
  const turn = turnOf(winner);
  if (turn?.writer === 'ufw') return '; change or remove that line';
  if (turn?.writer === 'tuned') {
    const turns = subject.boot?.turns ?? [];
    return turns.slice(turns.indexOf(turn)).some(({ writer }) => writer === 'tuned-reapply')
      ? '; TuneD would apply this line again if it were a plain key = value, with dots and no glob'
      : '; set the key in a profile of your own';
  }
  return isVendors(subject, winner)
    ? "; that vendor's file sorts later, so rename this one to sort after it"
    : '';
}

/** A later glob that is narrower makes an exception, on purpose. */
const refines = (later: Write, { glob }: Write): boolean =>
  glob !== undefined && later.glob !== undefined && !compileWildcard(later.glob)(glob);

function comesAfter({ order, loader, boot }: Subject, a: Write, b: Write): boolean {
  const [turn, other] = [turnOf(a), turnOf(b)];
  if (boot && turn && other && turn !== other)
    return boot.turns.indexOf(turn) > boot.turns.indexOf(other);
  if (a.file === b.file) return (a.line ?? 0) > (b.line ?? 0);
  const files: readonly { file: string }[] = turn?.files ?? order[loader];
  const placeOf = (write: Write): number => files.findIndex(({ file }) => file === write.file);
  return placeOf(a) > placeOf(b);
}

/** A line that names a key beats a glob wherever it stands, even in a vendor's earlier file. */
function* globsBeatenByVendor(subject: Subject, writes: readonly Write[]): Generator<Complaint> {
  const globs = new Map<string, Write>();
  for (const write of writes)
    if (write.glob && !isVendors(subject, write)) globs.set(write.glob, write);
  if (globs.size === 0) return;
  const rivals = Array.from(subject.winners.values(), ({ write }) => write).filter(
    (write) =>
      write.glob === undefined &&
      isVendors(subject, write) &&
      (turnOf(write)?.writer ?? 'loader') === 'loader',
  );
  for (const [glob, write] of globs) {
    const matches = compileWildcard(glob);
    const rival = rivals.find((each) => matches(each.key) && !agree(each, write));
    if (!rival) continue;
    const message = `the glob does not reach this key, which ${mention(subject, rival, write)} names and sets to ${valueInMessage(rival.key, rival.value)}; name it here too`;
    yield { at: { ...write, key: rival.key }, message };
  }
}

/** A line for `default` is meant for the interfaces to come, and udev applies the globs to each. */
function* defaultsBeatenByGlob(subject: Subject): Generator<Complaint> {
  if (!subject.boot) return;
  for (const [key, rival] of globsOverDefaults(subject.boot, subject.winners.keys())) {
    const at = subject.winners.get(key)?.write;
    if (!at || agree(at, rival) || isVendors(subject, at)) continue;
    const glob = rival.glob ?? '';
    const message = `overridden on every new interface by ${mentionWrite(subject, rival, at)}, which sets ${glob} to ${valueInMessage(key, rival.value)}; set that glob too, in a file that sorts after it`;
    yield { at, message };
  }
}
