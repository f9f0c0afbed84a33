/** Where TuneD's profiles are kept. */
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { attempt } from '../../base/errors.js';
import { openUserFile, type Opened } from '../opened.js';
import { readUserFile } from '../user-file.js';

/** Strongest first. TuneD has used the `profiles` directories since 2.23. */
export const PROFILE_DIRECTORIES: readonly string[] = [
  'etc/tuned/profiles',
  'etc/tuned',
  'usr/lib/tuned/profiles',
  'usr/lib/tuned',
];

/** The files that a profile can refer to. */
export interface ProfileFiles {
  /** The profiles of this name, strongest first. */
  find(name: string, includedBy: string): Opened[];
  /** The text of a file of variables, by its absolute path. */
  readVariables(path: string): string | undefined;
}

/** The files around a profile that the user names. */
export function filesAround(profile: string): ProfileFiles {
  return {
    find(name, includedBy) {
      const root = rootOf(includedBy);
      const standard = PROFILE_DIRECTORIES.map((directory) => join(root ?? '/', directory));
      return (root === undefined ? [join(dirname(includedBy), '..'), ...standard] : standard)
        .map((directory) => join(directory, name, 'tuned.conf'))
        .filter((file) => existsSync(file))
        .map(openUserFile);
    },
    readVariables: (path) => attempt(() => readUserFile(join(rootOf(profile) ?? '/', path))),
  };
}

/** The root of the tree that a profile is installed in, if it is installed. */
function rootOf(file: string): string | undefined {
  return /^(.*\/)(?:etc|usr\/lib)\/tuned\/(?:profiles\/)?[^/]+\/[^/]+$/.exec(resolve(file))?.[1];
}
