/** Applying a plan with the safeguards that the user asked for. */
import type { Backend } from '../backends/backend.js';
import { describeError } from '../base/errors.js';
import type { Notice } from '../conf/config.js';
import { applyPlan, type Result, succeeded } from './apply.js';
import type { AtomicOptions } from './atomic.js';
import type { Persisted } from './persist.js';
import type { Plan } from './plan.js';

export interface RunOptions extends AtomicOptions {
  /** All or nothing. */
  readonly atomic?: boolean;
  /** Where to save, before the first write, a file that restores the earlier state. */
  readonly undoFile?: string;
}

export interface Outcome {
  readonly ok: boolean;
  readonly results: readonly Result[];
  readonly notices: readonly Notice[];
  /** Why the run failed, if no step is to blame. */
  readonly error?: string;
  /** Present if an atomic run was rolled back: the keys that are not as they were. */
  readonly unrestored?: readonly string[];
  readonly persisted?: readonly Persisted[];
}

export async function runPlan(
  backend: Backend,
  plan: Plan,
  options: RunOptions = {},
): Promise<Outcome> {
  const { notices } = plan;
  if (options.atomic || options.undoFile !== undefined) {
    const { saveState, saveUndoFile } = await import('./restore.js');
    const saved = await saveState(backend, plan.steps);
    if (options.undoFile !== undefined) await saveUndoFile(options.undoFile, saved);
    if (options.atomic) {
      const { applyAtomically } = await import('./atomic.js');
      const { results, error, unrestored } = await applyAtomically(
        backend,
        plan.steps,
        saved,
        options,
      );
      const ok = error === undefined && succeeded(results);
      return ok ? { ok, results, notices } : { ok, results, notices, error, unrestored };
    }
  }
  const results = await applyPlan(backend, plan, options);
  try {
    await options.commit?.(results);
  } catch (error) {
    return { ok: false, results, notices, error: describeError(error) };
  }
  return { ok: succeeded(results), results, notices };
}
