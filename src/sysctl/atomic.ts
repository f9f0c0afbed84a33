/** All of a plan or none of it, as far as the kernel allows. */
import { setImmediate } from 'node:timers/promises';
import type { Backend } from '../backends/backend.js';
import { OverlayBackend } from '../backends/overlay.js';
import { causeOf, describeError } from '../base/errors.js';
import { isSafeKey } from '../kernel/key.js';
import { isAction, isOneWay } from '../kernel/traits.js';
import { type ApplyOptions, applierFor, applyPlan, isApplied, type Result } from './apply.js';
import type { Step } from './plan.js';
import { peekValue } from './read.js';
import { type Rollback, rollBack, type SavedState } from './restore.js';

export interface AtomicOptions extends ApplyOptions {
  /** Aborting it stops the run and rolls it back. */
  readonly signal?: AbortSignal;
  /** Runs when every write has succeeded. If it throws, they are rolled back. */
  readonly commit?: (results: readonly Result[]) => Promise<void>;
}

export interface AtomicOutcome {
  /** In the order of the steps given. */
  readonly results: Result[];
  /** Why the run failed, if no step is to blame. */
  readonly error?: string;
  /** Present if the run failed. */
  readonly rollback?: Rollback;
}

export async function applyAtomically(
  backend: Backend,
  steps: readonly Step[],
  saved: SavedState,
  options: AtomicOptions,
): Promise<AtomicOutcome> {
  const done = new Map<Step, Result>();
  const valueOf = (step: Step): string | null =>
    step.kind === 'assignment' && isSafeKey(step.key) ? peekValue(backend, step.key) : null;
  const inOrder = (): Result[] =>
    steps.map(
      (step) =>
        done.get(step) ?? {
          step,
          status: 'skipped',
          previous: valueOf(step),
          current: valueOf(step),
        },
    );

  // Only the values tell which writes a rollback undid.
  const apply = applierFor(backend, { ...options, brief: false });
  let error: string | undefined;
  try {
    let hasFailed = false;
    for (const step of await safestOrder(backend, steps, options)) {
      // Every bad line is reported, since finding one writes nothing.
      if (hasFailed && step.kind !== 'fault') break;
      await yieldToSignals(options.signal);
      const result = await apply(step);
      done.set(step, result);
      hasFailed ||= result.status === 'failed';
    }
    if (!hasFailed) {
      await yieldToSignals(options.signal);
      await options.commit?.(inOrder());
      return { results: inOrder() };
    }
  } catch (thrown) {
    error = options.signal?.aborted
      ? `interrupted by ${causeOf(options.signal.reason)}`
      : describeError(thrown);
  }

  const written = [...done.values()].flatMap((result) =>
    result.step.key !== undefined && isApplied(result) ? result.step.key : [],
  );
  const rollback = await rollBack(backend, saved, written);
  const unrestored = new Set(rollback.unrestored);
  for (const [step, result] of done) {
    if (step.kind === 'fault') continue;
    const isUndone = result.status === 'changed' && !unrestored.has(step.key);
    done.set(step, {
      ...result,
      status: isUndone ? 'rolled-back' : result.status,
      current: valueOf(step),
    });
  }
  return { results: inOrder(), error, rollback };
}

/** Signal handlers run only between turns of the event loop. */
async function yieldToSignals(signal: AbortSignal | undefined): Promise<void> {
  if (signal) await setImmediate();
  signal?.throwIfAborted();
}

/**
 * Bad lines first, then what can be undone, then what cannot. Among the last, a write that the model
 * expects to fail goes first, so that it fails while there is still a way back.
 */
async function safestOrder(
  backend: Backend,
  steps: readonly Step[],
  options: ApplyOptions,
): Promise<Step[]> {
  const writes = steps.filter((step) => step.kind === 'assignment');
  const finalKeys = new Set(
    writes.filter(({ key, value }) => isAction(key) || isOneWay(key, value)).map(({ key }) => key),
  );
  const reversible = writes.filter(({ key }) => !finalKeys.has(key));
  const final = writes.filter(({ key }) => finalKeys.has(key));
  const rehearsed = await applyPlan(new OverlayBackend(backend), { steps: final }, options);
  const doomed = new Set(
    rehearsed.filter(({ status }) => status === 'failed').map(({ step }) => step.key),
  );
  return [
    ...steps.filter((step) => step.kind === 'fault'),
    ...reversible,
    ...final.filter(({ key }) => doomed.has(key)),
    ...final.filter(({ key }) => !doomed.has(key)),
  ];
}
