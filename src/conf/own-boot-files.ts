/** Keeps work on a snapshot away from the files that the machine running sysknob reads at boot. */
import { statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { Backend } from '../backends/backend.js';
import { LiveBackend } from '../backends/live.js';
import { attempt, UsageError } from '../base/errors.js';
import { pathOnTarget, realPath } from './destination.js';
import { bootFiles, CONFIG_DIRECTORIES, displayPath, MAIN_FILE } from './search-path.js';

/** Throws if the file that `flag` names is outside the target, and this machine boots from it. */
export function refuseOwnBootFile(target: Backend, flag: string, file: string): void {
  if (pathOnTarget(target, file) !== undefined) return;
  const path = attempt(() => ownBootPath(realPath(resolve(file))));
  if (path === undefined) return;
  const remedy =
    target.root === undefined
      ? 'name another'
      : `for the target's, write ${flag} ${displayPath(target, path)}`;
  throw new UsageError(
    `${file} is this machine's own boot configuration, but the target is ${target.name}; ${remedy}`,
  );
}

/** The path by which this machine would read the file at boot, were the file there. */
function ownBootPath(real: string): string | undefined {
  const name = basename(real);
  const possible = name.endsWith('.conf')
    ? CONFIG_DIRECTORIES.map((each) => `${each}/${name}`)
    : [];
  const present = attempt(() => bootFiles(new LiveBackend(), 'procps')) ?? [];
  return [MAIN_FILE, ...possible, ...present].find((path) => {
    const other = attempt(() => realPath(`/${path}`));
    return (
      other !== undefined &&
      basename(other) === name &&
      isSameDirectory(dirname(other), dirname(real))
    );
  });
}

/** A bind mount gives one directory two real paths. */
function isSameDirectory(a: string, b: string): boolean {
  const [first, second] = [a, b].map((each) => attempt(() => statSync(each, { bigint: true })));
  return a === b || (first !== undefined && first.dev === second?.dev && first.ino === second.ino);
}
