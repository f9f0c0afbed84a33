import type { Entry, FileInfo } from '../backends/backend.js';
import { OverlayBackend } from '../backends/overlay.js';
import { stockFiles } from '../kernel/catalog.js';

const INTERFACE = /^(proc\/sys\/net\/\w+\/(?:conf|neigh)\/)(?!(?:all|default)(?:\/|$))[^/]+/;

/** Every interface has the keys of `lo`. */
const asLoopback = (path: string): string => path.replace(INTERFACE, '$1lo');

/** No machine in particular: the keys of every current kernel, and an interface of any name. */
export class CatalogBackend extends OverlayBackend {
  readonly #stock = stockFiles();

  constructor() {
    super(undefined, 'catalog');
    for (const [path, { text }] of this.#stock) this.place(path, text);
  }

  override read(path: string): string {
    // The loopback's own values are unusual, and a new interface starts with the default ones.
    const fresh = path.replace(INTERFACE, '$1default');
    const known = [path, fresh].find((each) => this.#stock.has(each));
    return super.read(known ?? asLoopback(path));
  }

  override list(path: string): Entry[] {
    return super.list(asLoopback(path));
  }

  override stat(path: string): FileInfo | undefined {
    const access = this.#stock.get(asLoopback(path))?.access;
    if (access === undefined) return super.stat(asLoopback(path));
    return { kind: 'file', readable: access !== 'write-only', writable: access !== 'read-only' };
  }
}
