/** What the browser reads from the target, by the operations behind `list`, `check` and `diff`. */
import { setImmediate } from 'node:timers/promises';
import type { Backend } from '../../backends/backend.js';
import { hasValues } from '../../backends/catalog.js';
import { groupBy } from '../../base/group-by.js';
import { memoized } from '../../base/memoized.js';
import { check, type CheckOptions } from '../../check/check.js';
import type { Loader } from '../../conf/search-path.js';
import { diff } from '../../diff/diff.js';
import { bootSide, machineSide } from '../../diff/side.js';
import { isSafeKey } from '../../kernel/key.js';
import { isDeprecated, isSecret } from '../../kernel/traits.js';
import { changedFilter } from '../../sysctl/filters.js';
import { keysIn, requireKeys } from '../../sysctl/keys.js';
import { peekValue } from '../../sysctl/read.js';
import { treeOf } from './rows.js';
import type { Facts, Listing } from './state.js';

/** The screen asks for its rows each time that it is drawn. */
const askedOnce = <T>(ask: (key: string) => T): ((key: string) => T) => memoized(ask, Infinity);

export function readListing(
  backend: Backend,
  limits: Pick<Listing, 'cannot' | 'persistFile'>,
): Listing {
  requireKeys(backend);
  const keys = [...keysIn(backend, '')].filter((key) => !isDeprecated(key));
  const { release } = backend.machine();
  const about = [release && `Linux ${release}`, backend.readOnly && 'read-only'];
  return {
    ...limits,
    title: [backend.name, ...about].filter(Boolean).join('  '),
    keys,
    tree: treeOf(keys),
    // A finding can name anything that a file does, even a way out of /proc/sys.
    valueOf: askedOnce((key) =>
      hasValues(backend) && isSafeKey(key) && !isSecret(key) ? peekValue(backend, key) : null,
    ),
    isChanged: hasValues(backend) ? askedOnce(changedFilter(backend)) : () => false,
  };
}

export async function readFindings(
  backend: Backend,
  options: CheckOptions,
): Promise<Facts['findings']> {
  return groupBy(await check(backend, options), ({ key, file, rule }) => key ?? file ?? rule);
}

export async function readDrift(backend: Backend, loader?: Loader): Promise<Facts['drifted']> {
  if (!hasValues(backend)) return new Map();
  const { differences } = await diff(bootSide(backend, loader), machineSide(backend));
  return new Map(differences.map((difference) => [difference.key, difference]));
}

const KEYS_AT_A_TIME = 2000;

/** This reads every value, so it pauses now and then: to tell its progress, and for Ctrl-C. */
export async function readChanged(
  { keys, isChanged }: Listing,
  signal: AbortSignal,
  tell: (percent: number) => void,
): Promise<string[]> {
  const changed: string[] = [];
  for (let done = 0; done < keys.length && !signal.aborted; done += KEYS_AT_A_TIME) {
    tell(Math.floor((100 * done) / keys.length));
    await setImmediate();
    changed.push(...keys.slice(done, done + KEYS_AT_A_TIME).filter(isChanged));
  }
  return changed;
}
