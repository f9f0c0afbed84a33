import type { Backend, Entry, FileInfo } from '../backends/backend.js';
import { compareBytes } from '../base/bytes.js';
import { systemError } from '../base/errors.js';
import { memoized } from '../base/memoized.js';
import { locate, type Source } from '../conf/config.js';
import { type Dump, parseDump } from '../conf/dump.js';
import { type Access, catalogKeys, describeKey } from '../kernel/catalog.js';
import { coupledKeys } from '../kernel/coupling.js';
import {
  isSysctlPath,
  lastNameOf,
  pathToKey,
  realName,
  sectionOf,
  SYSCTL_ROOT,
} from '../kernel/key.js';
import { isAtLeast, type Machine, USUAL_MACHINE } from '../kernel/machine.js';
import { isDeprecated, isSecret } from '../kernel/traits.js';
import { LEFT_OUT } from './capture.js';

const DIRECTORY: FileInfo = { kind: 'directory', readable: true, writable: true };

/** The directories above the keys, each with its one entry. */
const ABOVE_KEYS = new Map([
  ['', 'proc'],
  ['proc', 'sys'],
]);

/** Why `sysctl -a` does not show a key that the kernel has. */
type Omission = 'write-only' | 'passed-over';

/** The output of `sysctl -a` as a read-only machine. The catalog supplies what it does not say. */
export class DumpBackend implements Backend {
  readonly name: string;
  readonly root: string;
  readonly readOnly = 'a dump';
  readonly warnings: readonly string[];
  readonly #dump: Dump;
  readonly #machine: Machine;
  readonly #accessOf: (key: string) => Access;
  readonly #omitted = new Map<string, Map<string, Omission>>();

  constructor(source: Source) {
    this.name = this.root = source.file;
    this.#dump = parseDump(source);
    this.warnings = this.#dump.notices.map((notice) => locate(notice) + notice.message);
    const release = this.#dump.values.get('kernel.osrelease')?.trim() || null;
    this.#machine = { ...USUAL_MACHINE, release };
    this.#accessOf = accessOn(release ?? '');
  }

  machine(): Machine {
    return this.#machine;
  }

  read(path: string): string {
    const key = keyAt(path);
    const value = key === undefined ? undefined : this.#dump.values.get(key);
    if (key !== undefined && value !== undefined && !isSecret(key)) return `${value}\n`;
    const info = this.stat(path);
    if (info?.kind === 'directory') throw systemError('EISDIR', 'read', path);
    if (!info || key === undefined) throw systemError('ENOENT', 'open', path);
    if (!info.readable) throw systemError('EACCES', 'open', path);
    const code = value === undefined ? (this.#dump.unreadable.get(key) ?? 'EIO') : LEFT_OUT;
    throw systemError(code, 'read', path, 'the dump does not hold its value');
  }

  list(path: string): Entry[] {
    const only = ABOVE_KEYS.get(path);
    if (only !== undefined) return [{ name: only, kind: 'directory' }];
    const { sections } = this.#dump;
    const section = keyAt(path);
    const listed = section === undefined ? undefined : sections.get(section);
    if (section === undefined || !listed)
      throw systemError(this.stat(path) ? 'ENOTDIR' : 'ENOENT', 'scandir', path);
    return [...new Set([...listed, ...this.#omittedFrom(section).keys()])]
      .map((key): Entry => ({
        name: realName(lastNameOf(key)),
        kind: sections.has(key) ? 'directory' : 'file',
      }))
      .sort((a, b) => compareBytes(a.name, b.name));
  }

  stat(path: string): FileInfo | undefined {
    const key = keyAt(path);
    if (key === undefined) return ABOVE_KEYS.has(path) ? DIRECTORY : undefined;
    const { values, sections, unreadable } = this.#dump;
    let omission: Omission | undefined;
    if (!values.has(key)) {
      if (sections.has(key)) return DIRECTORY;
      omission = this.#omittedFrom(sectionOf(key)).get(key);
      if (!omission && !unreadable.has(key)) return undefined;
    }
    const writable = this.#accessOf(key) !== 'read-only';
    return { kind: 'file', readable: omission !== 'write-only', writable };
  }

  readLink(): undefined {
    return undefined;
  }

  write(path: string): Promise<void> {
    return Promise.reject(systemError('EROFS', 'store', path, 'a dump is read-only'));
  }

  edit(path: string): Promise<void> {
    return this.write(`${this.root}/${path}`);
  }

  /** Only a whole dump, which names its release, is known to have left these out. */
  #omittedFrom(section: string): ReadonlyMap<string, Omission> {
    const known = this.#omitted.get(section);
    if (known) return known;
    const omitted = new Map<string, Omission>();
    const { release } = this.#machine;
    const { values, sections } = this.#dump;
    const listed = sections.get(section);
    if (release === null || !listed) return omitted;
    for (const key of listed.flatMap(hiddenBeside)) omitted.set(key, 'passed-over');
    for (const { key, added } of writeOnlyKeys()) {
      if (sectionOf(key) === section && isAtLeast(release, added)) omitted.set(key, 'write-only');
    }
    for (const key of omitted.keys()) if (values.has(key)) omitted.delete(key);
    this.#omitted.set(section, omitted);
    return omitted;
  }
}

function keyAt(path: string): string | undefined {
  if (path === SYSCTL_ROOT) return '';
  return isSysctlPath(path) ? pathToKey(path) : undefined;
}

const accessOn = memoized((release) =>
  memoized((key): Access => describeKey(key, release || null)?.measured?.access ?? 'read-write'),
);

let writeOnly: { key: string; added: string }[] | undefined;

function writeOnlyKeys(): NonNullable<typeof writeOnly> {
  return (writeOnly ??= catalogKeys().flatMap((key) => {
    const known = describeKey(key);
    return known?.measured?.access === 'write-only' ? { key, added: known.added ?? '0' } : [];
  }));
}

/** The keys that `sysctl -a` passes over in silence, and that a kernel with `key` has too. */
const hiddenBeside = memoized((key): string[] => {
  if (key.endsWith('.addr_gen_mode')) return [key.replace(/[^.]+$/, 'stable_secret')];
  return coupledKeys(key)
    .map((partner) => partner.key)
    .filter(isDeprecated);
});
