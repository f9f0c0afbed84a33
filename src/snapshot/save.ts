/** Writing a snapshot directory, so that a failure leaves what was there before. */
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import type { Captured } from '../backends/captured.js';
import { draftBeside, isDraft } from '../backends/disk/draft.js';
import { nativePath, readRegularFile } from '../backends/disk/read.js';
import { formatManifest, type Manifest, MANIFEST_FILE } from '../backends/manifest.js';
import { encodeText } from '../base/bytes.js';
import { attempt, causeOf, isSystemError, SysknobError, UsageError } from '../base/errors.js';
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
  if (names.every(isDraft)) return;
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
  const [stage, bin] = [draftBeside(join(directory, 'new')), draftBeside(join(directory, 'old'))];
  try {
    fs.mkdirSync(join(stage, 'proc'), { recursive: true });
    if (options.isPrivate) fs.chmodSync(join(stage, 'proc'), 0o700);
    const own = [{ path: MANIFEST_FILE, content: formatManifest(manifest) }, GIT_ATTRIBUTES];
    const count = writeTree(stage, concatenated([own, ...batches])) - own.length;
    fs.mkdirSync(bin);
    for (const name of new Set([...fs.readdirSync(stage), ...SNAPSHOT_PARTS])) {
      attempt(() => fs.renameSync(join(directory, name), join(bin, name)), 'ENOENT');
      attempt(() => fs.renameSync(join(stage, name), join(directory, name)), 'ENOENT');
    }
    return count;
  } catch (error) {
    if (created !== undefined) fs.rmSync(created, { recursive: true, force: true });
    if (!isSystemError(error) || !error.path?.startsWith(stage)) throw error;
    throw new SysknobError(
      `cannot write ${directory}${error.path.slice(stage.length)}: ${causeOf(error)}`,
    );
  } finally {
    // These include what a capture that was killed left behind.
    for (const name of attempt(() => fs.readdirSync(directory))?.filter(isDraft) ?? []) {
      fs.rmSync(join(directory, name), { recursive: true, force: true });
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
