/** What several cases set up. */
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import type { Command } from './bench.js';
import { AS_NOBODY } from '../scripts/sandbox.js';
import { list, openBackend } from '../src/index.js';
import { describeKey } from '../src/kernel/catalog.js';
import { isOneWay, isVolatile } from '../src/kernel/traits.js';

export const EXAMPLE = join(process.cwd(), 'examples/snapshot');

export function write(file: string, text: string): string {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
  return file;
}

/** A hundred lines that each set another key of the example snapshot, validly. */
export async function hundredLines(): Promise<string> {
  return Object.entries(await list(openBackend({ snapshot: EXAMPLE })))
    .filter(
      ([key]) =>
        describeKey(key)?.measured?.access === 'read-write' &&
        !isOneWay(key) &&
        !isVolatile(key) &&
        !/bytes$/.test(key),
    )
    .slice(0, 100)
    .map(([key, value]) => `${key} = ${value}\n`)
    .join('');
}

/** What runs a command in the network namespace of a sandboxed process. */
export function besideProcess(pid: number): Command {
  return [...AS_NOBODY, 'nsenter', `--target=${pid}`, '--user', '--net', '--preserve-credentials'];
}

/** Runs `action` while a shell that has run `script` stays alive, then ends the shell's process group. */
export async function whileRunning(
  prefix: Command,
  script: string,
  action: (pid: number) => void,
): Promise<void> {
  const [program, ...args] = [
    ...prefix,
    'bash',
    '-ec',
    `trap 'kill 0' EXIT; ${script}; echo ready; read -r`,
  ];
  const shell = execa(program, args, { detached: true, reject: false, stderr: 'inherit' });
  try {
    const isReady = await Promise.race([
      once(shell.stdout, 'data').then(() => true),
      shell.then(() => false),
    ]);
    if (!isReady || shell.pid === undefined) throw new Error(`could not set up: ${script}`);
    action(shell.pid);
  } finally {
    shell.stdin.end();
    await shell;
  }
}
