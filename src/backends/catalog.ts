import { distance } from 'fastest-levenshtein';
import type { Backend, Entry, FileInfo } from './backend.js';
import { StockBackend } from './stock.js';
import { type StockFile, stockFiles } from '../kernel/catalog.js';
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

function catalogFiles(release: string | null): Map<string, StockFile> {
  const files = stockFiles(release);
  // Any of the names that a module brings may be built in, or loaded before the files are.
  for (const [key, { syntax }] of RECORDS) {
    if (syntax?.kind !== 'loadable' || syntax.listedIn === undefined) continue;
    const text = `${namesFor(key, release).join(' ')}\n`;
    files.set(keyToPath(syntax.listedIn), { text, access: 'read-only' });
  }
  return files;
}

/**
 * No machine in particular: the keys of one release or else of every current kernel, and an
 * interface of any name. With `files`, such as an image's root, it has those too.
 */
export class CatalogBackend extends StockBackend {
  readonly #files: Backend | undefined;

  constructor(release: string | null = null, files?: Backend) {
    const name = [files?.name, release && `Linux ${release}`].filter(Boolean).join(' on ');
    super(name || 'catalog', catalogFiles(release), release, files);
    this.#files = files;
  }

  /** The same files, on another kernel. */
  on(release: string): CatalogBackend {
    return new CatalogBackend(release, this.#files);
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
    return super.stat(asLoopback(path));
  }
}

/** An image has files, but its keys are only the catalog's. */
export function hasValues(backend: Backend): boolean {
  return !(backend instanceof CatalogBackend);
}
