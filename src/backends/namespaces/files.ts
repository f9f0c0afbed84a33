import { attempt, systemError } from '../../base/errors.js';
import type { Backend } from '../backend.js';
import { isOnProcfs } from '../disk/mounted-proc.js';
import { sizeLimit } from '../disk/read.js';
import { directoryStore } from '../disk/store.js';
import { openTree } from '../tree.js';

export type Reader = Pick<Backend, 'read' | 'list' | 'stat' | 'readLink'>;

const OF_PROCESSES = /^proc(?:$|\/(?:\d+|self)(?:\/|$))/;

/**
 * The files and processes that are seen under `/proc/PID/root`, whose links resolve within it. The
 * rest of `/proc` is the host's: it is the same for all, and a container hides parts of it.
 */
export function filesUnder(root: string, live: Backend): Reader {
  const store = directoryStore(root);
  const tree = openTree(store, { wrapper: '', kind: 'root' });
  const hasProc = store.look('proc')?.kind === 'directory' && isOnProcfs(`${root}/proc`);
  const isProc = (path: string): boolean => `${path}/`.startsWith('proc/');
  const onHost = (path: string): string =>
    hasProc && OF_PROCESSES.test(path) ? `${root.slice(1)}/${path}` : path;
  return {
    read(path) {
      if (isProc(path)) return live.read(onHost(path));
      const file = tree.find(path);
      if (!file) throw systemError('ENOENT', 'open', `${root}/${path}`);
      return file.read(sizeLimit(path));
    },
    list: (path) => (isProc(path) ? live.list(onHost(path)) : store.list(tree.locate(path))),
    stat(path) {
      if (isProc(path)) return live.stat(onHost(path));
      const file = attempt(() => tree.find(path), 'ENOTDIR', 'ENAMETOOLONG');
      return file && { kind: file.kind, readable: file.readable, writable: file.writable };
    },
    readLink: (path) => (isProc(path) ? live.readLink(onHost(path)) : tree.readLink(path)),
  };
}
