/** A target that is one file, or a pipe: a dump or a tar archive, either perhaps compressed. */
import { closeSync, constants, fstatSync, openSync, readSync, statSync } from 'node:fs';
import type { Backend } from '../backends/backend.js';
import { nativePath } from '../backends/disk/read.js';
import { SnapshotBackend } from '../backends/snapshot.js';
import type { Store } from '../backends/store.js';
import { decodeBytes } from '../base/bytes.js';
import { attempt, causeOf, hasCode, isExpectedError, SysknobError } from '../base/errors.js';
import { MAX_FILE_BYTES, MIB } from '../base/limits.js';
import { sleep } from '../base/sleep.js';
import { binaryFormatOf, isArchive, SIGN_BYTES } from '../conf/binary.js';
import type { Source } from '../conf/config.js';
import { decodeDocument } from '../conf/encoding.js';
import { isPlainSettings, kindOf } from '../conf/kind.js';
import { keyToPath } from '../kernel/key.js';
import { DumpBackend } from './dump-backend.js';
import type { OpenOptions } from './open.js';

type Chunks = Iterator<Buffer> | AsyncIterator<Buffer>;
type Content = Source | Store;

export async function openFile(file: string, options: OpenOptions): Promise<Backend> {
  let content: Content;
  try {
    content = await readContent(file, chunksOf(file, options), options);
  } catch (error) {
    if (!isExpectedError(error)) throw error;
    throw new SysknobError(`cannot open the snapshot ${file}: ${causeOf(error)}`);
  }
  return 'raw' in content ? dumpBackend(content, options) : archiveBackend(file, content);
}

/** Whether a path is a directory or an archive. A pipe is not looked into, which would empty it. */
export function isTree(path: string): boolean {
  const stats = attempt(() => statSync(nativePath(path)));
  if (!stats?.isFile()) return stats?.isDirectory() === true;
  const start = attempt(() => {
    const [first] = chunksOf(path, {});
    return first;
  });
  return start !== undefined && isArchive(binaryFormatOf(start)?.id);
}

const CHUNK_BYTES = 256 * 1024;

function* chunksOf(file: string, { progress }: OpenOptions): Generator<Buffer> {
  // A FIFO that nobody writes to then reads as empty, where it would wait for ever.
  const fd = openSync(nativePath(file), constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(fd);
    if (!stats.isFile() && !stats.isFIFO()) throw new SysknobError('it is a device, not a file');
    const size = stats.isFile() ? stats.size : 0;
    for (let done = 0; size === 0 || done < size;) {
      const chunk = Buffer.allocUnsafe(Math.min(size || CHUNK_BYTES, CHUNK_BYTES));
      const count = readWhenReady(fd, chunk);
      if (count === 0) return;
      progress?.((done += count), size);
      yield chunk.subarray(0, count);
    }
  } finally {
    closeSync(fd);
  }
}

function readWhenReady(fd: number, chunk: Buffer): number {
  for (;;) {
    try {
      return readSync(fd, chunk);
    } catch (error) {
      if (!hasCode(error, 'EAGAIN')) throw error;
      sleep(1);
    }
  }
}

/** Takes chunks until it has `length` bytes or more, or there are no more. */
async function take(chunks: Chunks, length: number, taken: Buffer[] = []): Promise<Buffer> {
  for (let total = 0; total < length;) {
    const next = await chunks.next();
    if (next.done) break;
    total += next.value.length;
    taken.push(next.value);
  }
  return taken.length === 1 && taken[0] ? taken[0] : Buffer.concat(taken);
}

async function* rejoined(start: Buffer, rest: Chunks): AsyncGenerator<Buffer> {
  yield start;
  for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value;
}

async function readContent(
  file: string,
  chunks: Chunks,
  options: OpenOptions,
  isUnpacked = false,
): Promise<Content> {
  try {
    const start = await take(chunks, SIGN_BYTES);
    if (start.length === 0) throw new SysknobError('it is empty');
    const format = binaryFormatOf(start);
    if (!format) {
      const bytes = await take(chunks, MAX_FILE_BYTES, [start]);
      if (bytes.length <= MAX_FILE_BYTES) return { file, raw: decodeBytes(bytes) };
      throw new SysknobError(`it is larger than a dump's limit of ${MAX_FILE_BYTES / MIB} MiB`);
    }
    if (format.id === 'tar') {
      const { readTar } = await import('../backends/archive/tar.js');
      return await readTar(file, rejoined(start, chunks), options.warn ?? (() => undefined));
    }
    if ((format.id === 'gzip' || format.id === 'xz') && !isUnpacked) {
      const { decompress } = await import('../backends/archive/decompress.js');
      const unpacked = decompress(format.id, rejoined(start, chunks));
      const content = await readContent(file, unpacked, options, true);
      // A compressed sysctl.conf must not pass for a machine that has hardly any keys.
      if ('raw' in content && !/kernel[./]osrelease/.test(decodeDocument(content.raw).text))
        throw new SysknobError(
          `it is ${format.name} of neither a tree nor a whole dump; unpack it first`,
        );
      return content;
    }
    throw new SysknobError(
      isArchive(format.id)
        ? `it ${isUnpacked ? 'holds' : 'is'} ${format.name}; unpack it first, or use tar with gzip or xz`
        : `it is ${format.name}, not a directory, a dump or a tar archive`,
    );
  } finally {
    await chunks.return?.();
  }
}

function dumpBackend(source: Source, { warn }: OpenOptions): Backend {
  const dump = new DumpBackend(source);
  if (dump.machine().release === null) {
    const kind = kindOf(source);
    if (!isPlainSettings(kind) || source.file.endsWith('.conf'))
      throw new SysknobError(`${source.file}: ${kind.name}, not the output of sysctl -a`);
    warn?.(
      `${source.file} lacks kernel.osrelease; if it is only part of a dump, the other keys will be missed`,
    );
  }
  if (warn) dump.warnings.forEach((message) => warn(message));
  return dump;
}

function archiveBackend(file: string, store: Store): Backend {
  const backend = new SnapshotBackend(file, store);
  const isEmpty = (key: string): boolean => attempt(() => backend.read(keyToPath(key))) === '';
  if (isEmpty('kernel.ostype') && isEmpty('kernel.osrelease')) {
    throw new SysknobError(
      `${file}: its keys have no values, since tar takes the files of /proc for empty; pack a snapshot, or use the output of sysctl -a`,
    );
  }
  return backend;
}
