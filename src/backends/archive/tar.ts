/**
 * A tar archive as a store. Its names and links exist only in an index in memory, so none of them,
 * however hostile, ever reaches the file system.
 */
import { setImmediate } from 'node:timers/promises';
import { Parser } from 'tar/parse';
import type { ReadEntry } from 'tar/read-entry';
import { compareBytes, decodeBytes } from '../../base/bytes.js';
import { SysknobError, systemError } from '../../base/errors.js';
import { MAX_TABLE_BYTES, MIB } from '../../base/limits.js';
import type { FileKind } from '../backend.js';
import { tooLarge } from '../disk/read.js';
import type { Store, StoredFile } from '../store.js';
import { openSpool } from './spool.js';

const GIB = 1024 * MIB;
const MAX_UNPACKED_BYTES = 8 * GIB;
const MAX_MEMBERS = 1_000_000;
const MAX_PATH_LENGTH = 4096;
const BYTES_A_TURN = 2 * MIB;

/** Most of a support archive's bulk, of which no command reads any but the output of sysctl. */
const LOGS = /(?:^|\/)(?:var\/log|sos_(?:commands|logs|reports|strings))\/(?!.*sysctl)/;

/** Even among the logs such a file is kept, since the whole tree may have been packed from there. */
const SMALL_FILE_BYTES = 64 * 1024;

interface Member {
  readonly kind: FileKind;
  readonly mode: number;
  readonly size: number;
  /** A directory's members, a link's target, or a file's place in the spool if it was kept. */
  readonly content: Map<string, Member> | string | number | undefined;
}

const newDirectory = (): Member => ({
  kind: 'directory',
  mode: 0o755,
  size: 0,
  content: new Map(),
});

/** As `tar` unpacks it: an absolute name is taken from the top, and one with `..` is left out. */
function namesIn(path: string): string[] | undefined {
  const names = path.split('/').filter((name) => name !== '' && name !== '.');
  return names.includes('..') || path.length > MAX_PATH_LENGTH ? undefined : names;
}

const membersOf = (member: Member | undefined): Map<string, Member> | undefined =>
  member?.content instanceof Map ? member.content : undefined;

export async function readTar(
  name: string,
  chunks: AsyncIterable<Buffer>,
  warn: (message: string) => void,
): Promise<Store> {
  const top = newDirectory();
  const spool = openSpool();
  const find = (path: string): Member | undefined =>
    namesIn(path)?.reduce<Member | undefined>((parent, each) => membersOf(parent)?.get(each), top);
  const tally = { members: 0, declared: 0, read: 0, escaping: 0, isWhole: false };

  function place(names: readonly string[], member: Member): void {
    let parent = top;
    for (const [depth, each] of names.entries()) {
      const members = membersOf(parent);
      const known = members?.get(each);
      const next = depth === names.length - 1 ? member : undefined;
      // A directory may be named again, or after its members. Nothing is placed through a link.
      if (known?.kind === 'directory' && (next ?? known).kind === 'directory') parent = known;
      else if (++tally.members > MAX_MEMBERS) throw overLimit('1,000,000 files');
      else members?.set(each, (parent = next ?? newDirectory()));
    }
  }

  function memberFor(entry: ReadEntry): Member | undefined {
    const { type, size, path, mode = 0o644, linkpath = '' } = entry;
    if (type === 'Directory' || type === 'GNUDumpDir') return newDirectory();
    if (type === 'SymbolicLink') return { kind: 'link', mode, size, content: linkpath };
    if (type === 'Link') return find(linkpath)?.kind === 'directory' ? undefined : find(linkpath);
    if (!/^(?:Old|Contiguous)?File$/.test(type)) return { kind: 'other', mode, size, content: '' };
    const isKept = size <= (LOGS.test(path) ? SMALL_FILE_BYTES : MAX_TABLE_BYTES);
    const start = spool.size();
    if (isKept) entry.on('data', (bytes: Buffer) => spool.append(bytes));
    return { kind: 'file', mode, size, content: isKept ? start : undefined };
  }

  const parser = new Parser({
    onwarn(_code, message) {
      if (!tally.isWhole) throw new SysknobError(`its tar data is damaged (${message})`);
    },
    onReadEntry(entry) {
      if ((tally.declared += entry.size) > MAX_UNPACKED_BYTES) throw overLimit('8 GiB');
      const names = namesIn(entry.path);
      const member = names && memberFor(entry);
      if (!names) tally.escaping++;
      else if (member) place(names, member);
      entry.resume();
    },
  }).on('nullBlock', () => (tally.isWhole = true));
  for await (const chunk of chunks) {
    if ((tally.read += chunk.length) > MAX_UNPACKED_BYTES) throw overLimit('8 GiB');
    // What follows the end is still read, for the checksum of the compression.
    if (!tally.isWhole) parser.write(chunk);
    // Bun collects its garbage between turns of the event loop, and else lets the chunks pile up.
    if (tally.read % BYTES_A_TURN < chunk.length) await setImmediate();
  }
  if (!tally.isWhole) throw new SysknobError('its tar data is cut short');
  if (tally.escaping > 0)
    warn(`${name}: left out ${tally.escaping} of its files, whose names lead out of the archive`);

  function readMember(file: string, { kind, size, content }: Member, limit: number): string {
    if (kind === 'directory') throw systemError('EISDIR', 'read', file);
    if (kind !== 'file') throw systemError('ENXIO', 'open', file, 'not a regular file');
    if (size > limit) throw tooLarge(file, limit);
    if (typeof content === 'number') return decodeBytes(spool.read(content, size));
    throw systemError('ENODATA', 'read', file, "an archive's logs are not unpacked");
  }

  return {
    look(path): StoredFile | undefined {
      const member = find(path);
      if (!member) return undefined;
      const { kind, mode, size, content } = member;
      return {
        kind: kind === 'link' ? 'other' : kind,
        readable: (mode & 0o444) !== 0,
        writable: (mode & 0o222) !== 0,
        size,
        link: kind === 'link' && typeof content === 'string' ? content : undefined,
        read: (limit) => readMember(`${name}/${path}`, member, limit),
      };
    },
    list(path) {
      const member = find(path);
      const members = membersOf(member);
      if (!members) throw systemError(member ? 'ENOTDIR' : 'ENOENT', 'scandir', `${name}/${path}`);
      return Array.from(members, ([each, { kind }]) => ({ name: each, kind })).sort((a, b) =>
        compareBytes(a.name, b.name),
      );
    },
  };
}

function overLimit(limit: string): Error {
  return new SysknobError(`it unpacks to more than the limit of ${limit}`);
}
