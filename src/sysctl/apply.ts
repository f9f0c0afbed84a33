/** The one write path: a plan is applied to a backend, which yields results. */
import type { Backend } from '../backends/backend.js';
import { isSystemError, systemError } from '../base/errors.js';
import { MAX_VALUE_BYTES } from '../base/limits.js';
import type { Origin } from '../conf/config.js';
import type { Loader } from '../conf/search-path.js';
import { isSafeKey, keyToPath } from '../kernel/key.js';
import { isAction } from '../kernel/traits.js';
import type { Plan, Step, Write } from './plan.js';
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
   * Do not read the keys that a glob sets to one digit. There can be thousands, and only a
   * detailed report shows their values. Each that is taken counts as `changed`.
   */
  readonly skimGlobs?: boolean;
}

export async function applyPlan(
  backend: Backend,
  plan: Pick<Plan, 'steps'>,
  options: ApplyOptions = {},
): Promise<Result[]> {
  const results: Result[] = [];
  for (const step of plan.steps) results.push(await applyStep(backend, step, options));
  return results;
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
): Promise<Result> {
  const failed = (failure: Failure, previous: string | null, current: string | null): Result => {
    const isTolerated =
      (step.kind === 'assignment' && step.optional) || options.tolerates?.(failure, step);
    return { step, status: isTolerated ? 'skipped' : 'failed', previous, current, failure };
  };
  if (step.kind === 'fault') return failed({ kind: 'syntax', message: step.message }, null, null);

  const isRead = isSafeKey(step.key) && !isSkimmed(step, options);
  const read = (): string | null => (isRead ? peekValue(backend, step.key) : null);
  const previous = read();
  if (previous !== null && isNeedless(step, previous, options.loader)) {
    return { step, status: 'unchanged', previous, current: previous };
  }
  try {
    await writeValue(backend, step);
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const { explainRefusal } = await import('./refusal.js');
    // A refused vector can still have changed its first fields.
    const current = error.syscall === 'open' ? previous : read();
    return failed(explainRefusal(backend, step, error), previous, current);
  }
  const current = read();
  const isSame = previous !== null && previous === current && !isAction(step.key);
  return { step, status: isSame ? 'unchanged' : 'changed', previous, current };
}

/** A bound, and systemd's way of skipping a write, need the present value. */
function isSkimmed({ glob, value, bound }: Write, { skimGlobs, loader }: ApplyOptions): boolean {
  return (
    skimGlobs === true && glob !== undefined && /^\d$/.test(value) && !bound && loader !== 'systemd'
  );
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

function writeValue(backend: Backend, { key, value }: Write): Promise<void> {
  if (!isSafeKey(key)) throw systemError('ENOENT', 'open', key);
  if (Buffer.byteLength(value) > MAX_VALUE_BYTES) {
    throw systemError('EFBIG', 'write', key, 'it is over the limit of 1 MiB');
  }
  return backend.write(keyToPath(key), `${value}\n`);
}
