import { compareBytes } from '../base/bytes.js';
import { attempt, causeOf, isSystemError, SysknobError, systemError } from '../base/errors.js';
import { isSysctlPath, pathToKey, SYSCTL_ROOT } from '../kernel/key.js';
import type { Machine } from '../kernel/machine.js';
import { actsWhenRead, isAction } from '../kernel/traits.js';
import type { Backend, Change, Entry, FileInfo } from './backend.js';
import { describeFromFiles } from './describe.js';
import { isDraft } from './disk/draft.js';
import { foreignProcOwner } from './disk/mounted-proc.js';
import { sizeLimit } from './disk/read.js';
import { directoryStore, storeFile } from './disk/store.js';
import { findLayout, type Layout } from './layout.js';
import { type Manifest, MANIFEST_FILE, parseManifest } from './manifest.js';
import { simulatedWriter } from './simulate.js';
import type { Store, StoredFile } from './store.js';
import { openTree, type Tree } from './tree.js';

/** What a mounted /proc answers for the reader's own namespaces. The release is everybody's. */
const OF_THE_READER = /^proc\/(?:sys(?!\/kernel\/osrelease)|net|sysvipc)(?:\/|$)/;

/** A tree of files that mirrors a machine's root, and answers writes as its kernel would. */
export class SnapshotBackend implements Backend {
  readonly root: string;
  readonly layout: Layout;
  readonly readOnly: string | undefined;
  readonly #store: Store;
  readonly #tree: Tree;
  readonly #manifest: Manifest | undefined;
  readonly #readOnlyKeys: ReadonlySet<string>;
  readonly #writeOnlyKeys: ReadonlySet<string>;
  readonly #trustsModes: boolean;
  readonly #procOwner: string | undefined;
  #otherKeys: Backend | undefined;
  #machine: Machine | undefined;
  #recent: { readonly path: string; readonly file: StoredFile | undefined } | undefined;

