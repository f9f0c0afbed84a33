/**
 * Starts the bundled tool. Each file of the bundle comes with a V8 code cache, which saves more
 * time than the rest of a `get` takes.
 */
import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Script } from 'node:vm';
import { cacheStamp } from './cache-stamp.js';
import type * as Main from './main.js';

/** Gives its exports, if it has any. */
type Chunk = (require: (id: string) => unknown) => unknown;

let stamp: Buffer | undefined;

/**
 * A cache is code, so it counts only if no other account could have written it. It begins with the
 * stamp and a copy of its source, since V8 would run a stale one whose source had the same length.
 */
function readCodeCache(file: string, source: Buffer): Buffer | undefined {
  try {
    const fd = openSync(`${file}.cache`, 'r');
    try {
      const { uid, mode } = fstatSync(fd);
      if ((uid !== 0 && uid !== process.geteuid?.()) || mode & 0o022) return undefined;
      const cache = readFileSync(fd);
      const header = Buffer.concat([(stamp ??= cacheStamp()), source]);
      return cache.subarray(0, header.length).equals(header)
        ? cache.subarray(header.length)
        : undefined;
    } finally {
      closeSync(fd);
    }
  } catch {
    return undefined;
  }
}

/** A file defines the chunk of its own name, and `main.js` the most common ones too. */
function readChunks(id: string): Record<string, Chunk> {
  const filename = __dirname + id.slice(1);
  const source = readFileSync(filename);
  const cachedData = readCodeCache(filename, source);
  const script = new Script(source.toString(), { filename, cachedData });
  return script.runInThisContext() as Record<string, Chunk>;
}

const chunks: Record<string, Chunk> = {};
const exported = new Map<string, unknown>();

function load(id: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- this is the module loader
  if (!id.startsWith('./')) return require(id);
  if (!exported.has(id)) {
    if (!(id in chunks)) Object.assign(chunks, readChunks(id));
    exported.set(id, chunks[id]?.(load));
  }
  return exported.get(id);
}

// oclif's lazy parts are found through this.
load.resolve = require.resolve;

const [, program = '', ...argv] = process.argv;
void (load('./main.js') as typeof Main).main(basename(program), argv).then((status) => {
  process.exitCode = status;
});
