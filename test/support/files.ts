import {
  chmodSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { keyToPath } from '../../src/kernel/key.js';

export type Files = Record<string, string | Buffer | { link: string }>;

/** A directory with these files, that everybody can read and that goes when the test ends. */
export function tempDir(files: Files = {}) {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), 'sysknob-test-')));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  chmodSync(directory, 0o755);
  writeFiles(directory, files);
  return directory;
}

export function writeFiles(directory: string, files: Files) {
  for (const [path, content] of Object.entries(files)) {
    const file = join(directory, path);
    mkdirSync(dirname(file), { recursive: true });
    if (typeof content === 'object' && 'link' in content) symlinkSync(content.link, file);
    else writeFileSync(file, content);
  }
}

/** A hand-made snapshot with these keys, and any other files. */
export function tempSnapshot(keys: Record<string, string>, files: Files = {}) {
  const keyFiles = Object.entries(keys).map(([key, value]) => [keyToPath(key), `${value}\n`]);
  return tempDir({ ...Object.fromEntries(keyFiles), ...files });
}
