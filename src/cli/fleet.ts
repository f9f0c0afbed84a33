/** Many snapshots in one call. */
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Backend } from '../backends/backend.js';
import { readEntries } from '../backends/disk/read.js';
import { MANIFEST_FILE } from '../backends/manifest.js';
import { SnapshotBackend } from '../backends/snapshot.js';
import {
  attempt,
  causeOf,
  describeError,
  isSystemError,
  SysknobError,
  UsageError,
} from '../base/errors.js';
import { SYSCTL_ROOT } from '../kernel/key.js';
import { requireKeys } from '../sysctl/keys.js';
import { isTerminal, printToStderr } from './output.js';

/** The snapshots in a directory, sorted. Plain files and hidden names, such as `.git`, are none. */
export function listSnapshots(directory: string): string[] {
  // In CI this is an unset variable, and must never mean the working directory.
  if (directory === '') throw new UsageError('--snapshots is empty; name a directory of snapshots');
  if ([MANIFEST_FILE, SYSCTL_ROOT].some((path) => existsSync(join(directory, path)))) {
    throw new UsageError(`${directory} is one snapshot; name the directory that holds several`);
  }
  const snapshots = namesIn(directory)
    .filter((name) => !name.startsWith('.'))
    .map((name) => join(directory, name))
    // A link to nothing stays, to be reported as a broken snapshot.
    .filter((path) => attempt(() => statSync(path).isDirectory()) !== false);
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
): AsyncGenerator<Visit<T>> {
  const progress = progressLine(snapshots.length);
  try {
    for (const [done, name] of snapshots.entries()) {
      progress.show(done);
      yield await visitOne(name, visit);
    }
  } finally {
    progress.clear();
  }
}

async function visitOne<T>(
  name: string,
  visit: (backend: Backend) => T | Promise<T>,
): Promise<Visit<T>> {
  try {
    const backend = new SnapshotBackend(name);
    requireKeys(backend);
    return { name, result: await visit(backend) };
  } catch (error) {
    if (!isSystemError(error) && !(error instanceof SysknobError)) throw error;
    return { name, error: describeError(error) };
  }
}

const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';

function progressLine(total: number): { show(done: number): void; clear(): void } {
  const isWanted = total > 1 && process.env.TERM !== 'dumb' && isTerminal('stderr');
  let due = 0;
  return {
    show(done) {
      if (!isWanted || Date.now() < due) return;
      due = Date.now() + REDRAW_MS;
      printToStderr(`${ERASE_LINE}${done} of ${total} snapshots`);
    },
    clear() {
      if (isWanted) printToStderr(ERASE_LINE);
    },
  };
}
