/** `/proc/PID/oom_score`, `oom_score_adj` or `oom_adj`: each holds one integer. */
export function parseOomNumber(text: string): number | undefined {
  return /^-?\d{1,15}$/.test(text.trim()) ? Number(text) : undefined;
}
