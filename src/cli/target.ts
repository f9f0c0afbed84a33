import type { Backend } from '../backends/backend.js';
import { SysknobError, UsageError } from '../base/errors.js';
import { Flags } from './oclif.js';
import { warn } from './output.js';
import { loadSettings } from './settings/settings.js';

/** The flags that choose what a command works on. */
export const targetFlags = {
  snapshot: Flags.string({
    summary: 'Work on this snapshot directory, not on the running kernel.',
    helpValue: 'DIR',
    helpGroup: 'GLOBAL',
    exclusive: ['live'],
  }),
  live: Flags.boolean({
    summary: 'Work on the running kernel, whatever SYSKNOB_SNAPSHOT or the settings say.',
    helpGroup: 'GLOBAL',
  }),
  config: Flags.string({
    summary: "Read the tool's own settings from this file only.",
    helpValue: 'FILE',
    helpGroup: 'GLOBAL',
  }),
};

export interface TargetChoice {
  readonly snapshot?: string;
  readonly live?: boolean;
  readonly config?: string;
  readonly 'dry-run'?: boolean;
}

/**
 * Opens the target. For a command that `writes`, `--dry-run` puts an overlay on it. To one that
 * writes or `copies`, a snapshot that the user may not know of is pointed out.
 */
export async function openTarget(
  choice: TargetChoice,
  { writes = false, copies = false } = {},
): Promise<Backend> {
  const doing = copies ? 'copying' : writes && !choice['dry-run'] ? 'writing to' : undefined;
  const backend = await openChosen(choice, doing);
  if (!writes || !choice['dry-run']) return backend;
  const { DryRunBackend } = await import('../backends/dry-run.js');
  return new DryRunBackend(backend);
}

async function openChosen(choice: TargetChoice, doing: string | undefined): Promise<Backend> {
  if (choice.snapshot !== undefined) return openSnapshot(choice.snapshot, '--snapshot');
  if (choice.live) return openLive();
  const { SYSKNOB_SNAPSHOT } = process.env;
  if (SYSKNOB_SNAPSHOT !== undefined) return openSnapshot(SYSKNOB_SNAPSHOT, 'SYSKNOB_SNAPSHOT');
  const { snapshot, snapshotChosenBy } = await loadSettings(choice);
  if (snapshot === undefined) return openLive();
  const backend = await openSnapshot(snapshot, 'the snapshot setting');
  if (doing && snapshotChosenBy) {
    warn(`${doing} the snapshot ${snapshot}, as ${snapshotChosenBy} says; --live overrides that`);
  }
  return backend;
}

export async function openSnapshot(directory: string, origin: string): Promise<Backend> {
  // In CI this is an unset variable, and must never mean the live kernel.
  if (directory === '') throw new UsageError(`${origin} is empty; name a snapshot directory`);
  const { SnapshotBackend } = await import('../backends/snapshot.js');
  return new SnapshotBackend(directory);
}

export async function openLive(): Promise<Backend> {
  if (process.platform !== 'linux') {
    throw new SysknobError('this machine does not run Linux; name a snapshot with --snapshot DIR');
  }
  const { LiveBackend } = await import('../backends/live.js');
  return new LiveBackend();
}
