/** The files below a directory, less those that git ignores. */
import { statfsSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import type { Entry } from '../../backends/backend.js';
import { nativePath, readEntries } from '../../backends/disk/read.js';
import { causeOf, isSystemError } from '../../base/errors.js';
import type { Unreadable } from '../opened.js';
import { enter, type Ignores, ignoresAbove, ignoresFor } from './ignores.js';

/** procfs, sysfs, debugfs and tracefs. Reading their files can block, or change something. */
const KERNEL_FILE_SYSTEMS = [0x9fa0, 0x62656572, 0x64626720, 0x74726163];

/** In bytewise order. Links are not followed: what they lead to in the tree is found anyway. */
export function filesBelow(
  top: string,
  isWanted: (name: string) => boolean = () => true,
): (string | Unreadable)[] {
  const found: (string | Unreadable)[] = [];
  const walk = (prefix: string, outer: Ignores): void => {
    const entries = entriesOf(prefix || '.');
    if ('cause' in entries) return void found.push(entries);
    const names = entries.map(({ name }) => name);
    // A snapshot is a machine to check against, and its files are not the repository's own.
    if (outer !== atTop && names.includes('snapshot.json') && names.includes('proc')) return;
    const ignores = enter(outer, prefix || '.', names);
    for (const { name, kind } of entries) {
      const isCandidate = kind === 'file' ? isWanted(name) : kind === 'directory';
      const inner = isCandidate && name !== '.git' && ignoresFor(ignores, name, kind !== 'file');
      if (!inner) continue;
      if (kind === 'file') found.push(prefix + name);
      else walk(prefix + name + sep, inner);
    }
  };
  const atTop = ignoresAbove(resolve(top));
  walk(join(top, sep).replace(/^\.[\\/]$/, ''), atTop);
  return found;
}

function entriesOf(directory: string): Entry[] | Unreadable {
  try {
    const { type } = statfsSync(nativePath(directory));
    return KERNEL_FILE_SYSTEMS.includes(type) ? [] : readEntries(directory);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return { file: directory, cause: causeOf(error) };
  }
}
