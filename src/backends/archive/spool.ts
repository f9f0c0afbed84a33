/** Where an archive's files are kept: in memory while they are few, and then in a file with no name. */
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { causeOf, SysknobError } from '../../base/errors.js';
import { MIB } from '../../base/limits.js';

export interface Spool {
  /** How many bytes it holds, which is where the next ones will lie. */
  size(): number;
  append(bytes: Buffer): void;
  read(start: number, length: number): Buffer;
}

const MOST_IN_MEMORY = 16 * MIB;

const closer = new FinalizationRegistry(closeSync);

export function openSpool(): Spool {
  let buffer = Buffer.allocUnsafe(64 * 1024);
  let [onDisk, inMemory] = [0, 0];
  let fd: number | undefined;

  function flush(): number {
    try {
      if (fd === undefined) closer.register(spool, (fd = openNameless()));
      for (let done = 0; done < inMemory;)
        done += writeSync(fd, buffer, done, inMemory - done, onDisk + done);
    } catch (error) {
      throw new SysknobError(`cannot unpack it in ${tmpdir()}: ${causeOf(error)}; set TMPDIR`);
    }
    [onDisk, inMemory] = [onDisk + inMemory, 0];
    return fd;
  }

  const spool: Spool = {
    size: () => onDisk + inMemory,
    append(bytes) {
      if (inMemory + bytes.length > MOST_IN_MEMORY) flush();
      const needed = inMemory + bytes.length;
      if (needed > buffer.length) {
        const larger = Buffer.allocUnsafe(Math.max(needed, Math.min(needed * 4, MOST_IN_MEMORY)));
        buffer.copy(larger, 0, 0, inMemory);
        buffer = larger;
      }
      inMemory += bytes.copy(buffer, inMemory);
    },
    read(start, length) {
      if (start >= onDisk) return buffer.subarray(start - onDisk, start - onDisk + length);
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(0, readSync(flush(), bytes, 0, length, start));
    },
  };
  return spool;
}

/** Nobody else can open it, and it is gone when the process ends, however that happens. */
function openNameless(): number {
  const directory = mkdtempSync(join(tmpdir(), 'sysknob-'));
  try {
    return openSync(join(directory, 'file'), 'wx+', 0o600);
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}
