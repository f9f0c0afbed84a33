/** The paths in git's index, whose layout is in gitformat-index(5). */
import { readFileSync, statSync } from 'node:fs';
import { decodeBytes } from '../../base/bytes.js';
import { attempt } from '../../base/errors.js';

const HEADER_BYTES = 12;
const STAT_BYTES = 40;
const HAS_MORE_FLAGS = 0x4000;

/** Every tracked file, and every directory above one with a slash at its end. */
export function trackedPaths(indexFile: string, hashBytes: number): Set<string> {
  const paths = new Set<string>();
  const index = attempt(() => (statSync(indexFile).isFile() ? readFileSync(indexFile) : undefined));
  for (const path of index ? namesIn(index, hashBytes) : []) {
    paths.add(path);
    for (const { index: slash } of path.matchAll(/\//g)) paths.add(path.slice(0, slash + 1));
  }
  return paths;
}

function* namesIn(index: Buffer, hashBytes: number): Generator<string> {
  if (index.length < HEADER_BYTES || index.toString('latin1', 0, 4) !== 'DIRC') return;
  const isCompressed = index.readUInt32BE(4) === 4;
  let [start, name]: [number, Buffer] = [HEADER_BYTES, Buffer.alloc(0)];
  for (let left = index.readUInt32BE(8); left > 0; left--) {
    let at = start + STAT_BYTES + hashBytes;
    if (at + 2 > index.length) return;
    at += index.readUInt16BE(at) & HAS_MORE_FLAGS ? 4 : 2;
    // Version 4 says how much of the last name to drop, and then what to add.
    let dropped = isCompressed ? -1 : name.length;
    for (let more = isCompressed; more; more = (index[at++] ?? 0) >= 0x80)
      dropped = (dropped + 1) * 0x80 + ((index[at] ?? 0) & 0x7f);
    const end = index.indexOf(0, at);
    if (end < 0 || dropped > name.length) return;
    name = Buffer.concat([name.subarray(0, name.length - dropped), index.subarray(at, end)]);
    yield decodeBytes(name);
    start = isCompressed ? end + 1 : start + ((end - start + 8) & ~7);
  }
}
