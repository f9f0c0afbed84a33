/** The one write path: a plan is applied to a backend, which yields results. */
import type { Backend } from '../backends/backend.js';
import { attempt, isSystemError, systemError } from '../base/errors.js';
import { MAX_VALUE_BYTES } from '../base/limits.js';
import type { Origin } from '../conf/config.js';
import type { Loader } from '../conf/search-path.js';
import { isSafeKey, keyToPath } from '../kernel/key.js';
import { isAction, isRewrittenByReading } from '../kernel/traits.js';
import { isSameSetting, type Plan, type Step, type Write } from './plan.js';
import { peekValue } from './read.js';
import type { Failure } from './refusal.js';
import { meetsBound } from './value.js';

export type Status = 'changed' | 'unchanged' | 'skipped' | 'failed' | 'rolled-back';

export interface Result {
  readonly step: Step;
  readonly status: Status;
  /** The key's value before and after; null if it cannot be read. */
  readonly previous: string | null;
  readonly current: string | null;
  /** Why it failed, or was skipped. */
  readonly failure?: Failure;
}

export interface ApplyOptions {
  readonly loader?: Loader;
  /** Whether a failure leaves the step skipped, and the run good. `-key = value` always does. */
  readonly tolerates?: (failure: Failure, step: Step) => boolean;
  /**
   * Nobody will look at each key's value before and after, so a result may lack them, and any write
   * that is taken may count as `changed`.
   */
  readonly brief?: boolean;
}

export async function applyPlan(
  backend: Backend,
  plan: Pick<Plan, 'steps'>,
  options: ApplyOptions = {},
): Promise<Result[]> {
  const apply = applierFor(backend, options);
  const results: Result[] = [];
  for (const step of plan.steps) results.push(await apply(step));
  return results;
}

/** Which of a key's two values a write is to report. */
interface Reads {
  readonly before: boolean;
  readonly after: boolean;
}

const BOTH: Reads = { before: true, after: true };
const NEITHER: Reads = { before: false, after: false };

/**
 * Applies steps one after another. A read costs as much as a write, and some have side effects, so
 * a key is read only if its value is used. A brief run uses the earlier value to tell whether a
 * refused vector was half taken, and the later one to tell whether the kernel stored something
 * else. Interfaces share their handlers, so one that stored a glob's value answers for the rest.
 */
export function applierFor(
  backend: Backend,
  options: ApplyOptions,
): (step: Step) => Promise<Result> {
  let proven: Write | undefined;
  return async (step) => {
    if (step.kind === 'fault') return applyStep(backend, step, options);
    if (isSameSetting(proven, step)) return applyStep(backend, step, options, NEITHER);
    const result = await applyStep(backend, step, options, {
      before: !options.brief || /\s/.test(step.value),
      // Such a read would take back what was just written.
      after: !isRewrittenByReading(step.key),
    });
    if (options.brief && isApplied(result) && result.current === step.value) proven = step;
    return result;
  };
}

/** Reads the values that could not be read while writes were still to come. */
export function withLastValues(backend: Backend, results: readonly Result[]): Result[] {
  return results.map((result) =>
    result.step.kind === 'assignment' && isApplied(result) && isRewrittenByReading(result.step.key)
      ? { ...result, current: peekValue(backend, result.step.key) }
      : result,
  );
}

/** A result as plain data: what `--json` prints and the library returns. */
export interface KeyResult extends Origin {
  /** Null for a line that is not a setting. */
  readonly key: string | null;
  readonly value: string | null;
  readonly previous: string | null;
  readonly current: string | null;
  readonly status: Status;
  readonly error: string | null;
}

export function summarize({ step, status, previous, current, failure }: Result): KeyResult {
  const { key = null, file, line } = step;
  const value = step.kind === 'assignment' ? step.value : null;
  return { key, value, previous, current, status, file, line, error: failure?.message ?? null };
}

export function succeeded(results: readonly Result[]): boolean {
  return results.every(({ status }) => status !== 'failed' && status !== 'rolled-back');
}

/** Whether the target holds the step's value now. */
export function isApplied({ status }: Result): boolean {
  return status === 'changed' || status === 'unchanged';
}

export async function applyStep(
  backend: Backend,
  step: Step,
  options: ApplyOptions = {},
  reads: Reads = BOTH,
): Promise<Result> {
  const failed = (failure: Failure, previous: string | null, current: string | null): Result => {
    const isTolerated =
      (step.kind === 'assignment' && step.optional) || options.tolerates?.(failure, step);
    return { step, status: isTolerated ? 'skipped' : 'failed', previous, current, failure };
  };
  if (step.kind === 'fault') return failed({ kind: 'syntax', message: step.message }, null, null);

  const read = (isUsed: boolean): string | null =>
    isUsed && isSafeKey(step.key) ? peekValue(backend, step.key) : null;
  const previous = read(reads.before || step.bound !== undefined || options.loader === 'systemd');
  if (previous !== null && isNeedless(step, previous, options.loader)) {
    return { step, status: 'unchanged', previous, current: previous };
  }
  if (previous === null && options.loader === 'systemd' && isWriteOnly(backend, step.key)) {
    return failed(SYSTEMD_WRITE_ONLY, null, null);
  }
  try {
    await writeValue(backend, step);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const { explainRefusal } = await import('./refusal.js');
    // A refused vector can still have changed its first fields.
    const current = error.syscall === 'open' ? previous : read(previous !== null);
    return failed(explainRefusal(backend, step, error), previous, current);
  }
  const current = read(reads.after);
  const isSame = previous === (current ?? step.value) && !isAction(step.key);
  return { step, status: isSame ? 'unchanged' : 'changed', previous, current };
}

/** It opens each key for reading too, to see whether the value is there already. */
const SYSTEMD_WRITE_ONLY: Failure = {
  kind: 'permission',
  message: 'systemd-sysctl cannot write a write-only key; use sysknob set',
};

function isWriteOnly(backend: Backend, key: string): boolean {
  return isSafeKey(key) && attempt(() => backend.stat(keyToPath(key)))?.readable === false;
}

/** procps writes even a value that is already there, which can have side effects; systemd does not. */
function isNeedless(
  { key, value, bound }: Write,
  present: string,
  loader: Loader | undefined,
): boolean {
  if (bound) return meetsBound(present, bound, value);
  return loader === 'systemd' && present === value && !isAction(key);
}

export function writeValue(backend: Backend, { key, value }: Write): Promise<void> {
  if (!isSafeKey(key)) throw systemError('ENOENT', 'open', key);
  if (Buffer.byteLength(value) > MAX_VALUE_BYTES) {
    throw systemError('EFBIG', 'write', key, 'it is over the limit of 1 MiB');
  }
  return backend.write(keyToPath(key), `${value}\n`);
}
