import { lstatSync, type Stats, statSync } from 'node:fs';
import { attempt, causeOf, isSystemError, SysknobError, systemError } from '../base/errors.js';
import { isSysctlPath, pathToKey } from '../kernel/key.js';
import type { Machine } from '../kernel/machine.js';
import { actsWhenRead, isAction } from '../kernel/traits.js';
import type { Backend, Change, Entry, FileInfo } from './backend.js';
import { describeFromFiles } from './describe.js';
import { isDraft } from './disk/draft.js';
import * as disk from './disk/read.js';
import { openTree, storeFile, type Tree } from './disk/tree.js';
import { type Manifest, MANIFEST_FILE, parseManifest } from './manifest.js';
import { simulatedWriter } from './simulate.js';

/** A directory that mirrors a machine's root, and answers writes as its kernel would. */
export class SnapshotBackend implements Backend {
  readonly root: string;
  readonly #tree: Tree;
  readonly #manifest: Manifest | undefined;
  readonly #readOnly: ReadonlySet<string>;
  readonly #writeOnly: ReadonlySet<string>;
  readonly #trustsModes: boolean;
  #machine: Machine | undefined;
  #recent: Found | undefined;

  constructor(readonly name: string) {
    const { mode } = statDirectory(name);
    this.root = name;
    this.#tree = openTree(name.replace(/\/+$/, ''));
    const text = attempt(() => this.#readFile(MANIFEST_FILE), 'ENOENT');
    this.#manifest =
      text === undefined ? undefined : parseManifest(text, `${name}/${MANIFEST_FILE}`);
    this.#readOnly = new Set(this.#manifest?.readOnly);
    this.#writeOnly = new Set(this.#manifest?.writeOnly);
    // A copy of /proc keeps the kernel's modes, unless all of it was made read-only since.
    this.#trustsModes = !this.#manifest && (mode & 0o200) !== 0;
  }

  machine(): Machine {
    if (this.#machine) return this.#machine;
    const { release, pageSize, clockTicks, users } = this.#manifest ?? {};
    const found = describeFromFiles(this);
    return (this.#machine = {
      release: release ?? found.release,
      pageSize: pageSize ?? found.pageSize,
      clockTicks: clockTicks ?? found.clockTicks,
      users: { ...found.users, ...users },
    });
  }

  read(path: string): string {
    const text = this.#readFile(path);
    if (!isSysctlPath(path)) return text;
    const key = pathToKey(path);
    if (this.#isWriteOnly(key, text === '')) throw systemError('EACCES', 'open', path);
    const code = text === '' && this.#manifest?.unreadable?.[key];
    if (code) throw systemError(code, 'read', path, 'the snapshot does not hold its value');
    return asKernelText(text);
  }

  list(path: string): Entry[] {
    const holdsKeys = isSysctlPath(`${path}/`);
    // A `.gitkeep` or `.DS_Store` is no key, though an interface may have such a name.
    const isStray = ({ name, kind }: Entry): boolean =>
      isDraft(name) || (holdsKeys && kind === 'file' && name.startsWith('.'));
    return disk.readEntries(this.#tree.locate(path)).filter((entry) => !isStray(entry));
  }

  stat(path: string): FileInfo | undefined {
    const stats = attempt(() => this.#find(path).stats, 'ENOTDIR', 'ENAMETOOLONG');
    if (!stats) return undefined;
    const info = disk.infoOf(stats);
    const key = isSysctlPath(path) ? pathToKey(path) : '';
    const readable = !this.#isWriteOnly(key, stats.size === 0);
    return this.#trustsModes
      ? { ...info, readable: readable && info.readable }
      : { ...info, readable, writable: !this.#readOnly.has(key) };
  }

  readLink(path: string): string | undefined {
    return disk.readLink(this.#tree.locateName(path));
  }

  readonly write = simulatedWriter(this, (path, text) => {
    try {
      const isSame = attempt(() => this.#readFile(path)) === text;
      this.#recent = undefined;
      if (!isSame) storeFile(this.#tree.locate(path), text);
    } catch (error) {
      if (!isSystemError(error)) throw error;
      throw systemError(
        error.code,
        'store',
        path,
        `cannot write in ${this.name}: ${causeOf(error)}`,
      );
    }
  });

  async edit(path: string, change: Change): Promise<void> {
    const { editFile } = await import('./disk/replace.js');
    editFile(this.#tree.locateName(path), this.#tree.locate(path), change);
    this.#tree.forgetLinks();
    this.#recent = undefined;
  }

  /** With no manifest to say so, an action is write-only unless it has a value, as on old kernels. */
  #isWriteOnly(key: string, isEmpty: boolean): boolean {
    if (this.#manifest) return this.#writeOnly.has(key);
    return isEmpty && isAction(key) && !actsWhenRead(key);
  }

  /** A key is usually read and then examined, or the reverse, so one look serves both. */
  #find(path: string): Found {
    const recent = this.#recent;
    this.#recent = undefined;
    if (recent?.path === path) return recent;
    const look = (file: string): Found => ({
      path,
      file,
      stats: lstatSync(disk.nativePath(file), { throwIfNoEntry: false }),
    });
    const found = look(this.#tree.locateName(path));
    return (this.#recent = found.stats?.isSymbolicLink() ? look(this.#tree.locate(path)) : found);
  }

  #readFile(path: string): string {
    const { file, stats } = this.#find(path);
    if (!stats) throw systemError('ENOENT', 'open', file);
    return disk.readRegularFile(file, disk.sizeLimit(path), stats);
  }
}

/** Undoes what an editor, `printf` or git on Windows did to a key's file. */
function asKernelText(saved: string): string {
  const text = saved.startsWith('\ufeff') ? saved.slice(1) : saved;
  if (text.endsWith('\r\n')) return text.replaceAll('\r\n', '\n');
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}

/** The real file that a path leads to. */
interface Found {
  readonly path: string;
  readonly file: string;
  readonly stats: Stats | undefined;
}

function statDirectory(directory: string): Stats {
  if (!directory) throw new SysknobError('the snapshot path is empty; name a directory');
  try {
    return statSync(`${directory}/.`);
  } catch (error) {
    throw new SysknobError(`cannot open the snapshot ${directory}: ${causeOf(error)}`);
  }
}
