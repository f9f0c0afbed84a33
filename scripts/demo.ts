/** `npm start`: loads the example file onto a temporary copy of the bundled snapshot. */
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execaNode } from 'execa';

const ORIGINAL = 'examples/snapshot';
const copy = mkdtempSync(join(tmpdir(), 'sysknob-demo-'));

async function show(intent: string, expectedStatus: number, ...args: string[]): Promise<void> {
  console.log(
    `\n# ${intent}\n$ sysknob ${args.map((arg) => (arg === copy ? 'COPY' : arg)).join(' ')}`,
  );
  const { exitCode } = await execaNode('bin/run.js', args, {
    stdio: 'inherit',
    reject: false,
    nodeOptions: [],
  });
  if (exitCode !== expectedStatus) process.exitCode = 1;
}

try {
  cpSync(ORIGINAL, copy, { recursive: true });
  await show(
    'Load a file onto a copy of a snapshot.',
    0,
    'load',
    'examples/tuning.conf',
    '--verbose',
    '--snapshot',
    copy,
  );
  await show('See all that changed, side effects included.', 1, 'diff', ORIGINAL, copy);
  await show(
    'Catch mistakes before the reboot.',
    1,
    'check',
    'examples/mistakes.conf',
    '--snapshot',
    ORIGINAL,
  );
} finally {
  rmSync(copy, { recursive: true, force: true });
}
