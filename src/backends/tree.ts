import { systemError } from '../base/errors.js';
import { type Layout, storedPath } from './layout.js';
import { resolveLinks, splitPath } from './links.js';
import type { Store, StoredFile } from './store.js';

/** A store that stands for a machine's root: no path, through any link, leads out of it. */
export interface Tree {
  /** The path in the store, with every link followed. */
  readonly locate: (path: string) => string;
  /** The same, but the last name, if it is a link, is not followed. */
  readonly locateName: (path: string) => string;
  /** The file that a path leads to. */
  readonly find: (path: string) => StoredFile | undefined;
  readonly readLink: (path: string) => string | undefined;
  /** Call after creating or removing a link. */
  readonly forgetLinks: () => void;
}

export function openTree(store: Store, layout: Layout): Tree {
  const links = new Map<string, string | undefined>();
  const readLink = (path: string): string | undefined => {
    if (!links.has(path)) {
      const file = store.look(storedPath(layout, path));
      // Links and directories are few and asked about often; files are neither.
      if (!file || file.kind === 'file') return undefined;
      links.set(path, file.link);
    }
    return links.get(path);
  };

  let last = { parent: '', resolved: '' };
  const locate = (path: string): string => storedPath(layout, resolveLinks({ readLink }, path));
  const locateName = (path: string): string => {
    const [parent, name] = splitPath(path);
    if (name === '..') return locate(path);
    if (parent !== last.parent) last = { parent, resolved: resolveLinks({ readLink }, parent) };
    return storedPath(layout, last.resolved === '' ? name : `${last.resolved}/${name}`);
  };
  return {
    locate,
    locateName,
    find(path) {
      const file = store.look(locateName(path));
      return file?.link === undefined ? file : store.look(locate(path));
    },
    readLink(path) {
      const file = store.look(locateName(path));
      if (!file) throw systemError('ENOENT', 'lstat', path);
      return file.link;
    },
    forgetLinks() {
      links.clear();
      last = { parent: '', resolved: '' };
    },
  };
}
