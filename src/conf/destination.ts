/** The file that an edit goes to: one of the target's own, or any that the user names. */
import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Backend, Change } from '../backends/backend.js';
import { requireEditable } from '../backends/disk/access.js';
import { editFile } from '../backends/disk/replace.js';
import { inTurn } from '../backends/disk/turn.js';
import { attempt, SysknobError, UsageError } from '../base/errors.js';
import { kindOf, notSysctl } from './kind.js';
import { readUserFile } from './user-file.js';
import { displayPath, isMask } from './search-path.js';

export interface Destination {
  /** What reports call it. */
  readonly file: string;
  /** Where it is on the target, if it is there. */
  readonly path?: string;
  edit(change: Change): Promise<void>;
  /** Runs `action` while no other process does so for this file. */
  inTurn<T>(action: () => Promise<T>): Promise<T>;
}

export function targetDestination(
  backend: Backend,
  path: string,
  file = displayPath(backend, path),
): Destination {
  return {
    file,
    path,
    inTurn: (action) => backend.inTurn?.(path, action) ?? action(),
    edit(change) {
      const permitted = ifPermitted(ofSysctlFile(file, change), () =>
        backend.requireAccess?.(path),
      );
      if (!isMask(backend, path)) return backend.edit(path, permitted);
      throw new SysknobError(
        `${file} is masked by a link to /dev/null; remove the link, or name another file`,
      );
    },
  };
}

/** A file named on the command line. Inside the target, its links resolve as the target's do. */
export function namedDestination(backend: Backend, file: string, dryRun = false): Destination {
  requireFileName(file);
  const path = pathOnTarget(backend, file);
  if (path?.startsWith('proc/')) throw new UsageError(`${file} is the kernel's; name a .conf file`);
  if (path !== undefined) return targetDestination(backend, path, file);
  return {
    file,
    inTurn: (action) =>
      dryRun ? action() : inTurn(attempt(() => realPath(resolve(file))) ?? file, action),
    edit: (change) =>
      new Promise((done) => {
        editUserFile(file, ofSysctlFile(file, change), { dryRun });
        done();
      }),
  };
}

/** A dry run writes nothing, so it has to ask whether it could. */
function ifPermitted(change: Change, requireAccess: () => void): Change {
  return (raw) => {
    const replacement = change(raw);
    if (replacement !== undefined) requireAccess();
    return replacement;
  };
}

/** Settings are written to a `sysctl.conf` alone: in a file of any other kind they would do harm. */
function ofSysctlFile(file: string, change: Change): Change {
  return (raw) => {
    const kind = kindOf({ file, raw: raw ?? '' });
    if (kind.id !== 'sysctl') throw new UsageError(`will not edit ${file}: ${notSysctl(kind)}`);
    return change(raw);
  };
}

/** Refuses a file of the wrong kind before the kernel is changed. Other faults show in the edit. */
export async function requireSysctlFile(destination: Destination): Promise<Destination> {
  try {
    await destination.edit(() => undefined);
  } catch (error) {
    if (error instanceof UsageError) throw error;
  }
  return destination;
}

/** Edits an ordinary file atomically, through any link. */
export function editUserFile(
  file: string,
  change: Change,
  { newMode, dryRun }: { newMode?: number; dryRun?: boolean },
): void {
  requireFileName(file);
  const real = realPath(resolve(file));
  if (!dryRun) return editFile(file, real, change, newMode);
  ifPermitted(change, () => requireEditable(real))(attempt(() => readUserFile(real), 'ENOENT'));
}

/** Names that `resolve` or `realpath` would turn into a file that the user did not mean. */
const NOT_FILES: readonly (readonly [RegExp, string])[] = [
  [/^$/, 'is empty'],
  [/\/$/, 'names a directory'],
  [/^(?:-|\/dev\/std(?:in|out|err)|\/(?:dev|proc\/\w+)\/fd\/\d+)$/, 'names a stream'],
];

function requireFileName(file: string): void {
  const cause = NOT_FILES.find(([pattern]) => pattern.test(file))?.[1];
  if (cause) throw new UsageError(`the file name "${file}" ${cause}; name an ordinary file`);
}

/** Where an ordinary path lies on the target, if it does. */
export function pathOnTarget({ root }: Backend, file: string): string | undefined {
  if (root === undefined) return undefined;
  const within = (directory: string, path: string): string | undefined => {
    const inside = relative(directory, path).split(sep);
    return inside[0] === '..' || isAbsolute(inside.join(sep)) ? undefined : inside.join('/');
  };
  // By its spelling first: a link on the way may make sense only with the target as the root.
  const spelled = within(resolve(root), resolve(file));
  // The link to another process's root reads `/`, and yet does not lead to ours.
  if (spelled !== undefined || /^\/proc\/\d+\/root\b/.test(resolve(root))) return spelled;
  return within(realpathSync(root), join(realPath(dirname(resolve(file))), basename(file)));
}

/** As `realpath -m`: the file, or what it links to, need not exist yet. */
export function realPath(file: string): string {
  const real = attempt(() => realpathSync.native(file), 'ENOENT');
  if (real !== undefined) return real;
  const directory = realPath(dirname(file));
  const isLink = lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink
    ? realPath(resolve(directory, readlinkSync(file)))
    : join(directory, basename(file));
}
