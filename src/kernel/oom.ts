/** The two scales on which the OOM killer's choice is adjusted. */

export interface Scale {
  readonly file: 'oom_score_adj' | 'oom_adj';
  /** The value that exempts a process altogether. */
  readonly min: number;
  readonly max: number;
}

export const SCORE_SCALE: Scale = { file: 'oom_score_adj', min: -1000, max: 1000 };

/** The only scale before Linux 2.6.36. Since then its file is a view of the other. */
export const CLASSIC_SCALE: Scale = { file: 'oom_adj', min: -17, max: 15 };

const STEP = SCORE_SCALE.min / CLASSIC_SCALE.min;

/** Division as C does it, and never -0. */
export function divide(dividend: number, divisor: number): number {
  return Math.trunc(dividend / divisor) + 0;
}

/** What writing `classic` to `oom_adj` makes of `oom_score_adj`. */
export function toScoreAdj(classic: number): number {
  return classic === CLASSIC_SCALE.max ? SCORE_SCALE.max : divide(classic * 1000, 17);
}

/** What `oom_adj` reads. Both ways round towards zero, so -5 is stored as -294 and reads -4. */
export function toClassicAdj(scoreAdj: number): number {
  return Math.min(divide(scoreAdj * 17, 1000), CLASSIC_SCALE.max);
}

/** The best that a kernel with only `oom_adj` can do. Only a call for exemption exempts. */
export function nearestClassicAdj(scoreAdj: number): number {
  if (scoreAdj === SCORE_SCALE.min) return CLASSIC_SCALE.min;
  const nearest = Math.round(scoreAdj / STEP) + 0;
  return Math.min(Math.max(nearest, CLASSIC_SCALE.min + 1), CLASSIC_SCALE.max);
}

export const NEEDS_CAPABILITY =
  'lowering the adjustment needs CAP_SYS_RESOURCE, which even root lacks in most containers';

export const NOT_OWNER = 'the process belongs to another user; run as root';
