import { parseOomNumber } from '../procfs/process/oom.js';
import { isOwnStatus, parseProcessStatus } from '../procfs/process/status.js';
import { parseInteger } from './model/number-syntax.js';
import { estimateClassicScore, estimateScore } from './oom-score.js';
import {
  CLASSIC_SCALE,
  NEEDS_CAPABILITY,
  NOT_OWNER,
  SCORE_SCALE,
  toClassicAdj,
  toScoreAdj,
} from './oom.js';
import { type KernelView, type Prediction, refuse, type WriteModel } from './prediction.js';

/** A write to `oom_score_adj` or `oom_adj` changes both, and `oom_score` with them. */
export const predictOomWrite: WriteModel = (view, path, text) => {
  const directory = path.slice(0, path.lastIndexOf('/'));
  const scale = path.endsWith(`/${SCORE_SCALE.file}`) ? SCORE_SCALE : CLASSIC_SCALE;
  const value = parseAdjustment(text);
  if (value === undefined || value < scale.min || value > scale.max) {
    return refuse('EINVAL', `it takes a whole number from ${scale.min} to ${scale.max}`);
  }

  const peek = (file: string): string | undefined => view.peek(`${directory}/${file}`);
  const number = (file: string): number => parseOomNumber(peek(file) ?? '') ?? 0;
  const isClassicOnly = peek(SCORE_SCALE.file) === undefined;
  const from = number(isClassicOnly ? CLASSIC_SCALE.file : SCORE_SCALE.file);
  const to = isClassicOnly || scale === SCORE_SCALE ? value : toScoreAdj(value);
  const refusal = refuseCaller(view, directory, to < Math.min(from, 0));
  if (refusal) return refusal;

  const estimate = isClassicOnly ? estimateClassicScore : estimateScore;
  const score = number('oom_score');
  const files = {
    // First, since a copy of /proc has it read-only: if it cannot be stored, nothing has changed.
    oom_score: to === from ? score : estimate(view, { directory, score, from, to }),
    oom_score_adj: to,
    oom_adj: isClassicOnly ? to : toClassicAdj(to),
  };
  return {
    changes: new Map(
      Object.entries(files)
        .filter(([file]) => peek(file) !== undefined)
        .map(([file, content]) => [`${directory}/${file}`, `${content}\n`]),
    ),
  };
};

/** As `kstrtoint` in base 0, after blanks are stripped. */
function parseAdjustment(text: string): number | undefined {
  const value = parseInteger(text.trim().replace(/^\+(?=\d)/, ''));
  return value === undefined ? undefined : Number(value);
}

const [CAP_DAC_OVERRIDE, CAP_SYS_RESOURCE] = [1n, 24n];

/**
 * In a dry run on the live kernel the writer is this very process, whose rights are known. On a
 * snapshot it is an all-powerful root. The floor for an unprivileged writer cannot be read, but is
 * 0 unless a privileged one has moved it.
 */
function refuseCaller(
  view: KernelView,
  directory: string,
  isBelowFloor: boolean,
): Prediction | undefined {
  const caller = parseProcessStatus(view.peek('proc/self/status') ?? '');
  if (!isOwnStatus(caller)) return undefined;
  const lacks = (capability: bigint): boolean =>
    !(((caller.mask('CapEff') ?? 0n) >> capability) & 1n);
  const owner = parseProcessStatus(view.peek(`${directory}/status`) ?? '').numbers('Uid')?.[1];
  if (owner !== caller.numbers('Uid')?.[1] && lacks(CAP_DAC_OVERRIDE)) {
    return { changes: new Map(), refusal: { code: 'EACCES', syscall: 'open', reason: NOT_OWNER } };
  }
  return isBelowFloor && lacks(CAP_SYS_RESOURCE) ? refuse('EACCES', NEEDS_CAPABILITY) : undefined;
}
