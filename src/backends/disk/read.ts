import {
  closeSync,
  constants,
  openSync,
  lstatSync,
  readdirSync,
  readlinkSync,
  readSync,
  statSync,
} from 'node:fs';
import type { Dirent, Stats } from 'node:fs';
import { compareBytes, decodeBytes, encodeText, sortsAsBytesOnly } from '../../base/bytes.js';
import { hasCode, systemError } from '../../base/errors.js';
import { MAX_FILE_BYTES, MAX_TABLE_BYTES, MAX_VALUE_BYTES, MIB } from '../../base/limits.js';
import { sleep } from '../../base/sleep.js';
import { isSysctlPath } from '../../kernel/key.js';
import type { Entry, FileInfo, FileKind } from '../backend.js';

/** Opening must not wait for a FIFO's writer, nor adopt a terminal. */
const WITHOUT_WAITING = constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY;

/** Serves every small read, which is nearly all of them. */
const scratch = Buffer.allocUnsafeSlow(16 * 1024);

/** The kernel allocates as much as a read of a key asks for, so the first one asks for little. */
const FIRST_KEY_READ = 1024;

/** A path as `fs` must get it for a name that is not UTF-8. */
export function nativePath(path: string): string | Buffer {
  return /[\udc80-\udcff]/.test(path) ? encodeText(path) : path;
}

/** How large the file at this path of a target may be. */
export function sizeLimit(path: string): number {
  if (isSysctlPath(path)) return MAX_VALUE_BYTES + 1;
  return path.startsWith('proc/') ? MAX_TABLE_BYTES : MAX_FILE_BYTES;
}

export function tooLarge(file: string, limit: number): Error {
  return systemError(
    'EFBIG',
    'read',
    file,
    `larger than the limit of ${Math.floor(limit / MIB)} MiB`,
  );
}

function withFile(file: string, flags: number, read: (fd: number) => string): string {
  const fd = openSync(nativePath(file), flags);
  try {
    return read(fd);
  } finally {
    closeSync(fd);
  }
}

/** Reads a file, pipe or terminal to its end. */
export function readToEnd(fd: number, name: string, limit: number, expectedSize = 0): string {
  if (expectedSize > limit) throw tooLarge(name, limit);
  let buffer = expectedSize < scratch.length ? scratch : Buffer.allocUnsafe(expectedSize + 1);
  for (let length = 0; ;) {
    const count = readWhenReady(fd, buffer, length);
    if (count === 0) return decodeBytes(buffer, length);
    length += count;
    // A buffer with a byte to spare has shown that a file of known size did not grow.
    if (length === expectedSize) return decodeBytes(buffer, length);
    if (length > limit) throw tooLarge(name, limit);
    if (length === buffer.length) {
      const larger = Buffer.allocUnsafe(Math.min(length * 4, limit + 1));
      buffer.copy(larger);
      buffer = larger;
    }
  }
}

/** An inherited standard input can be in non-blocking mode. */
function readWhenReady(fd: number, buffer: Buffer, offset: number): number {
  for (;;) {
    try {
      return readSync(fd, buffer, offset, buffer.length - offset, null);
    } catch (error) {
      if (fd !== 0 || !hasCode(error, 'EAGAIN')) throw error;
      sleep(5);
    }
  }
}

/** A numeric key gives its whole value in the first read or never: retry larger, from the start. */
export function readLiveKey(file: string): string {
  return withFile(file, constants.O_RDONLY, (fd) => {
    let [buffer, size] = [scratch, FIRST_KEY_READ];
    for (;;) {
      const count = readSync(fd, buffer, 0, size, 0);
      // Some keys stop a few bytes short of the end of a buffer that was too small.
      if (count < size / 2 || (size > 2 * MAX_VALUE_BYTES && count < size)) {
        return decodeBytes(buffer, count);
      }
      if (size > 2 * MAX_VALUE_BYTES) throw tooLarge(file, MAX_VALUE_BYTES);
      size = Math.min(size * 16, 2 * MAX_VALUE_BYTES + 1);
      buffer = Buffer.allocUnsafe(size);
    }
  });
}

/** The kernel makes each of these in one piece, so a read that leaves room has reached the end. */
const ONE_PIECE = /^\/proc\/\d+\/(?:stat|statm|status|cmdline|comm|oom_\w+)$/;

/** Reads a file of the live `/proc`, whose size says nothing. */
export function readProcFile(file: string): string {
  return withFile(file, WITHOUT_WAITING, (fd) => {
    if (ONE_PIECE.test(file)) {
      const count = readSync(fd, scratch, 0, scratch.length, 0);
      if (count < scratch.length) return decodeBytes(scratch, count);
    }
    return readToEnd(fd, file, MAX_TABLE_BYTES);
  });
}

/** Reads a regular file. Anything else is not even opened, which can start a device or wait on one. */
export function readRegularFile(
  file: string,
  limit: number,
  stats = statSync(nativePath(file)),
): string {
  if (!stats.isFile()) throw notRegular(file, stats);
  return withFile(file, WITHOUT_WAITING, (fd) => readToEnd(fd, file, limit, stats.size));
}

export function notRegular(file: string, stats: Stats): Error {
  return stats.isDirectory()
    ? systemError('EISDIR', 'read', file)
    : systemError('ENXIO', 'open', file, 'a FIFO or device, not a regular file');
}

export function infoOf(stats: Stats): FileInfo {
  const kind = kindOf(stats);
  return {
    kind: kind === 'link' ? 'other' : kind,
    readable: (stats.mode & 0o444) !== 0,
    writable: (stats.mode & 0o222) !== 0,
  };
}

function kindOf(file: Stats | Dirent): FileKind {
  if (file.isFile()) return 'file';
  if (file.isDirectory()) return 'directory';
  return file.isSymbolicLink() ? 'link' : 'other';
}

/** A directory's entries, sorted bytewise. */
export function readEntries(directory: string): Entry[] {
  const path = nativePath(directory);
  const entries = readdirSync(path, { withFileTypes: true });
  if (entries.some(({ name }) => sortsAsBytesOnly(name))) {
    // Latin-1 keeps every byte. Asked for buffers, Bun gives the names without their types.
    return readdirSync(path, { withFileTypes: true, encoding: 'latin1' })
      .map((entry) => ({
        name: decodeBytes(Buffer.from(entry.name, 'latin1')),
        kind: kindOf(entry),
      }))
      .sort((a, b) => compareBytes(a.name, b.name));
  }
  // Node has sorted them already, except on Windows; Bun has not.
  return entries
    .map((entry) => ({ name: entry.name, kind: kindOf(entry) }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** These are always links, and a server has so many that asking first would double the time. */
const DESCRIPTOR = /^\/proc\/\d+\/fd\/\d+$/;

/** Where a symbolic link points; undefined for any other file. */
export function readLink(file: string): string | undefined {
  const path = nativePath(file);
  if (!DESCRIPTOR.test(file) && !lstatSync(path).isSymbolicLink()) return undefined;
  const target = readlinkSync(path);
  return target.includes('\ufffd') ? decodeBytes(readlinkSync(path, 'buffer')) : target;
}
