import * as fs from 'node:fs';
import { encodeText } from '../../base/bytes.js';
import { attempt, causeOf, hasCode, SysknobError, systemError } from '../../base/errors.js';
import type { Store } from '../store.js';
import { draftBeside } from './draft.js';
import { isOnProcfs } from './mounted-proc.js';
import * as disk from './read.js';

export function directoryStore(name: string): Store {
  if (!name) throw new SysknobError('the snapshot path is empty; name a directory');
  try {
    fs.statSync(`${name}/.`);
  } catch (error) {
    throw new SysknobError(`cannot open the snapshot ${name}: ${causeOf(error)}`);
  }
  const directory = name.replace(/\/+$/, '');
  return {
    directory,
    look(path) {
      const file = `${directory}/${path}`;
      const stats = fs.lstatSync(disk.nativePath(file), { throwIfNoEntry: false });
      if (!stats) return undefined;
      const { kind, readable, writable } = disk.infoOf(stats);
      return {
        kind,
        readable,
        writable,
        size: stats.size,
        link: stats.isSymbolicLink() ? disk.readLink(file) : undefined,
        read: (limit) => disk.readRegularFile(file, limit, stats),
      };
    },
    list: (path) => disk.readEntries(`${directory}/${path}`),
  };
}

/** Replaces a snapshot's copy of a kernel file, so that a reader sees the old text or the new. */
export function storeFile(file: string, text: string): void {
  const path = disk.nativePath(file);
  if (isOnProcfs(file)) {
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
