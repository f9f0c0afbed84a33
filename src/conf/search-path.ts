/** Which of a target's files are read at boot, and in what order. */
import type { Backend } from '../backends/backend.js';
import { resolveLinks } from '../backends/links.js';
import { compareBytes } from '../base/bytes.js';
import { attempt } from '../base/errors.js';

export const LOADERS = ['procps', 'systemd'] as const;

/** Whose rules to follow: those of `sysctl --system`, or of `systemd-sysctl`. */
export type Loader = (typeof LOADERS)[number];

export const MAIN_FILE = 'etc/sysctl.conf';

/** The places of a directory such as `sysctl.d`, strongest first. */
export function dropInDirectories(name: string): string[] {
  return ['etc', 'run', 'usr/local/lib', 'usr/lib', 'lib'].map((parent) => `${parent}/${name}`);
}

export const CONFIG_DIRECTORIES: readonly string[] = dropInDirectories('sysctl.d');

/** The wanted files, sorted by name. The first directory to hold a name hides it in the others. */
export function dropIns(
  backend: Backend,
  directories: readonly string[],
  isWanted: (name: string) => boolean,
): string[] {
  const byName = new Map<string, string>();
  for (const directory of directories) {
    for (const { name } of attempt(() => backend.list(directory), 'ENOENT', 'ENOTDIR') ?? []) {
      if (isWanted(name) && !byName.has(name)) byName.set(name, `${directory}/${name}`);
    }
  }
  return [...byName].sort(([a], [b]) => compareBytes(a, b)).map(([, path]) => path);
}

/** The paths that `loader` reads at boot, in order. Masks are among them, and read as empty. */
export function bootFiles(backend: Backend, loader: Loader): string[] {
  const paths = dropIns(
    backend,
    CONFIG_DIRECTORIES,
    (name) => name.endsWith('.conf') && !(loader === 'systemd' && name.startsWith('.')),
  );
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

/** Whether packages own the file at this path of a machine. */
export function isPackaged(path: string): boolean {
  return /^\/?(?:usr\/(?:lib|share)|lib|nix\/store)\//.test(path);
}

/** What Ubuntu, its cloud images and Raspberry Pi OS install in `/etc/sysctl.d`. */
const SHIPPED_IN_ETC = new Set(
  [
    ...['10-bufferbloat', '10-console-messages', '10-ipv6-privacy', '10-kernel-hardening'],
    ...['10-link-restrictions', '10-lxd-inotify', '10-magic-sysrq', '10-map-count'],
    ...['10-network-security', '10-ptrace', '10-zeropage', '60-gce-network-security'],
    ...['98-rpi', '99-cloudimg-ipv6'],
  ].map((name) => `etc/sysctl.d/${name}.conf`),
);

/** Whether the file at this path came with the distribution, so that its lines are not the user's. */
export function isVendorsFile(path: string): boolean {
  return isPackaged(path) || SHIPPED_IN_ETC.has(path);
}
