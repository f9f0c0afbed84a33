import type { Backend } from '../backends/backend.js';
import { causeOf, hasCode, isSystemError, UsageError } from '../base/errors.js';
import { excerpt } from '../base/printable.js';
import {
  CLASSIC_SCALE,
  nearestClassicAdj,
  NEEDS_CAPABILITY,
  NOT_OWNER,
  type Scale,
  SCORE_SCALE,
  toScoreAdj,
} from '../kernel/oom.js';
import { readProcesses } from './fields.js';
import { OOM_FIELDS, type OomRecord } from './oom-ranking.js';

export interface Adjustment {
  readonly scale: Scale;
  readonly value: number;
}

export function parseAdjustment(scale: Scale, text: string): Adjustment {
  // Adding 0 turns -0 into 0.
  const value = /^[-+]?\d+$/.test(text.trim()) ? Number(text) + 0 : NaN;
  if (value >= scale.min && value <= scale.max) return { scale, value };
  const [shown, range] = [excerpt(text), `${scale.min} to ${scale.max}`];
  if (scale === SCORE_SCALE) {
    throw new UsageError(`--score-adj takes a whole number from ${range}, not "${shown}"`);
  }
  const remedy = `--score-adj ${Math.abs(value) <= SCORE_SCALE.max ? value : 'N'}`;
  throw new UsageError(
    `"${shown}" is not on the oom_adj scale, ${range}; for -1000 to 1000, use ${remedy}`,
  );
}

export function asScoreAdj({ scale, value }: Adjustment): number {
  return scale === SCORE_SCALE ? value : toScoreAdj(value);
}

/** A process after an attempt to adjust it. */
export interface AdjustResult extends OomRecord {
  readonly previous: Pick<OomRecord, 'oomScore' | 'oomScoreAdj' | 'oomAdj'>;
  readonly status: 'changed' | 'unchanged' | 'failed';
  /** Whether `oomScore` was worked out, with no kernel to ask. */
  readonly estimated: boolean;
  readonly error: string | null;
}

/** Adjusts each process in turn, whatever became of the last. One that has exited is left out. */
export async function adjustProcesses(
  backend: Backend,
  pids: readonly number[],
  adjustment: Adjustment,
): Promise<AdjustResult[]> {
  const results: AdjustResult[] = [];
  for (const before of readProcesses(backend, pids, OOM_FIELDS)) {
    const error = await writeAdjustment(backend, before.pid, adjustment);
    const [after] = readProcesses(backend, [before.pid], OOM_FIELDS);
    if (!after) continue;
    const { oomScore, oomScoreAdj, oomAdj } = before;
    const isChanged = after.oomScoreAdj !== oomScoreAdj || after.oomAdj !== oomAdj;
    results.push({
      ...after,
      previous: { oomScore, oomScoreAdj, oomAdj },
      status: error ? 'failed' : isChanged ? 'changed' : 'unchanged',
      estimated: isChanged && after.oomScore !== null && !backend.host,
      error: error ?? null,
    });
  }
  return results;
}

/** Adjusts one process. If that is refused, gives the cause. */
export async function writeAdjustment(
  backend: Backend,
  pid: number,
  adjustment: Adjustment,
): Promise<string | undefined> {
  const pathOf = ({ file }: Scale): string => `proc/${pid}/${file}`;
  const scoreAdj = asScoreAdj(adjustment);
  try {
    const scale = [SCORE_SCALE, CLASSIC_SCALE].find((each) => backend.stat(pathOf(each)));
    if (!scale) return 'the target has neither oom_score_adj nor oom_adj for it';
    const converted = scale === SCORE_SCALE ? scoreAdj : nearestClassicAdj(scoreAdj);
    await backend.write(
      pathOf(scale),
      `${scale === adjustment.scale ? adjustment.value : converted}\n`,
    );
    return undefined;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    if (error.reason || !hasCode(error, 'EACCES', 'EPERM')) return causeOf(error);
    return error.syscall === 'write' ? NEEDS_CAPABILITY : NOT_OWNER;
  }
}
