/**
 * Writing a snapshot directory. A failure leaves what was there before. A kill leaves the old
 * snapshot, the new one, or a directory that is marked as interrupted.
 */
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import type { Captured } from '../backends/captured.js';
import { draftBeside, isDraft, isSwapSign, NEW_PARTS, OLD_PARTS } from '../backends/disk/draft.js';
import { nativePath, readRegularFile } from '../backends/disk/read.js';
import { formatManifest, type Manifest, MANIFEST_FILE } from '../backends/manifest.js';
import { encodeText } from '../base/bytes.js';
import {
  attempt,
  causeOf,
  hasCode,
  isSystemError,
  SysknobError,
  UsageError,
} from '../base/errors.js';
import { MAX_FILE_BYTES } from '../base/limits.js';

/** What a new snapshot replaces in an old one, beside what it has itself. A `.git` or README stays. */
const SNAPSHOT_PARTS = ['proc', 'sys', 'etc', 'run', 'usr', 'lib'];

/** Stops git from changing line ends, which are part of what is checked. */
const GIT_ATTRIBUTES: Captured = { path: '.gitattributes', content: '* -text\n' };

export interface SaveOptions {
  /** Replace an earlier snapshot. */
  readonly force?: boolean;
  /** Let only the owner into `proc`. */
  readonly isPrivate?: boolean;
}

/** Throws unless a snapshot may be saved here. */
export function checkDestination(directory: string, { force }: SaveOptions): void {
  if (directory === '') throw new UsageError('the name of the directory is empty');
  const names = attempt(() => fs.readdirSync(directory), 'ENOENT') ?? [];
  if (names.every(isDraft) || names.some(isSwapSign)) return;
  if (!isSnapshot(directory)) {
    throw new SysknobError(
      `${directory} is not empty, and is not a snapshot with a ${MANIFEST_FILE}; name another directory`,
    );
  }
  if (!force) throw new SysknobError(`${directory} holds a snapshot already; --force replaces it`);
}

function isSnapshot(directory: string): boolean {
  const manifest =
    attempt(() => readRegularFile(join(directory, MANIFEST_FILE), MAX_FILE_BYTES)) ?? '';
  const proc = attempt(() => fs.lstatSync(join(directory, 'proc')));
  // Another device there would be a mounted /proc, and this the root of a machine.
  return (
    /"format":\s*\d/.test(manifest) &&
    proc?.isDirectory() === true &&
    proc.dev === fs.statSync(directory).dev
  );
}

/** Gives the number of files and links saved. */
export function saveSnapshot(
  directory: string,
  manifest: Manifest,
  batches: readonly Iterable<Captured>[],
  options: SaveOptions = {},
): number {
  checkDestination(directory, options);
  const created = fs.mkdirSync(directory, { recursive: true });
  const stage = draftBeside(join(directory, NEW_PARTS));
  try {
    // Of two captures at once, the later one goes on, and the earlier finds its draft gone.
    discard(directory, (name) => isDraft(name) && !isSwapSign(name));
    fs.mkdirSync(join(stage, 'proc'), { recursive: true });
    if (options.isPrivate) fs.chmodSync(join(stage, 'proc'), 0o700);
    const own = [{ path: MANIFEST_FILE, content: formatManifest(manifest) }, GIT_ATTRIBUTES];
    const count = writeTree(stage, concatenated([own, ...batches])) - own.length;
    swapParts(directory, stage);
    discard(directory, isSwapSign);
    return count;
  } catch (error) {
    const isOfStage = isSystemError(error) && error.path?.startsWith(stage) === true;
    if (isOfStage && error.code === 'ENOENT')
      throw new SysknobError(`not saved: another sysknob snapshot began to write ${directory}`);
    if (created !== undefined) fs.rmSync(created, { recursive: true, force: true });
    if (!isOfStage) throw error;
    throw new SysknobError(
      `cannot write ${directory}${error.path.slice(stage.length)}: ${causeOf(error)}`,
    );
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
}

/** Each is renamed before it is removed, so that it is gone at one stroke. */
function discard(directory: string, isUnwanted: (name: string) => boolean): void {
  for (const name of fs.readdirSync(directory).filter(isUnwanted)) {
    const trash = draftBeside(join(directory, 'trash'));
    attempt(() => fs.renameSync(join(directory, name), trash), 'ENOENT');
    fs.rmSync(trash, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** No system call swaps several names at once, so the draft of the old parts marks the time between. */
function swapParts(directory: string, stage: string): void {
  // The manifest was written first: a draft that was discarded and then begun again lacks it.
  fs.accessSync(join(stage, MANIFEST_FILE));
  const fresh = fs.readdirSync(stage);
  const stale = fs
    .readdirSync(directory)
    .filter((name) => fresh.includes(name) || SNAPSHOT_PARTS.includes(name));
  const bin = draftBeside(join(directory, OLD_PARTS));
  const moves = [
    ...stale.map((name) => [join(directory, name), join(bin, name)] as const),
    ...fresh.map((name) => [join(stage, name), join(directory, name)] as const),
  ];
  fs.mkdirSync(bin);
  for (const [done, [from, to]] of moves.entries()) {
    try {
      fs.renameSync(from, to);
    } catch (error) {
      // ENOENT means that another capture has taken over, and must not be disturbed.
      if (hasCode(error, 'ENOENT')) throw error;
      for (const [origin, moved] of moves.slice(0, done).reverse()) fs.renameSync(moved, origin);
      fs.rmdirSync(bin);
      throw error;
    }
  }
}

function* concatenated<T>(batches: readonly Iterable<T>[]): Generator<T> {
  for (const batch of batches) yield* batch;
}

/** Links are made last, when every directory exists, so that nothing is written through one. */
function writeTree(root: string, files: Iterable<Captured>): number {
  const seen = new Set<string>();
  const links = new Map<string, string>();
  let lastDirectory = root;
  for (const { path, content } of files) {
    if (seen.size === seen.add(path).size) continue;
    const file = join(root, path);
    if (dirname(file) !== lastDirectory)
      fs.mkdirSync(nativePath((lastDirectory = dirname(file))), { recursive: true });
    if (typeof content === 'string') fs.writeFileSync(nativePath(file), encodeText(content));
    else links.set(file, content.link);
  }
  for (const [file, link] of links) fs.symlinkSync(nativePath(link), nativePath(file));
  return seen.size;
}
