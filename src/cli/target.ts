import type { Backend } from '../backends/backend.js';
import { SysknobError, UsageError } from '../base/errors.js';
import type { OpenOptions } from '../snapshot/open.js';
import { Flags } from './oclif.js';
import { warn } from './output.js';
import { loadSettings } from './settings/settings.js';

const OTHER_TARGETS = ['snapshot', 'snapshots', 'catalog', 'from-dump'];

/** The flags that choose what a command works on. */
export const targetFlags = {
  snapshot: Flags.string({
    summary: 'Work on this snapshot, dump, archive or image, not on the running kernel.',
    helpValue: 'PATH',
    helpGroup: 'GLOBAL',
    exclusive: ['live'],
  }),
  live: Flags.boolean({
    summary: 'Work on the running kernel, whatever SYSKNOB_SNAPSHOT or the settings say.',
    helpGroup: 'GLOBAL',
  }),
  enter: Flags.string({
    summary: "Work on the running kernel as this process sees it, such as a container's.",
    helpValue: 'PID',
    helpGroup: 'GLOBAL',
    exclusive: ['netns', ...OTHER_TARGETS],
  }),
  netns: Flags.string({
    summary: 'Work on the running kernel as this network namespace sees it.',
    helpValue: 'NETNS',
    helpGroup: 'GLOBAL',
    exclusive: OTHER_TARGETS,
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
  readonly enter?: string;
  readonly netns?: string;
  readonly config?: string;
  readonly 'dry-run'?: boolean;
  readonly persist?: boolean;
  readonly 'persist-only'?: boolean;
  /** The file to edit, which need not be the target's. */
  readonly file?: string;
}

export interface TargetUse extends Pick<OpenOptions, 'images'> {
  readonly writes?: boolean;
  readonly copies?: boolean;
}

/**
 * Opens the target. For a command that `writes`, `--dry-run` puts an overlay on it. To one that
 * writes or `copies`, a snapshot that the user may not know of is pointed out.
 */
export async function openTarget(
  choice: TargetChoice,
  { writes = false, copies = false, images = choice['persist-only'] }: TargetUse = {},
): Promise<Backend> {
  const doing = copies ? 'copying' : writes && !choice['dry-run'] ? 'writing to' : undefined;
  const backend = await openChosen(choice, doing, images);
  if (!writes) return backend;
  if (choice['dry-run']) return new (await import('../backends/dry-run.js')).DryRunBackend(backend);
  const editsFileOnly = choice.file !== undefined && !choice.persist;
  if (backend.readOnly === undefined || editsFileOnly) return backend;
  const { name, readOnly } = backend;
  throw new SysknobError(
    `${name} is ${readOnly}, which is read-only; use --dry-run, or copy it with sysknob snapshot DIR --snapshot ${name}`,
  );
}

async function openChosen(
  choice: TargetChoice,
  doing: string | undefined,
  images: boolean | undefined,
): Promise<Backend> {
  if (choice.snapshot !== undefined) return openSnapshot(choice.snapshot, '--snapshot', images);
  if ((choice.enter ?? choice.netns) !== undefined) return openEntered(choice);
  if (choice.live) return openLive();
  const { SYSKNOB_SNAPSHOT } = process.env;
  if (SYSKNOB_SNAPSHOT !== undefined)
    return openSnapshot(SYSKNOB_SNAPSHOT, 'SYSKNOB_SNAPSHOT', images);
  const { snapshot, snapshotChosenBy } = await loadSettings(choice);
  if (snapshot === undefined) return openLive();
  const backend = await openSnapshot(snapshot, 'the snapshot setting', images);
  if (doing && snapshotChosenBy) {
    warn(`${doing} the snapshot ${snapshot}, as ${snapshotChosenBy} says; --live overrides that`);
  }
  return backend;
}

/** Most files open in less time than this, and show no progress. */
const QUIET_MS = 300;

export async function openSnapshot(
  path: string,
  origin: string,
  images?: boolean,
): Promise<Backend> {
  // In CI this is an unset variable, and must never mean the live kernel.
  if (path === '') throw new UsageError(`${origin} is empty; name a snapshot directory`);
  const { openPath } = await import('../snapshot/open.js');
  const { amountRead, progressLine } = await import('./progress.js');
  const line = progressLine(QUIET_MS);
  return openPath(path, {
    images,
    warn: line.warn,
    progress: (...read) => line.show(() => `reading the archive: ${amountRead(...read)}`),
  }).finally(line.clear);
}

async function openEntered(choice: TargetChoice): Promise<Backend> {
  const { enter, netns = '' } = choice;
  if (choice.persist || choice['persist-only']) {
    throw new UsageError(
      `--persist and reset would change the host, and not a namespace; set the key where that is made, as in a container's "sysctls"`,
    );
  }
  requireLinux();
  const find = await import('../backends/namespaces/find.js');
  const { EnteredBackend } = await import('../backends/namespaces/entered.js');
  return new EnteredBackend(
    enter === undefined ? find.namedNetworkNamespace(netns) : find.namespacesOfProcess(enter),
  );
}

export async function openLive(): Promise<Backend> {
  requireLinux();
  const { LiveBackend } = await import('../backends/live.js');
  return new LiveBackend();
}

function requireLinux(): void {
  if (process.platform === 'linux') return;
  throw new SysknobError('this machine does not run Linux; name a snapshot with --snapshot DIR');
}
