/** Which namespaces a process or a name stands for. */
import { readdirSync, statSync } from 'node:fs';
import { attempt, causeOf, hasCode, SysknobError, UsageError } from '../../base/errors.js';
import { didYouMean, nearest } from '../../base/nearest.js';
import { excerpt } from '../../base/printable.js';

/** The kinds that have keys of their own. */
export const NAMESPACE_KINDS = ['user', 'net', 'ipc', 'uts', 'pid'] as const;

export type NamespaceKind = (typeof NAMESPACE_KINDS)[number];

/** A file that stands for each. */
export type NamespaceFiles = Partial<Record<NamespaceKind, string>>;

export interface Namespaces {
  /** What reports call them. */
  readonly name: string;
  /** Only those that this process is not in itself. */
  readonly files: NamespaceFiles;
  /** The root directory that they see, if they have mounts of their own. */
  readonly root?: string;
}

function isSameFile(one: string, other: string): boolean {
  const [a, b] = [statSync(one), statSync(other)];
  return a.dev === b.dev && a.ino === b.ino;
}

const isOwn = (kind: string, file: string): boolean => isSameFile(file, `/proc/self/ns/${kind}`);

export function namespacesOfProcess(pid: string): Namespaces {
  if (!/^[1-9]\d*$/.test(pid))
    throw new UsageError(`--enter takes the number of a process, not "${excerpt(pid)}"`);
  const fileOf = (kind: string): string => `/proc/${pid}/ns/${kind}`;
  const root = `/proc/${pid}/root`;
  try {
    const others = NAMESPACE_KINDS.filter(
      // A kernel can be built without any of them.
      (kind) => attempt(() => statSync(`/proc/self/ns/${kind}`)) && !isOwn(kind, fileOf(kind)),
    );
    return {
      name: `process ${pid}`,
      files: Object.fromEntries(others.map((kind) => [kind, fileOf(kind)])),
      root: isOwn('mnt', fileOf('mnt')) && isSameFile(root, '/') ? undefined : root,
    };
  } catch (error) {
    const cause = hasCode(error, 'ENOENT', 'ESRCH')
      ? 'there is no such process, or it has exited'
      : `${causeOf(error)}${hasCode(error, 'EACCES', 'EPERM') ? '; it needs root' : ''}`;
    throw new SysknobError(`cannot enter process ${pid}: ${cause}`);
  }
}

/** Where `ip netns` keeps its names. */
const NETNS_DIRECTORY = '/run/netns';

export function networkNamespaceNames(): string[] {
  return attempt(() => readdirSync(NETNS_DIRECTORY)) ?? [];
}

/** A name with a slash is the namespace's file, as Docker and other tools keep theirs elsewhere. */
export function namedNetworkNamespace(name: string): Namespaces {
  if (name === '') throw new UsageError('--netns is empty; name a network namespace');
  const file = name.includes('/') ? name : `${NETNS_DIRECTORY}/${name}`;
  const failure = (cause: string): Error =>
    new SysknobError(`cannot enter the network namespace ${excerpt(name)}: ${cause}`);
  try {
    if (statSync(file).dev === statSync('/proc/self/ns/net').dev)
      return { name: `netns ${name}`, files: isOwn('net', file) ? {} : { net: file } };
  } catch (error) {
    if (!hasCode(error, 'ENOENT')) throw failure(causeOf(error));
    const known = networkNamespaceNames();
    throw failure(`there is none${didYouMean(nearest(name, known)) || '; see ip netns list'}`);
  }
  throw failure(`${file} is not a namespace`);
}
