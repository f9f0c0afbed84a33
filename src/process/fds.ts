import type { Backend } from '../backends/backend.js';
import { attempt } from '../base/errors.js';
import type { Parsed } from '../procfs/lines.js';
import { parseDatagram, parseDatagram6, parseTcp, parseTcp6 } from '../procfs/net/sockets.js';
import { parseUnix } from '../procfs/net/unix.js';
import { type Access, parseFdinfo } from '../procfs/process/fdinfo.js';
import { FIELDS } from './fields.js';
import { listPids, openProcess, type ProcessFiles } from './files.js';

export interface Socket {
  /** The table under `/proc/net` that lists it. */
  readonly protocol: string;
  readonly localAddress: string | null;
  readonly localPort: number | null;
  readonly remoteAddress: string | null;
  readonly remotePort: number | null;
  readonly state: string;
}

export interface OpenFile {
  readonly fd: number;
  readonly type: 'file' | 'socket' | 'pipe' | 'other';
  /** A path, or the kernel's name for what has none: `pipe:[4242]`, `anon_inode:[eventfd]`. */
  readonly target: string;
  readonly access: Access | null;
  /** Null for a socket that is in no table: one of another family, or an unbound one. */
  readonly socket: Socket | null;
}

type SocketRow = Omit<Socket, 'protocol'> & { readonly inode: number };

export const SOCKET_TABLES: Readonly<Record<string, (text: string) => Parsed<SocketRow[]>>> = {
  tcp: parseTcp,
  tcp6: parseTcp6,
  udp: parseDatagram,
  udp6: parseDatagram6,
  raw: parseDatagram,
  raw6: parseDatagram6,
  unix: parseUnix,
};

const TYPES = [
  ['/', 'file'],
  ['socket:', 'socket'],
  ['pipe:', 'pipe'],
] as const;

export function socketInode(target: string): string | undefined {
  return /^socket:\[(\d+)\]$/.exec(target)?.[1];
}

/** What each descriptor leads to. Undefined if that cannot be seen. */
export function readDescriptors(process: ProcessFiles): Map<number, string> | undefined {
  const fds = process.numbered('fd');
  const targets = new Map<number, string>();
  for (const fd of fds ?? []) {
    const target = process.link(`fd/${fd}`);
    if (target !== undefined) targets.set(fd, target);
  }
  // One that fails was closed meanwhile. If all do, the listing is permitted but the links are not.
  return fds && (targets.size > 0 || fds.length === 0) ? targets : undefined;
}

/** Finds a process's sockets by inode. */
export type SocketFinder = (process: ProcessFiles) => ReadonlyMap<string, Socket>;

/** The tables are large, so those of each network namespace are read once. */
export function socketFinder(backend: Backend): SocketFinder {
  const namespaces = new Map<string, Map<string, Socket>>();
  return (process) => {
    const hasOwn = attempt(() => backend.stat(`${process.directory}/net`));
    const directory = hasOwn ? `${process.directory}/net` : 'proc/net';
    const namespace =
      (hasOwn && attempt(() => backend.readLink(`${process.directory}/ns/net`))) ?? directory;
    const sockets = namespaces.get(namespace) ?? new Map(readSockets(backend, directory));
    namespaces.set(namespace, sockets);
    return sockets;
  };
}

function* readSockets(backend: Backend, directory: string): Generator<[string, Socket]> {
  for (const [protocol, parse] of Object.entries(SOCKET_TABLES)) {
    for (const row of parse(attempt(() => backend.read(`${directory}/${protocol}`)) ?? '').value) {
      const { inode, localAddress, localPort, remoteAddress, remotePort, state } = row;
      yield [
        String(inode),
        { protocol, localAddress, localPort, remoteAddress, remotePort, state },
      ];
    }
  }
}

export function readOpenFiles(
  process: ProcessFiles,
  socketsOf: SocketFinder,
): OpenFile[] | undefined {
  const targets = readDescriptors(process);
  if (!targets) return undefined;
  let sockets: ReadonlyMap<string, Socket> | undefined;
  return Array.from(targets, ([fd, target]) => {
    const inode = socketInode(target);
    return {
      fd,
      type: TYPES.find(([prefix]) => target.startsWith(prefix))?.[1] ?? 'other',
      target,
      access: process.parsed(`fdinfo/${fd}`, parseFdinfo)?.access ?? null,
      socket: inode === undefined ? null : ((sockets ??= socketsOf(process)).get(inode) ?? null),
    };
  });
}

export interface SocketOwner {
  readonly pid: number;
  readonly name: string | null;
  readonly fd: number;
}

/** Who holds each socket, by inode, among the processes whose descriptors can be seen. */
export function socketOwners(backend: Backend): Map<string, SocketOwner[]> {
  const owners = new Map<string, SocketOwner[]>();
  for (const pid of listPids(backend)) {
    const process = openProcess(backend, pid);
    for (const [fd, target] of readDescriptors(process) ?? []) {
      const inode = socketInode(target);
      if (inode === undefined) continue;
      const holders = owners.get(inode) ?? [];
      holders.push({ pid, name: FIELDS.name(process) ?? null, fd });
      owners.set(inode, holders);
    }
  }
  return owners;
}
