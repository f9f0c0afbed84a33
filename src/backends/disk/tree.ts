import * as fs from 'node:fs';
import { encodeText } from '../../base/bytes.js';
import { attempt, hasCode, systemError } from '../../base/errors.js';
import { resolveLinks, splitPath } from '../links.js';
import { draftBeside } from './draft.js';
import * as disk from './read.js';

/** A directory that stands for a machine's root: no path, through any link, leads out of it. */
export interface Tree {
  /** The real file for a path, with every link followed. */
  readonly locate: (path: string) => string;
  /** The real file for a path whose last name, if it is a link, is not followed. */
  readonly locateName: (path: string) => string;
  /** Call after creating or removing a link. */
  readonly forgetLinks: () => void;
}

export function openTree(directory: string): Tree {
  // Without a `proc` of its own, the directory is a bare copy of /proc.
  const isBare = !fs.lstatSync(`${directory}/proc`, { throwIfNoEntry: false });
  const onDisk = (path: string): string =>
    `${directory}/${isBare ? path.replace(/^proc(?:\/|$)/, '') : path}`;

  const links = new Map<string, string | undefined>();
  const readLink = (path: string): string | undefined => {
    if (!links.has(path)) {
      const file = onDisk(path);
      const stats = fs.lstatSync(disk.nativePath(file), { throwIfNoEntry: false });
      // Links and directories are few and asked about often; files are neither.
      if (!stats || stats.isFile()) return undefined;
      links.set(path, stats.isSymbolicLink() ? disk.readLink(file) : undefined);
    }
    return links.get(path);
  };

  let last = { parent: '', resolved: '' };
  const locate = (path: string): string => onDisk(resolveLinks({ readLink }, path));
  return {
    locate,
    locateName(path) {
      const [parent, name] = splitPath(path);
      if (name === '..') return locate(path);
      if (parent !== last.parent) last = { parent, resolved: resolveLinks({ readLink }, parent) };
      return onDisk(last.resolved === '' ? name : `${last.resolved}/${name}`);
    },
    forgetLinks() {
      links.clear();
      last = { parent: '', resolved: '' };
    },
  };
}

const PROC_SUPER_MAGIC = 0x9fa0;

/** Replaces a snapshot's copy of a kernel file, so that a reader sees the old text or the new. */
export function storeFile(file: string, text: string): void {
  const path = disk.nativePath(file);
  if (attempt(() => fs.statfsSync(path).type) === PROC_SUPER_MAGIC) {
    throw systemError('EXDEV', 'open', file, 'this is a mounted /proc, not a snapshot; use --live');
  }
  const draft = draftBeside(file);
  const mode = attempt(() => fs.statSync(path).mode) ?? 0o644;
  try {
    fs.writeFileSync(draft, encodeText(text), { flag: 'wx', mode });
    fs.renameSync(draft, path);
  } catch (error) {
    attempt(() => fs.unlinkSync(draft));
    if (!hasCode(error, 'EACCES')) throw error;
    // `cp -r /proc/sys` leaves writable files in read-only directories.
    fs.writeFileSync(path, encodeText(text));
  }
}
