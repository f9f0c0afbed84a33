/** Which of a target's files are read at boot, and in what order. */
import type { Backend } from '../backends/backend.js';
import { resolveLinks } from '../backends/links.js';
import { compareBytes } from '../base/bytes.js';
import { attempt } from '../base/errors.js';

export const LOADERS = ['procps', 'systemd'] as const;

/** Whose rules to follow: those of `sysctl --system`, or of `systemd-sysctl`. */
export type Loader = (typeof LOADERS)[number];

export const MAIN_FILE = 'etc/sysctl.conf';

/** Strongest first: the first to hold a file name hides it in the others. */
export const CONFIG_DIRECTORIES: readonly string[] = [
  'etc/sysctl.d',
  'run/sysctl.d',
  'usr/local/lib/sysctl.d',
  'usr/lib/sysctl.d',
  'lib/sysctl.d',
];

/** The paths that `loader` reads at boot, in order. Masks are among them, and read as empty. */
export function bootFiles(backend: Backend, loader: Loader): string[] {
  const byName = new Map<string, string>();
  for (const directory of CONFIG_DIRECTORIES) {
    for (const { name } of attempt(() => backend.list(directory), 'ENOENT', 'ENOTDIR') ?? []) {
      const isHidden = loader === 'systemd' && name.startsWith('.');
      if (name.endsWith('.conf') && !isHidden && !byName.has(name))
        byName.set(name, `${directory}/${name}`);
    }
  }
  const paths = [...byName].sort(([a], [b]) => compareBytes(a, b)).map(([, path]) => path);
  return loader === 'procps' && backend.stat(MAIN_FILE)?.kind === 'file'
    ? [...paths, MAIN_FILE]
    : paths;
}

/** Whether the file is a link to `/dev/null`, which switches its name off. */
export function isMask(backend: Backend, path: string): boolean {
  return attempt(() => resolveLinks(backend, path)) === 'dev/null';
}

/** What reports call a file of the target: a path that the user can open. */
export function displayPath(backend: Backend, path: string): string {
  return `${(backend.root ?? '').replace(/\/+$/, '')}/${path}`;
}
