/** The files below a directory, less those that git ignores. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Entry } from '../../backends/backend.js';
import { readEntries } from '../../backends/disk/read.js';
import { causeOf, isSystemError } from '../../base/errors.js';
import type { Unreadable } from '../sources.js';
import { enter, type Ignores, ignoresAbove, ignoresFor } from './ignores.js';

/** Reading their files can block, or change something. */
const KERNELS_OWN = ['/proc', '/sys', '/dev'];

/** In bytewise order. Links are not followed: what they lead to in the tree is found anyway. */
export function filesBelow(directory: string): Generator<string | Unreadable> {
  return walk(directory, ignoresAbove(resolve(directory)));
}

function* walk(directory: string, outer: Ignores): Generator<string | Unreadable> {
  if (KERNELS_OWN.includes(resolve(directory))) return;
  let entries: Entry[];
  try {
    entries = readEntries(directory);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    yield { file: directory, cause: causeOf(error) };
    return;
  }
  const names = entries.map(({ name }) => name);
  const ignores = enter(outer, resolve(directory), names);
  for (const { name, kind } of entries) {
    if (name === '.git' || (kind !== 'file' && kind !== 'directory')) continue;
    const path = join(directory, name);
    const inner = ignoresFor(ignores, name, kind === 'directory');
    if (!inner) continue;
    if (kind === 'file') yield path;
    else if (!isSnapshot(path)) yield* walk(path, inner);
  }
}

/** A snapshot is a machine to check against, and its files are not the repository's own. */
function isSnapshot(directory: string): boolean {
  return existsSync(join(directory, 'snapshot.json')) && existsSync(join(directory, 'proc/sys'));
}
