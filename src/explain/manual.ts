/** The kernel's own manual, where this computer has it installed. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { attempt, SysknobError } from '../base/errors.js';
import { MAX_FILE_BYTES } from '../base/limits.js';
import { memoized } from '../base/memoized.js';
import { compareReleases } from '../kernel/machine.js';
import { findEntry, parseEntries } from './manual-entries.js';

export interface Passage {
  readonly file: string;
  readonly line: number;
  readonly text: string;
}

type Places = readonly (readonly [directory: string, name: RegExp])[];

/** Debian's and Ubuntu's package, Fedora's and Red Hat's, and unpacked sources. */
const HOMES: Places = [
  ['usr/share/doc', /^(?:linux|kernel)-doc/],
  ['usr/src', /^linux/],
];

/** Within `Documentation`. The first moved to the second in Linux 5.3. */
const CHAPTERS: Places = [
  ['sysctl', /\.txt(?:\.gz)?$/],
  ['admin-guide/sysctl', /\.rst(?:\.gz)?$/],
  ['networking', /sysctl\.(?:rst|txt)(?:\.gz)?$/],
];

function filesIn(root: string, places: Places): string[] {
  return places.flatMap(([directory, wanted]) =>
    (attempt(() => readdirSync(join(root, directory)).sort()) ?? [])
      .filter((name) => wanted.test(name))
      .map((name) => join(root, directory, name)),
  );
}

/**
 * The files of the manual for `release`, or else of the newest. `named` may be a `Documentation`
 * directory, its parent, or a root into which a package was unpacked.
 */
export function findManual(release: string | null, named?: string): string[] {
  const versionOf = (home: string): string => /-(\d+\.\d+)[^/]*$/.exec(home)?.[1] ?? '0';
  const fits = (home: string): number =>
    Number(`${release ?? ''}.`.startsWith(`${versionOf(home)}.`));
  const homes = filesIn(named ?? '/', HOMES).sort(
    (a, b) => fits(b) - fits(a) || compareReleases(versionOf(b), versionOf(a)),
  );
  const files = (named === undefined ? homes : [named, ...homes])
    .map((home) => [join(home, 'Documentation')].find(existsSync) ?? home)
    .map((directory) => filesIn(directory, CHAPTERS))
    .find((found) => found.length > 0);
  if (!files && named !== undefined)
    throw new SysknobError(`no kernel manual in "${named}"; name its Documentation directory`);
  return files ?? [];
}

const entriesIn = memoized((file) =>
  parseEntries(readChapter(file)).map((entry) => ({ ...entry, file })),
);

export function passageOn(key: string, manual: readonly string[]): Passage | undefined {
  const entries = manual.flatMap((file) => entriesIn(file));
  const found = findEntry(entries, key);
  return found && { file: found.file, line: found.line, text: found.text };
}

/** The manual is an extra: a damaged file of it must not cost the rest of the answer. */
function readChapter(file: string): string {
  try {
    const bytes = readFileSync(file);
    return String(
      file.endsWith('.gz') ? gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES }) : bytes,
    );
  } catch {
    return '';
  }
}
