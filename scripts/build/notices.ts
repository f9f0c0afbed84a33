/** The licences of the packages whose code is in a bundle, found from the bundle itself. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';

export interface Notice {
  readonly name: string;
  readonly version: string;
  /** An SPDX expression. */
  readonly license: string;
  /** Empty if the package only names its licence. */
  readonly text: string;
}

export function noticesOf({ outputs }: Metafile): Notice[] {
  const directories = Object.values(outputs)
    .flatMap(({ inputs }) => Object.keys(inputs))
    .flatMap((file) => /^(?:[^:]*\/)?node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  return [...new Set(directories)].sort().map(noticeIn);
}

function noticeIn(directory: string): Notice {
  const read = (file: string): string => readFileSync(join(directory, file), 'utf8').trim();
  const { name, version, license } = JSON.parse(read('package.json')) as Partial<Notice>;
  if (!name || !version || !license) throw new Error(`${directory} does not name its licence`);
  const files = readdirSync(directory).filter((file) =>
    /^(?:licen[sc]e|copying|notice)/i.test(file),
  );
  const text = files.map(read).join('\n\n');
  return { name, version, license, text };
}

export function formatNotices(notices: readonly Notice[]): string {
  return notices
    .map(({ name, version, license, text }) => `==== ${name} ${version} (${license})\n\n${text}\n`)
    .join('\n');
}
