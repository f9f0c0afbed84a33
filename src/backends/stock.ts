import type { StockFile } from '../kernel/catalog.js';
import { isSysctlPath } from '../kernel/key.js';
import type { Machine } from '../kernel/machine.js';
import type { Backend, Change, Entry, FileInfo } from './backend.js';
import { OverlayBackend } from './overlay.js';
import { simulatedWriter } from './simulate.js';

/**
 * A target's files on a kernel that it does not run. `/proc/sys` is made of `stock`, and lives in
 * memory; all else is the target's, and so is an edit.
 */
export class StockBackend implements Backend {
  readonly root: string | undefined;
  readonly readOnly: string | undefined;
  readonly #keys = new OverlayBackend();
  readonly #stock: ReadonlyMap<string, StockFile>;
  readonly #target: Backend;
  readonly #release: string | null;

  constructor(
    readonly name: string,
    stock: ReadonlyMap<string, StockFile>,
    release: string | null,
    target: Backend = new OverlayBackend(),
  ) {
    this.root = target.root;
    this.readOnly = target.readOnly;
    this.#stock = stock;
    this.#target = target;
    this.#release = release;
    for (const [path, { text }] of stock) this.#keys.place(path, text);
  }

  machine(): Machine {
    return { ...this.#target.machine(), release: this.#release };
  }

  read(path: string): string {
    return this.#holderOf(path).read(path);
  }

  list(path: string): Entry[] {
    return this.#holderOf(path).list(path);
  }

  stat(path: string): FileInfo | undefined {
    const access = this.#stock.get(path)?.access;
    if (access === undefined) return this.#holderOf(path).stat(path);
    return { kind: 'file', readable: access !== 'write-only', writable: access !== 'read-only' };
  }

  readLink(path: string): string | undefined {
    return this.#holderOf(path).readLink(path);
  }

  readonly write = simulatedWriter(this, (path, text) => this.#keys.place(path, text));

  edit(path: string, change: Change): Promise<void> {
    return this.#holderOf(path).edit(path, change);
  }

  #holderOf(path: string): Backend {
    return isSysctlPath(`${path}/`) ? this.#keys : this.#target;
  }
}
