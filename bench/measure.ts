/** Times whole commands against each other. Only ratios within one run mean anything. */
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export type Command = readonly string[];

export interface Comparison {
  readonly work: string;
  /** The first is sysknob, and the second what its target is relative to. */
  readonly contenders: Readonly<Record<string, Command>>;
  readonly rounds: number;
  readonly target?: { readonly ratio?: number; readonly mib?: number };
  /** The exit status that sysknob must give: by default 0. */
  readonly status?: number;
}

/** What a benchmark works with. */
export interface Bench {
  /** A scratch directory that every account can read. */
  readonly directory: string;
  readonly sysknob: Command;
  readonly emptyNode: Command;
  readonly compare: (comparison: Comparison) => void;
}

/** The certificates slow every start of Node, which would flatter the ratios. */
const ENVIRONMENT = {
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  SYSKNOB_SNAPSHOT: undefined,
  LC_ALL: 'C',
};

function time(
  [program = '', ...args]: Command,
  cwd: string,
  env = {},
): { ms: number; status: number | null } {
  const start = performance.now();
  const { status } = spawnSync(program, args, {
    cwd,
    stdio: 'ignore',
    env: { ...ENVIRONMENT, ...env },
  });
  return { ms: performance.now() - start, status };
}

/** In a run of its own, so that asking costs the timed ones nothing. */
function peakMib(command: Command, cwd: string, expectedStatus: number): number {
  const [probe, answer] = [join(cwd, 'peak.cjs'), join(cwd, 'peak')];
  // Not getrusage, whose figure includes the process that this one was forked from.
  const peak = "/VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]";
  writeFileSync(
    probe,
    `const fs = require('fs'); process.on('exit', () => fs.writeFileSync(${JSON.stringify(answer)}, ${peak}));`,
  );
  spawnSync('install', ['-m', '666', '/dev/null', answer]);
  const { status } = time(command, cwd, { NODE_OPTIONS: `--require ${probe}` });
  if (status !== expectedStatus)
    throw new Error(`${command.join(' ')} exited with ${String(status)}`);
  return Number(readFileSync(answer, 'utf8')) / 1024;
}

const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

/** Runs the contenders in turn, so that a change in the machine's load hits all alike. */
export function compare(
  cwd: string,
  { work, contenders, rounds, target = {}, status = 0 }: Comparison,
): void {
  const mib = peakMib(Object.values(contenders)[0] ?? [], cwd, status);
  // One that is not installed has no status.
  const rows = Object.entries(contenders)
    .filter(([, command]) => ![null, 127].includes(time(command, cwd).status))
    .map(([name, command]) => ({ name, command, times: [] as number[] }));
  for (let round = 0; round < rounds; round++) {
    // Starting any program from this large process takes a while, which would flatter the ratios.
    const overhead = time(['true'], cwd).ms;
    for (const row of rows) row.times.push(time(row.command, cwd).ms - overhead);
  }

  const base = median(rows[1]?.times ?? []);
  const verdict = (value: number, limit: number | undefined): string =>
    limit === undefined ? '' : ` (target ${limit}: ${value <= limit ? 'met' : 'MISSED'})`;
  console.log(`\n${work}`);
  rows.forEach(({ name, times }, index) => {
    const [ms, ratio] = [median(times), median(times) / base];
    const ours =
      index === 0
        ? `${verdict(ratio, target.ratio)}, ${mib.toFixed(0)} MiB${verdict(mib, target.mib)}`
        : '';
    console.log(
      `  ${name.padEnd(16)}${ms.toFixed(1).padStart(9)} ms ${ratio.toFixed(2).padStart(7)}x${ours}`,
    );
  });
}
