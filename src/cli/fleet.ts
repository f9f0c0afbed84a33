/** Many snapshots in one call. */
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Backend } from '../backends/backend.js';
import { readEntries } from '../backends/disk/read.js';
import { MANIFEST_FILE } from '../backends/manifest.js';
import {
  attempt,
  causeOf,
  describeError,
  isExpectedError,
  SysknobError,
  UsageError,
} from '../base/errors.js';
import { someOf } from '../base/words.js';
import { SYSCTL_ROOT } from '../kernel/key.js';
import { type OpenOptions, openPath } from '../snapshot/open.js';
import { requireKeys } from '../sysctl/keys.js';
import { warn } from './output.js';
import { amountRead, progressLine } from './progress.js';

/** Notes, and the checksums and signatures that come with archives. */
const COMPANION =
  /^(?:readme|licen[cs]e|notes|(?:md5|sha\d+)sums)(?:\.\w+)?$|\.(?:md|rst|md5|sha\d+|asc|sig)$/i;

/**
 * The members of a fleet, sorted: every entry of a directory but hidden ones, such as `.git`. A
 * file that only accompanies them is named and left out. Any other counts, if only as broken.
 */
export function listSnapshots(directory: string): string[] {
  // In CI this is an unset variable, and must never mean the working directory.
  if (directory === '') throw new UsageError('--snapshots is empty; name a directory of snapshots');
  if ([MANIFEST_FILE, SYSCTL_ROOT].some((path) => existsSync(join(directory, path)))) {
    throw new UsageError(`${directory} is one snapshot; name the directory that holds several`);
  }
  const [snapshots, companions]: [string[], string[]] = [[], []];
  for (const name of namesIn(directory).filter((each) => !each.startsWith('.'))) {
    const path = join(directory, name);
    const isCompanion = COMPANION.test(name) && attempt(() => statSync(path).isFile());
    (isCompanion ? companions : snapshots).push(path);
  }
  if (companions.length > 0)
    warn(`left out ${someOf(companions)}: not a snapshot, dump or archive`);
  if (snapshots.length === 0) throw new SysknobError(`there is no snapshot in ${directory}`);
  return snapshots;
}

function namesIn(directory: string): string[] {
  try {
    return readEntries(directory).map(({ name }) => name);
  } catch (error) {
    throw new SysknobError(`cannot list the snapshots in ${directory}: ${causeOf(error)}`);
  }
}

/** What became of one snapshot: the visitor's result, or in one line why there is none. */
export type Visit<T> =
  { readonly name: string; readonly result: T } | { readonly name: string; readonly error: string };

/**
 * Opens each snapshot in turn and hands it to `visit`, with progress on a terminal. A broken one
 * does not stop the rest. Nothing is kept of a snapshot but what the caller keeps.
 */
export async function* visitFleet<T>(
  snapshots: readonly string[],
  visit: (backend: Backend) => T | Promise<T>,
  { images }: Pick<OpenOptions, 'images'> = {},
): AsyncGenerator<Visit<T>> {
  const line = progressLine();
  try {
    for (const [done, name] of snapshots.entries()) {
      const count = (): string => `${done} of ${snapshots.length} snapshots`;
      if (snapshots.length > 1) line.show(count);
      yield await visitOne(name, visit, {
        images,
        warn: line.warn,
        progress: (...read) =>
          line.show(() => `${count()}, and ${amountRead(...read)} of the next`),
      });
    }
  } finally {
    line.clear();
  }
}

async function visitOne<T>(
  name: string,
  visit: (backend: Backend) => T | Promise<T>,
  options: OpenOptions,
): Promise<Visit<T>> {
  try {
    const backend = await openPath(name, options);
    requireKeys(backend);
    return { name, result: await visit(backend) };
  } catch (error) {
    if (!isExpectedError(error)) throw error;
    return { name, error: describeError(error) };
  }
}
