/** Saving the state that some writes can change, and putting it back. */
import type { Backend } from '../backends/backend.js';
import { OverlayBackend } from '../backends/overlay.js';
import { attempt, SysknobError } from '../base/errors.js';
import { assignment } from '../conf/config.js';
import { formatAssignment, isExpressible } from '../conf/edit.js';
import { coupledKeys } from '../kernel/coupling.js';
import {
  childKey,
  interfaceOf,
  isSafeKey,
  keyToPath,
  pathToKey,
  withInterface,
} from '../kernel/key.js';
import { isAction } from '../kernel/traits.js';
import { applyPlan, applyStep, isApplied } from './apply.js';
import type { Step, Write } from './plan.js';
import { peekValue } from './read.js';

export interface SavedState {
  /** Values by key, with the keys whose writes spread to others first. Null if unreadable. */
  readonly values: ReadonlyMap<string, string | null>;
  /** The target as the model expects it to be after the steps. */
  readonly rehearsal: Backend;
}

/** Reads every key that the steps could change, directly or not. */
export async function saveState(backend: Backend, steps: readonly Step[]): Promise<SavedState> {
  const rehearsal = new OverlayBackend(backend);
  await applyPlan(rehearsal, { steps });
  const written = steps.flatMap((step) =>
    step.kind === 'assignment' && isSafeKey(step.key) ? step.key : [],
  );
  const direct = readAffected(backend, [...written, ...rehearsal.placedPaths().map(pathToKey)]);
  // The way back has side effects of its own: forwarding that goes off turns redirects on.
  const returned = new OverlayBackend(rehearsal);
  await restoreState(returned, { values: direct, rehearsal });
  const disturbed = returned.placedPaths().map(pathToKey);
  return { values: readAffected(backend, [...direct.keys(), ...disturbed]), rehearsal };
}

function readAffected(backend: Backend, changed: readonly string[]): Map<string, string | null> {
  // The model cannot know which interfaces follow `default`, so all of them are saved.
  const keys = [...new Set(changed)]
    .flatMap((key) => [key, ...coupledKeys(key).map((partner) => partner.key)])
    .flatMap((key) => [key, ...followersOf(backend, key)])
    .filter((key) => !isAction(key) && isSettable(backend, key))
    .sort((a, b) => reach(b) - reach(a));
  return new Map(keys.map((key) => [key, peekValue(backend, key)]));
}

function isSettable(backend: Backend, key: string): boolean {
  const info = attempt(() => backend.stat(keyToPath(key)));
  return info?.kind === 'file' && info.writable;
}

function followersOf(backend: Backend, key: string): string[] {
  if (interfaceOf(key) !== 'default') return [];
  const section = key.split('.', 3).join('.');
  const names = attempt(() => backend.list(keyToPath(section))) ?? [];
  return names.map(({ name }) => withInterface(key, childKey('', name)));
}

/** How far a write to the key spreads. Restoring goes from far to near. */
export function reach(key: string): number {
  const name = interfaceOf(key);
  if (name === undefined) return 4;
  if (name === 'all') return key.endsWith('.forwarding') ? 3 : 2;
  return Number(name === 'default');
}

/** One write can undo another, or become acceptable only after it. Three rounds settle that. */
export const ROUNDS = 3;

/** Of a pair that zero each other, writing the one with a value does both. */
export function isZeroedByPartner(key: string, valueOf: (key: string) => unknown): boolean {
  return (
    valueOf(key) === '0' &&
    coupledKeys(key).some(
      (partner) => partner.relation === 'zeroes' && valueOf(partner.key) !== '0',
    )
  );
}

/** The saved values that a write can bring back. */
function writable({ values }: SavedState): Write[] {
  return [...values].flatMap(([key, value]) =>
    value === null || isZeroedByPartner(key, (each) => values.get(each))
      ? []
      : assignment(key, value),
  );
}

/** Puts the saved values back. Gives the keys that still differ. */
export async function restoreState(backend: Backend, saved: SavedState): Promise<string[]> {
  const differs = (key: string): boolean => peekValue(backend, key) !== saved.values.get(key);
  const writes = writable(saved);
  for (let round = 0; round < ROUNDS; round++) {
    for (const write of writes) if (differs(write.key)) await applyStep(backend, write);
  }
  return [...saved.values.keys()].filter(differs);
}

const UNDO_HEADING =
  '# The earlier values of some kernel settings. Restore them with: sysknob load FILE';

/** Only its owner may read it, since the earlier state can include a secret. */
export async function saveUndoFile(file: string, saved: SavedState): Promise<void> {
  const text = await formatUndoFile(saved);
  const { editUserFile } = await import('../conf/destination.js');
  const replace = (old = ''): string => {
    // In `load --undo-file tuning.conf` this is the file that was meant to be loaded.
    if (old === '' || old.startsWith(UNDO_HEADING)) return text;
    throw new SysknobError(`${file} exists, and is not an undo file; name another, or remove it`);
  };
  editUserFile(file, replace, 0o600);
}

/** A file that restores the saved state, in an order that the model accepts. It uses the rehearsal up. */
async function formatUndoFile(saved: SavedState): Promise<string> {
  const lines = [UNDO_HEADING];
  let waiting = writable(saved);
  for (let round = 0; round < ROUNDS; round++) {
    const refused: Write[] = [];
    for (const write of waiting) {
      const { key, value } = write;
      const isTaken =
        isExpressible(key, value) && isApplied(await applyStep(saved.rehearsal, write));
      if (isTaken) lines.push(formatAssignment(key, value));
      else refused.push(write);
    }
    waiting = refused;
  }
  for (const { key, value } of waiting) {
    // The model may be wrong, or the write that locks the key may never be reached.
    const attemptIt = isExpressible(key, value) ? [`-${formatAssignment(key, value)}`] : [];
    lines.push(
      `# ${key} may not go back to ${JSON.stringify(value)} before a reboot.`,
      ...attemptIt,
    );
  }
  return `${lines.join('\n')}\n`;
}
