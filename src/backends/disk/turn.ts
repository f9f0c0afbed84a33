/** One process at a time, for work that is longer than an edit. A draft marks whose turn it is. */
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { attempt, hasCode, isSystemError } from '../../base/errors.js';
import { draftBeside } from './draft.js';
import { hasRival } from './replace.js';

/** A write can keep the kernel busy for long, as one for huge pages does. A dead owner holds nobody up. */
const ABANDONED_AFTER_MS = 60_000;

/** Runs `action` while no other process has its turn at `file`. */
export async function inTurn<T>(file: string, action: () => Promise<T>): Promise<T> {
  const subject = `${file}.turn`;
  const marker = draftBeside(subject);
  let created: string | undefined;
  const tryTurn = (): boolean => {
    try {
      created = fs.mkdirSync(dirname(file), { recursive: true }) ?? created;
      fs.writeFileSync(marker, '', { mode: 0o600 });
      if (!hasRival(subject, marker, ABANDONED_AFTER_MS)) return true;
      fs.rmSync(marker, { force: true });
      return false;
    } catch (error) {
      if (!isSystemError(error)) throw error;
      // The last owner may just have removed the directory. Otherwise this process cannot write
      // there, so it is nobody's rival, and the edit will say why.
      return !(
        hasCode(error, 'ENOENT') &&
        error.syscall === 'open' &&
        !fs.existsSync(dirname(file))
      );
    }
  };
  try {
    for (let round = 1; !tryTurn(); round++) {
      await setTimeout(Math.random() * Math.min(2 ** round, 100));
    }
    return await action();
  } finally {
    attempt(() => fs.unlinkSync(marker));
    if (created !== undefined) removeIfEmpty(dirname(file), created);
  }
}

/** Removes a directory and its parents, up to and including `outermost`, as far as they are empty. */
function removeIfEmpty(directory: string, outermost: string): void {
  attempt(() => fs.rmdirSync(directory));
  if (directory.length > outermost.length) removeIfEmpty(dirname(directory), outermost);
}
