/** A mounted /proc looks like a snapshot, but answers for the namespaces of whoever reads it. */
import { readlinkSync, realpathSync, statfsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { attempt } from '../../base/errors.js';
import { resolveLinks } from '../links.js';
import { nativePath, readLink } from './read.js';

const PROC_SUPER_MAGIC = 0x9fa0;

export function isOnProcfs(file: string): boolean {
  return attempt(() => statfsSync(nativePath(file)).type) === PROC_SUPER_MAGIC;
}

/**
 * If `keys` is the `sys` directory of a mounted /proc that stands for other namespaces than ours,
 * what to give `--enter`: the process, or the word PID if the path does not tell which.
 */
export function foreignProcOwner(keys: string): string | undefined {
  if (!isOnProcfs(keys)) return undefined;
  const pid = processOnTheWay(keys);
  if (pid !== undefined) return pid;
  if (statSync(keys).dev === attempt(() => statSync('/proc/sys').dev)) return undefined;
  // A chroot has a /proc of its own, and yet the first process in it shares our namespaces.
  const init = `${realpathSync(keys).replace(/\/sys$/, '')}/1`;
  const isShared = ['net', 'ipc', 'uts', 'user'].every((kind) =>
    attempt(() => readlinkSync(`${init}/ns/${kind}`) === readlinkSync(`/proc/self/ns/${kind}`)),
  );
  return isShared ? undefined : 'PID';
}

/** The other process through whose `root` link a path leads, however it is spelled. */
function processOnTheWay(file: string): string | undefined {
  let pid: string | undefined;
  const watching = (path: string): string | undefined => {
    pid ??= /^proc\/(\d+)\/(?:task\/\d+\/)?(?:root|cwd)$/.exec(path)?.[1];
    return readLink(`/${path}`);
  };
  attempt(() => resolveLinks({ readLink: watching }, resolve(file)));
  return pid === attempt(() => readlinkSync('/proc/self')) ? undefined : pid;
}
