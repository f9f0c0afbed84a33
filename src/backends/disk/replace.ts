/**
 * Atomic edits without a lock that can go stale.
 *
 * An editor creates a uniquely named draft beside the file, and goes ahead only if it then sees no
 * other draft. Renaming the draft over the file both commits the edit and ends the turn. Anybody may
 * delete a draft that looks abandoned: if its owner lives after all, the rename fails and the owner
 * starts again, so a wrong guess loses nothing.
 */
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { encodeText } from '../../base/bytes.js';
import { attempt, causeOf, hasCode, isSystemError, systemError } from '../../base/errors.js';
import { MAX_FILE_BYTES } from '../../base/limits.js';
import { sleep } from '../../base/sleep.js';
import type { Change } from '../backend.js';
import { draftBeside, draftOwner } from './draft.js';
import { nativePath, notRegular, readRegularFile } from './read.js';

const ABANDONED_AFTER_MS = 5000;

/**
 * Edits an ordinary file. `name` is the path as given, which a link replaces or a removal removes,
 * and `file` is where it leads, which text replaces.
 */
export function editFile(name: string, file: string, change: Change, newMode = 0o644): void {
  try {
    // Look before taking a turn: an edit that changes nothing needs no write access.
    const replacement = change(currentText(file));
    if (replacement === undefined) return;
    if (replacement === null) return attempt(() => fs.unlinkSync(nativePath(name)), 'ENOENT');
    if (typeof replacement !== 'string') return replaceWithLink(name, replacement.link);
    fs.mkdirSync(dirname(file), { recursive: true });
    for (let round = 1; !tryTurn(file, change, newMode); round++) {
      sleep(Math.random() * Math.min(2 ** round, 100));
    }
  } catch (error) {
    // The user knows the file, not its draft.
    throw isSystemError(error)
      ? systemError(error.code, error.syscall, name, causeOf(error))
      : error;
  }
}

function currentText(file: string): string | undefined {
  const stats = attempt(() => fs.statSync(nativePath(file)), 'ENOENT');
  // A link to /dev/null reads as nothing, and can be replaced by another link or removed.
  return stats && !stats.isCharacterDevice() ? readRegularFile(file, MAX_FILE_BYTES) : undefined;
}

function replaceWithLink(name: string, target: string): void {
  fs.mkdirSync(dirname(name), { recursive: true });
  const draft = draftBeside(name);
  fs.symlinkSync(nativePath(target), draft);
  try {
    fs.renameSync(draft, nativePath(name));
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** False if another editor is at work. */
function tryTurn(file: string, change: Change, newMode: number): boolean {
  const draft = draftBeside(file);
  const fd = fs.openSync(draft, 'wx', 0o600);
  try {
    if (hasRival(file, draft)) return false;
    const text = change(currentText(file));
    if (typeof text !== 'string') return true;
    fs.writeFileSync(fd, encodeText(text));
    copyOwnership(file, fd, newMode);
    fs.fsyncSync(fd);
    fs.renameSync(draft, nativePath(file));
    syncDirectory(dirname(file));
    return true;
  } catch (error) {
    if (hasCode(error, 'ENOENT') && error.syscall === 'rename') return false;
    throw error;
  } finally {
    fs.closeSync(fd);
    fs.rmSync(draft, { force: true });
  }
}

/** Whether another process has a draft of the file. Those that look abandoned are deleted. */
export function hasRival(
  file: string,
  ownDraft: string,
  abandonedAfterMs = ABANDONED_AFTER_MS,
): boolean {
  return fs.readdirSync(dirname(file)).some((name) => {
    const pid = draftOwner(name, basename(file));
    const draft = join(dirname(file), name);
    if (pid === undefined || name === basename(ownDraft)) return false;
    const touched = fs.lstatSync(draft, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (isRunning(pid) && Math.abs(Date.now() - touched) < abandonedAfterMs) return true;
    fs.rmSync(draft, { force: true });
    return false;
  });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, 'EPERM');
  }
}

function copyOwnership(file: string, fd: number, newMode: number): void {
  const old = fs.statSync(nativePath(file), { throwIfNoEntry: false });
  if (!old) return fs.fchmodSync(fd, newMode);
  if (!old.isFile()) throw notRegular(file, old);
  fs.accessSync(nativePath(file), fs.constants.W_OK);
  const draft = fs.fstatSync(fd);
  try {
    if (draft.uid !== old.uid || draft.gid !== old.gid) fs.fchownSync(fd, old.uid, old.gid);
  } catch {
    throw systemError('EPERM', 'fchown', file, 'only root can rewrite it and keep its owner');
  }
  fs.fchmodSync(fd, old.mode & 0o7777);
}

/** Makes the rename durable, where the platform can. */
function syncDirectory(directory: string): void {
  const fd = attempt(() => fs.openSync(directory, 'r'));
  if (fd === undefined) return;
  attempt(() => fs.fsyncSync(fd));
  fs.closeSync(fd);
}
