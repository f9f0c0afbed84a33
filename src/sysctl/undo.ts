/** Saving the earlier state as a file that `load` restores. */
import { OverlayBackend } from '../backends/overlay.js';
import { SysknobError } from '../base/errors.js';
import type { Notice } from '../conf/config.js';
import { editUserFile } from '../conf/destination.js';
import { formatAssignment, isExpressible } from '../conf/edit.js';
import { formatDoubt, formatQuoted, UNDO_HEADING } from '../conf/undo-file.js';
import { applyStep, isApplied } from './apply.js';
import type { Write } from './plan.js';
import { peekValue } from './read.js';
import { ROUNDS, type SavedState, writesBack } from './restore.js';

/**
 * Only its owner may read the file, since the earlier state can include a secret. What it cannot
 * restore comes back as notices.
 */
export async function saveUndoFile(
  file: string,
  saved: SavedState,
  dryRun = false,
): Promise<Notice[]> {
  const { taken, refused } = await rehearseWayBack(saved);
  const lines = [
    UNDO_HEADING,
    ...taken.map(({ key, value }) =>
      isExpressible(key, value) ? formatAssignment(key, value) : formatQuoted(key, value),
    ),
    // The model may be wrong, or the write that locks the key may never be reached.
    ...refused.flatMap(({ key, value }) => [
      formatDoubt(key, value),
      ...(isExpressible(key, value) ? [`-${formatAssignment(key, value)}`] : []),
    ]),
  ];
  const replace = (old = ''): string => {
    // In `load --undo-file tuning.conf` this is the file that was meant to be loaded.
    if (old === '' || old.startsWith(UNDO_HEADING)) return `${lines.join('\n')}\n`;
    throw new SysknobError(`${file} exists, and is not an undo file; name another, or remove it`);
  };
  editUserFile(file, replace, { newMode: 0o600, dryRun });

  const unread = saved.affected.filter(
    (key) => saved.values.get(key) === null && peekValue(saved.rehearsal, key) !== null,
  );
  return [
    ...taken
      .filter(({ key, value }) => !isExpressible(key, value))
      .map(
        ({ key }) =>
          `${key}: no ordinary line can hold its earlier value, so sysknob load can restore it but sysctl -p cannot`,
      ),
    ...refused.map(({ key }) => `${key}: this file may not be able to restore it before a reboot`),
    ...unread.map((key) => `${key}: this file cannot restore it, since it had no value to read`),
  ].map((message) => ({ file, line: null, message }));
}

/** The writes that restore the state, in an order that the model accepts, and those that it never does. */
async function rehearseWayBack(saved: SavedState): Promise<{ taken: Write[]; refused: Write[] }> {
  const rehearsal = new OverlayBackend(saved.rehearsal);
  const writes = writesBack(saved.affected, saved.values);
  const taken: Write[] = [];
  /** What each key read after its own write. A later write may change that again. */
  const stored = new Map<Write, string | null>();
  for (let round = 0; round < ROUNDS; round++) {
    for (const write of writes) {
      if (stored.get(write) === peekValue(rehearsal, write.key)) continue;
      const result = await applyStep(rehearsal, write);
      if (!isApplied(result)) continue;
      taken.push(write);
      stored.set(write, result.current);
    }
  }
  return { taken, refused: writes.filter((write) => !stored.has(write)) };
}
