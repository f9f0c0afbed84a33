/** Estimates of `oom_score` after an adjustment, for a target with no kernel to ask. */
import { parseMeminfo } from '../procfs/meminfo.js';
import { parseProcessStatus, type ProcessStatus } from '../procfs/process/status.js';
import { isAtLeast } from './machine.js';
import { CLASSIC_SCALE, divide, SCORE_SCALE } from './oom.js';
import type { KernelView } from './prediction.js';

export interface Rescoring {
  /** The process's directory. */
  readonly directory: string;
  /** Its score at the adjustment `from`. */
  readonly score: number;
  readonly from: number;
  readonly to: number;
}

/** How `oom_score` shows badness: thousandths of memory and swap, plus the adjustment. */
interface Formula {
  show(badness: number): number;
  invert(score: number): number;
}

const SINCE_5_9: Formula = {
  show: (badness) => divide((1000 + Math.trunc(badness)) * 2, 3),
  invert: (score) => Math.ceil((score * 3) / 2) - 1000,
};

const BEFORE_5_9: Formula = {
  show: (badness) => Math.max(Math.trunc(badness), 0),
  invert: (score) => score,
};

/** The kernel's counters lag a little behind those in `status`. */
const TOLERANCE = 2;

export function estimateScore(view: KernelView, { directory, score, from, to }: Rescoring): number {
  const status = statusOf(view, directory);
  if (to === SCORE_SCALE.min || (score === 0 && isNeverChosen(directory, status))) return 0;
  const formula = isAtLeast(view.machine().release, '5.9') ? SINCE_5_9 : BEFORE_5_9;
  const measured = shareOfMemory(view, status);
  // A score of 0 says nothing about memory. Any other outranks a measurement that contradicts it.
  if (score === 0) return formula.show((measured ?? 0) + to);
  const agrees =
    measured !== undefined && Math.abs(formula.show(measured + from) - score) <= TOLERANCE;
  return Math.max(formula.show((agrees ? measured : formula.invert(score) - from) + to), 0);
}

/** Before Linux 2.6.36, a score began as the size in pages and each step doubled or halved it. */
export function estimateClassicScore(
  view: KernelView,
  { directory, score, from, to }: Rescoring,
): number {
  if (to === CLASSIC_SCALE.min) return 0;
  const pages = (statusOf(view, directory)?.bytes('VmSize') ?? 0) / view.machine().pageSize;
  return Math.floor((score === 0 ? pages : score / 2 ** from) * 2 ** to);
}

function statusOf(view: KernelView, directory: string): ProcessStatus | undefined {
  const text = view.peek(`${directory}/status`);
  return text === undefined ? undefined : parseProcessStatus(text);
}

/** Init, and whatever has no memory of its own: kernel threads and zombies. */
function isNeverChosen(directory: string, status: ProcessStatus | undefined): boolean {
  // The signal masks follow the memory lines: a file that has neither was merely cut short.
  const hasNoMemory = status?.mask('SigBlk') !== undefined && status.bytes('VmRSS') === undefined;
  return directory === 'proc/1' || hasNoMemory;
}

function shareOfMemory(view: KernelView, status: ProcessStatus | undefined): number | undefined {
  const { MemTotal, SwapTotal = 0 } = parseMeminfo(view.peek('proc/meminfo') ?? '').value;
  if (!MemTotal || !status) return undefined;
  const used = ['VmRSS', 'VmSwap', 'VmPTE'].reduce(
    (sum, line) => sum + (status.bytes(line) ?? 0),
    0,
  );
  return (1000 * used) / (Number(MemTotal) + Number(SwapTotal));
}
