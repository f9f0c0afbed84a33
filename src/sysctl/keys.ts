/** Which keys a target has. */
import type { Backend } from '../backends/backend.js';
import { sortBytewise } from '../base/bytes.js';
import { attempt, SysknobError } from '../base/errors.js';
import { expandPath } from '../base/wildcard.js';
import {
  childKey,
  interfaceOf,
  isRealInterface,
  isSafeKey,
  keyToPath,
  pathToKey,
  SYSCTL_ROOT,
  withInterface,
} from '../kernel/key.js';

/** Spares the user a list of unknown keys when the target has none at all. */
export function requireKeys(backend: Backend): void {
  if (backend.stat(SYSCTL_ROOT)?.kind === 'directory') return;
  if (backend.host)
    throw new SysknobError(
      'there is no /proc/sys; mount /proc, or name a snapshot with --snapshot DIR',
    );
  const advice = backend.stat('etc')
    ? "if it is an image's root, it has no values: use check, audit, explain, set --persist-only or unset"
    : 'is it a snapshot? Make one with sysknob snapshot DIR';
  throw new SysknobError(`${backend.name} has no proc/sys; ${advice}`);
}

/** What a dotted name is on the target, if anything. */
export function kindOfName(backend: Backend, name: string): 'key' | 'section' | undefined {
  return isSafeKey(name) ? kindOfPath(backend, keyToPath(name)) : undefined;
}

function kindOfPath(backend: Backend, path: string): 'key' | 'section' | undefined {
  const info = backend.stat(path);
  return info && (info.kind === 'directory' ? 'section' : 'key');
}

/** Every key below a section, in the order of `sysctl -a`. `enter` can leave sections out. */
export function* keysIn(
  backend: Backend,
  section: string,
  enter?: (section: string) => boolean,
): Generator<string> {
  // An interface can go away while it is being listed.
  for (const { name, kind } of attempt(() => backend.list(keyToPath(section)), 'ENOENT') ?? []) {
    const key = childKey(section, name);
    if (kind === 'directory') {
      if (enter?.(key) !== false) yield* keysIn(backend, key, enter);
    } else if (kind !== 'link' || attempt(() => kindOfName(backend, key)) === 'key') {
      // A link to a directory is not followed: the kernel has none, and it could be a loop.
      yield key;
    }
  }
}

/** The names that a glob matches, with their kinds, in the order of `glob(3)`. */
export function matchGlob(
  backend: Backend,
  glob: string,
): { name: string; kind: 'key' | 'section' }[] {
  if (!isSafeKey(glob)) return [];
  const namesIn = (directory: string): string[] =>
    attempt(() => backend.list(directory), 'ENOENT', 'ENOTDIR', 'ENAMETOOLONG')?.map(
      ({ name }) => name,
    ) ?? [];
  const paths = expandPath(SYSCTL_ROOT, keyToPath(glob).slice(SYSCTL_ROOT.length + 1), namesIn);
  const kinds = new Map<string, 'key' | 'section' | undefined>();
  const matches = [];
  for (const path of sortBytewise(paths)) {
    const name = pathToKey(path);
    // A running kernel gives all its interfaces the same keys, so one answers for the rest.
    const twins =
      backend.host && isRealInterface(interfaceOf(name)) ? withInterface(name, '*') : name;
    const kind = kinds.get(twins) ?? kindOfPath(backend, path);
    kinds.set(twins, kind);
    if (kind) matches.push({ name, kind });
  }
  return matches;
}

/**
 * The right spelling of a key such as `net.ipv4.conf.bond0.12.rp_filter`, if the target has such an
 * interface: in a dotted key, the dot of a name is written `/`.
 */
export function respellInterface(backend: Backend, key: string): string | undefined {
  const [, head, name, tail] = /^(net\.\w+\.(?:conf|neigh)\.)([^.]+\..+)(\.[^.]+)$/.exec(key) ?? [];
  if (head === undefined || name === undefined || tail === undefined) return undefined;
  const section = childKey(head.slice(0, -1), name);
  return kindOfName(backend, section) === 'section' ? section + tail : undefined;
}

/** Whether a key is the prefix itself, or lies in that section. */
export function isWithin(key: string, prefix: string): boolean {
  return prefix === '' || key === prefix || key.startsWith(`${prefix}.`);
}
