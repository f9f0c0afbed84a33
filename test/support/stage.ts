import { chmodSync, cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { afterAll, beforeAll, inject } from 'vitest';
import { findProgram } from './needs.js';

/**
 * Copies unpacked packages for the tests of the enclosing block, since the sandbox's account may be
 * unable to reach the cache. The function that it returns tells where they are.
 */
export function staged(unpack: () => Promise<string>) {
  let stage: string | undefined;
  beforeAll(async () => {
    // The tests are then skipped, each with its reason.
    if (!findProgram('apt-get') || !inject('sandboxBin')) return;
    stage = mkdtempSync(`${tmpdir()}/sysknob-packages-`);
    cpSync(await unpack(), stage, {
      recursive: true,
      verbatimSymlinks: true,
      preserveTimestamps: true,
    });
    chmodSync(stage, 0o755);
  });
  afterAll(() => stage && rmSync(stage, { recursive: true }));
  return () => stage!;
}
