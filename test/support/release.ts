import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { afterAll, beforeAll } from 'vitest';
import { ROOT } from './cli.js';
import { findProgram, needsPrograms } from './needs.js';

const TOOLS = ['dpkg-deb', 'rpmbuild'];

/** Runs `npm run package` before the tests of the enclosing block, into a directory of their own. */
export function packageOnce(...platforms: string[]) {
  const directory = join(tmpdir(), `sysknob-release-${randomUUID()}`);
  needsPrograms(...TOOLS);
  beforeAll(async () => {
    if (!TOOLS.every(findProgram)) return;
    await execa({ cwd: ROOT })`npm run package -- --quick --out ${directory} ${platforms}`;
  });
  afterAll(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}
