import { printable } from '../../base/printable.js';
import { CLASSIC_SCALE, SCORE_SCALE, toScoreAdj } from '../../kernel/oom.js';
import type { Adjustment, AdjustResult } from '../../process/oom-adjust.js';
import type { OomRecord, PolicySetting } from '../../process/oom-ranking.js';
import { paint, printLine } from '../output.js';
import { printFields, printTable } from '../table.js';
import { columnOf } from './process-columns.js';

const COLUMNS = (
  ['pid', 'user', 'oomScore', 'oomScoreAdj', 'oomAdj', 'rssBytes', 'swapBytes', 'name'] as const
).map(columnOf);

type Scores = AdjustResult['previous'];

/** Where the kernel has only `oom_adj`, what that comes to on the other scale. */
function scoreAdjOf({ oomScoreAdj, oomAdj }: Scores): number | null {
  return oomScoreAdj ?? (oomAdj === null ? null : toScoreAdj(oomAdj));
}

const isProtected = (scores: Scores): boolean => scoreAdjOf(scores) === SCORE_SCALE.min;

export function printScores(processes: readonly OomRecord[]): void {
  const note = { heading: '', cell: (p: OomRecord) => (isProtected(p) ? 'protected' : '') };
  printTable([...COLUMNS, note], processes);
}

export function printRanking(
  ranked: readonly OomRecord[],
  top: number,
  policy: readonly PolicySetting[],
): void {
  printScores(ranked.slice(0, top));
  const rest = ranked.slice(top);
  if (rest.length > 0) {
    const exempt = rest.filter(isProtected).length;
    printLine(
      `and ${rest.length} more, ${exempt} of them protected; --top ${ranked.length} shows all`,
    );
  }
  printLine();
  printFields(
    policy.map(({ key, value, meaning }) => [`${key} = ${value ?? '?'}`, meaning ?? 'unavailable']),
  );
}

export function printAdjusted(
  results: readonly AdjustResult[],
  { scale, value }: Adjustment,
  isDryRun: boolean,
): void {
  const done = results.filter(({ status }) => status !== 'failed');
  for (const result of done) {
    const change = (label: string, read: (scores: Scores) => number | null): string[] =>
      read(result) === null
        ? []
        : [`${label} ${read(result.previous) ?? '?'} -> ${read(result) ?? '?'}`];
    const changes = [
      ...change(result.oomScoreAdj === null ? 'as oom_score_adj' : 'oom_score_adj', scoreAdjOf),
      ...change('oom_adj', ({ oomAdj }) => oomAdj),
      ...change('oom_score', ({ oomScore }) => oomScore),
    ];
    const subject = paint('bold', `${result.pid} (${printable(result.name ?? '?')})`);
    printLine(`${subject}: ${changes.join(', ')}${result.estimated ? ' (estimate)' : ''}`);
  }
  const rounded = done.find(({ oomAdj }) => scale === CLASSIC_SCALE && oomAdj !== value);
  if (rounded) {
    printLine(
      `oom_adj ${value} is kept as oom_score_adj ${toScoreAdj(value)}, which the kernel reads back as ${rounded.oomAdj ?? '?'}`,
    );
  }
  if (isDryRun && done.length > 0) printLine('dry run: nothing was written');
}
