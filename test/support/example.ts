import { cpSync, readFileSync } from 'node:fs';
import { keyToPath } from '../../src/kernel/key.js';
import { ROOT, sysknob, sysknobJson } from './cli.js';
import { type Files, tempDir, writeFiles } from './files.js';

/** A copy of the bundled snapshot with some more files, and ways to run the tool on it. */
export function exampleMachine(files: Files = {}) {
  const root = tempDir();
  cpSync(`${ROOT}/examples/snapshot`, root, { recursive: true });
  writeFiles(root, files);
  const options = (input?: string | Buffer) => ({ input, env: { SYSKNOB_SNAPSHOT: root } });
  const text = (path: string) => readFileSync(`${root}/${path}`, 'utf8');
  return {
    root,
    text,
    value: (key: string) => text(keyToPath(key)).replace(/\n$/, ''),
    run: (args: string[], input?: string | Buffer) => sysknob(args, options(input)),
    json: (args: string[], input?: string | Buffer) => sysknobJson(args, options(input)),
  };
}
