/** Flags that several commands share, and what they mean. */
import type { Backend } from '../backends/backend.js';
import type { Destination } from '../conf/destination.js';
import { type Loader, LOADERS } from '../conf/search-path.js';
import { normalizeKey } from '../kernel/key.js';
import type { RunOptions } from '../sysctl/run.js';
import { Flags } from './oclif.js';
import { loadSettings } from './settings/settings.js';

export const dryRunFlag = {
  'dry-run': Flags.boolean({ summary: 'Show what the kernel would answer, and change nothing.' }),
};

export const loaderFlag = {
  loader: Flags.option({ options: LOADERS })({
    summary:
      'Read the files as this program does (default: the one that the target boots with; for load, procps).',
  }),
};

export const prefixFlag = {
  prefix: Flags.string({
    summary: 'Only keys in this section.',
    helpValue: 'KEY',
    multiple: true,
    multipleNonGreedy: true,
    // systemd-sysctl takes a whole path too.
    parse: (typed) => Promise.resolve(normalizeKey(typed.replace(/^\/proc\/sys\b/, ''))),
  }),
};

export const fileFlag = {
  file: Flags.string({
    summary: "Edit this file, not the target's etc/sysctl.d/99-sysknob.conf.",
    helpValue: 'FILE',
  }),
};

export const quietFlag = {
  quiet: Flags.boolean({ char: 'q', summary: 'Print only warnings and errors.' }),
};

/** How `set` and `load` write, and what they print. */
export const writeFlags = {
  ...dryRunFlag,
  ...quietFlag,
  verbose: Flags.boolean({
    char: 'v',
    summary: "Show each key's earlier value.",
    exclusive: ['quiet'],
  }),
  yes: Flags.boolean({ char: 'y', summary: 'Do not ask before a value that would be fatal.' }),
  atomic: Flags.boolean({
    summary: 'All or nothing: on a failure or a signal, restore the earlier state.',
  }),
  'undo-file': Flags.string({
    summary: 'First save a file that restores the earlier state.',
    helpValue: 'FILE',
  }),
};

/** Undefined if nobody chose one. Questions about the boot then go by the target's own. */
export async function chooseLoader(flags: {
  loader?: Loader;
  config?: string;
}): Promise<Loader | undefined> {
  return flags.loader ?? (await loadSettings(flags)).loader;
}

/** The file that `--persist` and `unset` edit. */
export async function chooseDestination(
  backend: Backend,
  flags: { file?: string; config?: string; 'dry-run'?: boolean },
): Promise<Destination> {
  const { namedDestination, requireSysctlFile, targetDestination } =
    await import('../conf/destination.js');
  if (flags.file !== undefined) {
    const destination = namedDestination(backend, flags.file, flags['dry-run']);
    const { refuseOwnBootFile } = await import('../conf/own-boot-files.js');
    refuseOwnBootFile(backend, '--file', flags.file);
    return requireSysctlFile(destination);
  }
  const { persistFile = 'etc/sysctl.d/99-sysknob.conf' } = await loadSettings(flags);
  return requireSysctlFile(targetDestination(backend, persistFile.replace(/^\/+/, '')));
}

/** For an atomic run, the signals that would end the process roll it back instead. */
export function safeguardsOf(flags: {
  atomic?: boolean;
  'undo-file'?: string;
  'dry-run'?: boolean;
}): RunOptions {
  const undo = { undoFile: flags['undo-file'], dryRun: flags['dry-run'] };
  if (!flags.atomic) return undo;
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(name, () => controller.abort(name));
  return { ...undo, atomic: true, signal: controller.signal };
}
