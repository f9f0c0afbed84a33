import { distance } from 'fastest-levenshtein';
import type { Entry, FileInfo } from '../backends/backend.js';
import { OverlayBackend } from '../backends/overlay.js';
import { stockFiles } from '../kernel/catalog.js';
import { keyToPath } from '../kernel/key.js';
import { RECORDS } from '../kernel/keys/index.js';
import { namesFor } from '../kernel/model/choices.js';

const DIRECTORY = /(?<=^proc\/sys\/net\/\w+\/(?:conf|neigh)\/)[^/]+/;

/** Any name will do, except `all`, `default` and slips for them. */
const isInterface = (name: string): boolean =>
  !/^al+$/i.test(name) && distance(name.toLowerCase(), 'default') > 2;

const inDirectory = (path: string, other: string): string =>
  path.replace(DIRECTORY, (name) => (isInterface(name) ? other : name));

/** Every interface has the keys of `lo`. */
const asLoopback = (path: string): string => inDirectory(path, 'lo');

/** No machine in particular: the keys of every current kernel, and an interface of any name. */
export class CatalogBackend extends OverlayBackend {
  readonly #stock = stockFiles();

  constructor() {
    super(undefined, 'catalog');
    for (const [path, { text }] of this.#stock) this.place(path, text);
    for (const [key, { syntax }] of RECORDS) {
      // Any module may be built in, or loaded before the files are.
      if (syntax?.kind === 'loadable' && syntax.listedIn)
        this.place(keyToPath(syntax.listedIn), `${namesFor(key, null).join(' ')}\n`);
    }
  }

  override read(path: string): string {
    // The loopback's own values are unusual, and a new interface starts with the default ones.
    const known = [path, inDirectory(path, 'default')].find((each) => super.stat(each));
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
