import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import xz from 'xz-decompress';
import { causeOf, isSystemError, SysknobError } from '../../base/errors.js';

export type Compression = 'gzip' | 'xz';

type Chunks = Iterable<Buffer> | AsyncIterable<Buffer>;

/** Decompresses only as fast as the chunks are taken, so the memory used does not grow. */
export async function* decompress(format: Compression, chunks: Chunks): AsyncGenerator<Buffer> {
  try {
    yield* format === 'gzip' ? gunzip(chunks) : unxz(chunks);
  } catch (error) {
    if (isSystemError(error)) throw error;
    // The xz decoder says only a number, and lacks that one kind of checksum.
    const cause = format === 'gzip' ? ` (${causeOf(error)})` : ', or made with --check=sha256';
    throw new SysknobError(`its ${format} data is cut short or damaged${cause}`);
  }
}

function gunzip(chunks: Chunks): AsyncIterable<Buffer> {
  const source = Readable.from(chunks, { objectMode: false });
  // A failure reaches the reader through the stream.
  return pipeline(source, createGunzip({ chunkSize: 128 * 1024 }), () => undefined);
}

async function* unxz(chunks: Chunks): AsyncGenerator<Buffer> {
  const source = Readable.from(chunks)[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  const compressed = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { value } = await source.next();
      if (value) controller.enqueue(value);
      else controller.close();
    },
  });
  for await (const bytes of new xz.XzReadableStream(compressed))
    yield Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
