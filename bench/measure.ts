/** Times whole commands against each other. Only ratios within one run mean anything. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Command } from './bench.js';

/** A comparison is repeated for this long, within these numbers of rounds. */
const [BUDGET_MS, MIN_ROUNDS, MAX_ROUNDS] = [6000, 3, 101];

/** The certificates slow every start of Node, which would flatter the ratios. */
const ENVIRONMENT = {
  ...process.env,
  PATH: `${process.env.PATH ?? ''}:/usr/sbin:/sbin`,
  NODE_EXTRA_CA_CERTS: undefined,
  SYSKNOB_SNAPSHOT: undefined,
  LC_ALL: 'C',
};

function run([program = '', ...args]: Command, cwd: string): { ms: number; status: number | null } {
  const start = performance.now();
  const { status, error } = spawnSync(program, args, { cwd, stdio: 'ignore', env: ENVIRONMENT });
  if (error) throw new Error(`the benchmarks need ${program}: ${error.message}`);
  return { ms: performance.now() - start, status };
}

/** A first, untimed run, which also fills the caches. GNU `time` gives 127 for a missing program. */
export function trial(command: Command, cwd: string): { status: number | null; peakMib: number } {
  const report = `${cwd}.peak`;
  const { status } = run(['time', '--quiet', '--format=%M', `--output=${report}`, ...command], cwd);
  return { status, peakMib: Number(readFileSync(report, 'utf8')) / 1024 };
}

const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

/** Runs the commands in turn, so that a change in the machine's load hits all alike. */
export function medianTimes(commands: readonly Command[], idle: Command, cwd: string): number[] {
  const rows = commands.map((command) => ({ command, times: [] as number[] }));
  const deadline = performance.now() + BUDGET_MS;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    if (round >= MIN_ROUNDS && performance.now() > deadline) break;
    // Starting any program from this large process takes a while, which would flatter the ratios.
    const overhead = run(idle, cwd).ms;
    for (const { command, times } of rows) times.push(run(command, cwd).ms - overhead);
  }
  return rows.map(({ times }) => median(times));
}
