/** Applying a plan with the safeguards that the user asked for. */
import type { Backend } from '../backends/backend.js';
import { describeError } from '../base/errors.js';
import type { Notice } from '../conf/config.js';
import type { Caution } from '../effects/review.js';
import { applyPlan, type Result, succeeded, withLastValues } from './apply.js';
import type { AtomicOptions, AtomicOutcome } from './atomic.js';
import type { Persisted } from './persist.js';
import type { Plan } from './plan.js';
import type { Rollback } from './restore.js';

export interface RunOptions extends AtomicOptions {
  /** All or nothing. */
  readonly atomic?: boolean;
  /** Where to save, before the first write, a file that restores the earlier state. */
  readonly undoFile?: string;
  /** The backend only rehearses, so find out whether the undo file could be saved, and no more. */
  readonly dryRun?: boolean;
  readonly review?: Review;
}

/** A second opinion on writes that the kernel accepts. */
export interface Review {
  /** What it throws ends the run before the first write. */
  before(backend: Backend, plan: Plan): Promise<readonly Caution[]>;
  after(backend: Backend, results: readonly Result[]): Promise<readonly Caution[]>;
}

export interface Outcome {
  readonly ok: boolean;
  readonly results: readonly Result[];
  readonly notices: readonly Notice[];
  /** Why the run failed, if no step is to blame. */
  readonly error?: string;
  /** Present if an atomic run was rolled back. */
  readonly rollback?: Rollback;
  /** What the review said before the writes, and after them. */
  readonly foreseen?: readonly Caution[];
  readonly cautions?: readonly Caution[];
  readonly persisted?: readonly Persisted[];
}

export async function runPlan(
  backend: Backend,
  plan: Plan,
  options: RunOptions = {},
): Promise<Outcome> {
  const run = options.atomic || options.undoFile !== undefined ? runGuarded : runPlainly;
  const foreseen = await options.review?.before(backend, plan);
  const { results, error, rollback, notices = [] } = await run(backend, plan, options);
  return {
    ok: error === undefined && succeeded(results),
    results: options.brief ? results : withLastValues(backend, results),
    notices: [...plan.notices, ...notices],
    error,
    rollback,
    foreseen,
    cautions: rollback ? [] : await options.review?.after(backend, results),
  };
}

interface Run extends AtomicOutcome {
  readonly notices?: readonly Notice[];
}

async function runPlainly(backend: Backend, plan: Plan, options: RunOptions): Promise<Run> {
  const results = await applyPlan(backend, plan, options);
  try {
    await options.commit?.(results);
  } catch (error) {
    return { results, error: describeError(error) };
  }
  return { results };
}

/** Saves the state first, for a rollback, an undo file or both. */
async function runGuarded(backend: Backend, plan: Plan, options: RunOptions): Promise<Run> {
  const { atomic, undoFile, dryRun } = options;
  const { saveState, withSideEffects } = await import('./restore.js');
  const saved = await saveState(backend, plan.steps);
  const apply = async (): Promise<Run> => {
    if (!atomic) return runPlainly(backend, plan, options);
    const { applyAtomically } = await import('./atomic.js');
    return applyAtomically(backend, plan.steps, saved, options);
  };
  if (undoFile === undefined) return apply();

  const { refuseOwnBootFile } = await import('../conf/own-boot-files.js');
  refuseOwnBootFile(backend, '--undo-file', undoFile);
  const { saveUndoFile } = await import('./undo.js');
  const notices = await saveUndoFile(undoFile, saved, dryRun);
  const run = await apply();
  const seen = withSideEffects(backend, saved);
  if (seen.affected.length === saved.affected.length) return { ...run, notices };
  try {
    return { ...run, notices: await saveUndoFile(undoFile, seen, dryRun) };
  } catch (error) {
    const cause = `the undo file lacks some side effects: ${describeError(error)}`;
    return { ...run, notices, error: run.error ?? cause };
  }
}
