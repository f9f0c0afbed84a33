import { fileURLToPath } from 'node:url';
import { execa, type Options } from 'execa';
import { EXECUTABLE } from './build.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url)).replace(/\/$/, '');
/** The build under test, as a program to run. */
export const BIN = EXECUTABLE ?? `${ROOT}/bin/run.js`;
/** The same, with the runtime that it needs. */
export const TOOL = EXECUTABLE ? [BIN] : [process.execPath, BIN];

export interface Outcome {
  stdout: string;
  stderr: string;
  status: number | undefined;
}

/** Runs a program to its end, whatever its status, and keeps its last newline. */
export async function run(
  program: string,
  args: string[],
  options: Options = {},
): Promise<Outcome> {
  const { stdout, stderr, exitCode } = await execa(program, args, {
    reject: false,
    stripFinalNewline: false,
    maxBuffer: 2 ** 29,
    ...(options.input === undefined && { stdin: 'ignore' }),
    ...options,
    // The certificates only slow Node's start.
    env: { NODE_EXTRA_CA_CERTS: undefined, SYSKNOB_CONFIG: undefined, ...options.env },
  });
  return { stdout: String(stdout ?? ''), stderr: String(stderr ?? ''), status: exitCode };
}

/**
 * Runs the built tool. The default target is a snapshot that does not exist, so a test reaches
 * the real kernel only by saying `--live`.
 */
export function sysknob(args: string[], options: Options = {}) {
  const env = { SYSKNOB_SNAPSHOT: '/nonexistent/name-a-target', ...options.env };
  return run(TOOL[0]!, [...TOOL.slice(1), ...args], { ...options, env });
}

/** Runs the built tool with `--json`, and parses what it prints. */
export async function sysknobJson([command, ...args]: string[], options: Options = {}) {
  const outcome = await sysknob([command!, '--json', ...args], options);
  return { ...outcome, json: JSON.parse(outcome.stdout) };
}
