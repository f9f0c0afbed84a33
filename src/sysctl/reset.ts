/** Taking keys back to what the boot would give them without our lines, now and for good. */
import type { Backend } from '../backends/backend.js';
import { hasWildcard } from '../base/wildcard.js';
import type { Fault } from '../conf/config.js';
import type { Destination } from '../conf/destination.js';
import type { Loader } from '../conf/search-path.js';
import { coupledKeys } from '../kernel/coupling.js';
import { isAction } from '../kernel/traits.js';
import { nextBoot } from './boot/next-boot.js';
import { stockValueOf } from './boot/stock.js';
import { kindOfName, matchGlob, requireKeys } from './keys.js';
import { type Removal, unpersistKeys } from './persist.js';
import { peekValue } from './read.js';
import { isZeroedByPartner, writesBack } from './restore.js';
import { type Outcome, runPlan } from './run.js';
import { explainUnknownKey } from './unknown-key.js';

export interface Reset extends Outcome {
  /** The lines that were taken out of the file. */
  readonly removed: readonly Removal[];
}

export async function resetKeys(
  backend: Backend,
  destination: Destination,
  named: readonly string[],
  loader?: Loader,
): Promise<Reset> {
  requireKeys(backend);
  const removals = await unpersistKeys(backend, destination, named, loader);
  const next = await nextBoot(backend, {
    loader,
    // In a dry run, the file may still have them.
    omit: ({ file, key }) => file === destination.file && removals.some((each) => each.key === key),
  });
  const release = backend.machine().release;
  const atBoot = (key: string): string | null =>
    next.setterOf(key) ? peekValue(next.machine, key) : (stockValueOf(key, release) ?? null);

  const faults: Fault[] = [];
  const refuse = (key: string, message: string): [] => {
    faults.push({ kind: 'fault', key, message, file: null, line: null });
    return [];
  };
  const keys = removals
    .flatMap(({ key, line }) => {
      const matches = hasWildcard(key)
        ? matchGlob(backend, key)
        : [{ name: key, kind: kindOfName(backend, key) }];
      const found = matches.flatMap(({ name, kind }) => (kind === 'key' ? name : []));
      // A key that the target lacks has nothing to reset but its line.
      if (found.length > 0 || line !== null) return found;
      return refuse(
        key,
        matches[0]?.kind
          ? 'it is a section; name its keys'
          : explainUnknownKey(backend, key).message,
      );
    })
    .flatMap((key) => {
      if (isAction(key)) return refuse(key, 'it is an action, and has no value to go back to');
      if (atBoot(key) === null)
        return refuse(
          key,
          'it is read-only, or its value at boot depends on the machine; only a reboot resets it',
        );
      // A key that refuses 0 gets there by a write to its partner.
      return isZeroedByPartner(key, atBoot) ? coupledKeys(key).map((partner) => partner.key) : key;
    });
  const partners = keys.flatMap((key) => coupledKeys(key).map((partner) => partner.key));
  const values = new Map([...keys, ...partners].map((key) => [key, atBoot(key)]));
  const steps = [...faults, ...writesBack([...new Set(keys)], values)];
  // Without this, somebody whose own line is in another file would think it gone.
  const notices = removals.flatMap(({ key, stillSetBy }) =>
    stillSetBy
      ? {
          file: stillSetBy.file,
          line: stillSetBy.line,
          message: `${key}: the value comes from this line, which stays`,
        }
      : [],
  );
  const outcome = await runPlan(backend, { steps, notices, unmatched: [] });
  return { ...outcome, removed: removals.filter(({ line }) => line !== null) };
}
