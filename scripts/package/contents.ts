/** What the Debian and the RPM package have in common. */
import { readdir, readFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { execa } from 'execa';
import { UNIT_PATH } from '../../src/boot/unit.js';
import { MANIFEST } from '../build/bundle.js';
import type { Notice } from '../build/notices.js';
import { writeFiles } from '../tree.js';

export interface Package {
  readonly executable: string;
  readonly architecture: { readonly deb: string; readonly rpm: string };
  readonly notices: readonly Notice[];
  /** The text of `THIRD-PARTY.txt`. */
  readonly licences: string;
  /** The date of every file, so that one commit gives the same package each time. */
  readonly time: Date;
  readonly isQuick: boolean;
  /** A directory to build in, and the one for the result. */
  readonly work: string;
  readonly out: string;
}

/** Contents by path, without the leading slash. */
export type Files = Record<string, string | Buffer>;

/** A pre-release must sort before its release. */
export const VERSION = MANIFEST.version.replaceAll('-', '~');

export const PROGRAM = 'usr/bin/sysknob';

export const MAINTAINER =
  process.env.SYSKNOB_MAINTAINER ?? 'The sysknob authors <sysknob@sysknob.invalid>';

export const SUMMARY = 'read, set, persist and check Linux kernel settings';

export const DESCRIPTION = [
  'sysknob does all that sysctl does, and tells of a mistake before the reboot:',
  'a snapshot of a machine answers as its kernel would.',
  '',
  'Installing it changes no setting and enables no service.',
];

/** Before removal: a unit from `boot install` would fail at every boot without the program. */
export const REMOVE_UNIT = `if grep -qs '^ExecStart="/${PROGRAM}" ' /${UNIT_PATH}; then
  sysknob boot remove --live || true
fi`;

export async function releaseTime(): Promise<Date> {
  const seconds =
    process.env.SOURCE_DATE_EPOCH ??
    (await execa({ reject: false })`git log -1 --format=%ct`).stdout;
  return seconds ? new Date(Number(seconds) * 1000) : new Date();
}

export function timeEnvironment({ time }: Package): Record<string, string> {
  return { SOURCE_DATE_EPOCH: String(Math.floor(time.getTime() / 1000)) };
}

export const gzip = (content: string | Buffer): Buffer => gzipSync(content, { level: 9 });

/** The distributions agree on all but where zsh looks for completions. */
export async function commonFiles({ executable }: Package, zshDirectory: string): Promise<Files> {
  const files: Files = {
    [PROGRAM]: await readFile(executable),
    'usr/share/bash-completion/completions/sysknob': await readFile('completions/sysknob.bash'),
    'usr/share/fish/vendor_completions.d/sysknob.fish': await readFile('completions/sysknob.fish'),
    [`usr/share/zsh/${zshDirectory}/_sysknob`]: await readFile('completions/_sysknob'),
  };
  for (const page of await readdir('man'))
    files[`usr/share/man/man${page.slice(-1)}/${page}.gz`] = gzip(await readFile(`man/${page}`));
  return files;
}

export async function writeTree(root: string, files: Files, programs: string[]): Promise<void> {
  await writeFiles(root, Object.entries(files), (path) =>
    programs.includes(path) ? 0o755 : 0o644,
  );
}
