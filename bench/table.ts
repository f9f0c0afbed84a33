/** Measures a comparison, as a row of the table in `docs/benchmarks.md`. */
import type { Command, Comparison } from './bench.js';
import { medianTimes, trial } from './measure.js';

export interface Programs {
  readonly standalone: Command;
  readonly npm: Command;
  readonly emptyNode: Command;
}

const NOT_INSTALLED = 127;

const row = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;

const COLUMNS = ['Work', 'Compared with', 'Standalone', 'npm package', 'Others'];
export const HEADING = `${row(COLUMNS)}\n${row(COLUMNS.map(() => '---'))}`;

function duration(ms: number): string {
  if (ms < 1) return 'under 1 ms';
  return ms < 1000 ? `${ms.toFixed(0)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

export function measureRow(programs: Programs, cwd: string, comparison: Comparison): string {
  const { work, args, prefix = [], status = 0 } = comparison;
  const builds = [programs.standalone, programs.npm].map((tool) => [...prefix, ...tool, ...args]);
  const peaks = builds.map((command) => {
    const first = trial(command, cwd);
    if (first.status === status) return first.peakMib;
    throw new Error(`${command.join(' ')} exited with ${String(first.status)}, not ${status}`);
  });
  const peers = Object.entries(comparison.peers ?? { '`node empty.js`': programs.emptyNode })
    .map(([name, command]) => ({ name, command: [...prefix, ...command] }))
    .filter(({ command }) => trial(command, cwd).status !== NOT_INSTALLED);

  const commands = [...builds, ...peers.map(({ command }) => command)];
  const times = medianTimes(commands, [...prefix, 'true'], cwd);
  const base = times[builds.length] ?? NaN;
  const figures = times.map((ms) =>
    ms < 1 ? duration(ms) : `${duration(ms)}, ${(ms / base).toFixed(ms / base < 10 ? 2 : 0)}×`,
  );
  return row([
    work,
    peers[0] ? `${peers[0].name}, ${duration(base)}` : 'nothing installed',
    ...peaks.map((mib, n) => `${figures[n] ?? ''}, ${mib.toFixed(0)} MiB`),
    peers
      .map(({ name }, n) => `${name} ${figures[builds.length + n] ?? ''}`)
      .slice(1)
      .join('; '),
  ]);
}