  constructor(
    readonly name: string,
    store: Store = directoryStore(name),
  ) {
    const { directory } = (this.#store = store);
    const layout = (this.layout = findLayout(store) ?? { wrapper: '', kind: 'proc' });
    if (layout.kind === 'interrupted') {
      throw new SysknobError(
        `${name} is incomplete: sysknob snapshot was interrupted while replacing it; run that again`,
      );
    }
    this.root =
      layout.wrapper === '' ? name : `${directory ?? name}/${layout.wrapper.slice(0, -1)}`;
    this.readOnly = directory === undefined ? 'an archive' : undefined;
    this.#tree = openTree(store, layout);
    const text = attempt(() => this.#readFile(MANIFEST_FILE), 'ENOENT');
    this.#manifest =
      text === undefined ? undefined : parseManifest(text, `${this.root}/${MANIFEST_FILE}`);
    this.#readOnlyKeys = new Set(this.#manifest?.readOnly);
    this.#writeOnlyKeys = new Set(this.#manifest?.writeOnly);
    if (this.#manifest) {
      this.#trustsModes = false;
      return;
    }
    // A copy of /proc keeps the kernel's modes, unless all of it was made read-only since.
    this.#trustsModes = store.look(layout.wrapper)?.writable === true;
    if (directory !== undefined)
      this.#procOwner = attempt(() =>
        foreignProcOwner(this.#onDisk(this.#tree.locate(SYSCTL_ROOT))),
      );
  }

  /** Takes the keys that the tree lacks from another record of the same machine. */
  fillGapsFrom(other: Backend): void {
    this.#otherKeys = other;
    this.#machine = this.#recent = undefined;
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
    this.#refuseForeign(path);
    const holdsKeys = isSysctlPath(`${path}/`);
    // The sections of a copy of /proc/sys lie beside whatever was persisted in it.
    const isMixed = this.layout.kind === 'keys' && path === SYSCTL_ROOT;
    const isStray = ({ name, kind }: Entry): boolean =>
      isDraft(name) ||
      (isMixed && (kind !== 'directory' || /^(?:\.|(?:etc|proc)$)/.test(name))) ||
      // A `.gitkeep` or `.DS_Store` is no key, though an interface may have such a name.
      (holdsKeys && kind === 'file' && name.startsWith('.'));
    const own = (): Entry[] =>
      this.#store.list(this.#tree.locate(path)).filter((one) => !isStray(one));
    const others = holdsKeys ? attempt(() => this.#otherKeys?.list(path)) : undefined;
    if (!others) return own();
    const both = [...others, ...(attempt(own, 'ENOENT') ?? [])];
    return [...new Map(both.map((entry) => [entry.name, entry])).values()].sort((a, b) =>
      compareBytes(a.name, b.name),
    );
  }

  stat(path: string): FileInfo | undefined {
    const file = attempt(() => this.#find(path), 'ENOTDIR', 'ENAMETOOLONG');
    if (!file) return undefined;
    const { kind } = file;
    const key = isSysctlPath(path) ? pathToKey(path) : '';
    const readable = !this.#isWriteOnly(key, file.size === 0);
    return this.#trustsModes
      ? { kind, readable: readable && file.readable, writable: file.writable }
      : { kind, readable, writable: !this.#readOnlyKeys.has(key) };
  }

  readLink(path: string): string | undefined {
    return this.#tree.readLink(path);
  }

  readonly write = simulatedWriter(this, (path, text) => {
    try {
      const file = this.#onDisk(this.#tree.locate(path));
      const isSame = attempt(() => this.#readFile(path)) === text;
      this.#recent = undefined;
      if (!isSame) storeFile(file, text);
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

  async inTurn<T>(path: string, action: () => Promise<T>): Promise<T> {
    const { inTurn } = await import('./disk/turn.js');
    const file = attempt(() => this.#onDisk(this.#tree.locate(path)));
    return file === undefined ? action() : inTurn(file, action);
  }

  async edit(path: string, change: Change): Promise<void> {
    const { editFile } = await import('./disk/replace.js');
    editFile(
      this.#onDisk(this.#tree.locateName(path)),
      this.#onDisk(this.#tree.locate(path)),
      change,
    );
    this.#tree.forgetLinks();
    this.#recent = undefined;
  }

  #onDisk(stored: string): string {
    const { directory } = this.#store;
    if (directory !== undefined) return `${directory}/${stored}`;
    throw systemError('EROFS', 'open', `${this.name}/${stored}`, 'an archive is read-only');
  }

  /** With no manifest to say so, an action is write-only unless it has a value, as on old kernels. */
  #isWriteOnly(key: string, isEmpty: boolean): boolean {
    if (this.#manifest) return this.#writeOnlyKeys.has(key);
    return isEmpty && isAction(key) && !actsWhenRead(key);
  }

  #refuseForeign(path: string): void {
    if (this.#procOwner === undefined || !OF_THE_READER.test(path)) return;
    throw new SysknobError(
      `${this.name} has a mounted /proc, which would show this process its own values; use --enter ${this.#procOwner}`,
    );
  }

  /** A key is usually read and then examined, or the reverse, so one look serves both. */
  #find(path: string): StoredFile | undefined {
    const recent = this.#recent;
    this.#recent = undefined;
    if (recent?.path === path) return recent.file;
    this.#refuseForeign(path);
    const file = this.#tree.find(path) ?? (this.#otherKeys && asStored(this.#otherKeys, path));
    this.#recent = { path, file };
    return file;
  }

  #readFile(path: string): string {
    const file = this.#find(path);
    if (!file) throw systemError('ENOENT', 'open', `${this.root.replace(/\/+$/, '')}/${path}`);
    return file.read(sizeLimit(path));
  }
}

function asStored(backend: Backend, path: string): StoredFile | undefined {
  const info = backend.stat(path);
  return info && { ...info, size: Number(info.readable), read: () => backend.read(path) };
}

/** Undoes what an editor, `printf` or git on Windows did to a key's file. */
function asKernelText(saved: string): string {
  const text = saved.startsWith('\ufeff') ? saved.slice(1) : saved;
  if (text.endsWith('\r\n')) return text.replaceAll('\r\n', '\n');
  if (text.endsWith('\r')) return text.replaceAll('\r', '\n');
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}
