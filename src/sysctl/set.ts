/** Setting keys from arguments, and keeping them for the next boot. */
import type { Backend } from '../backends/backend.js';
import { OverlayBackend } from '../backends/overlay.js';
import { describeError, SysknobError } from '../base/errors.js';
import type { Assignment } from '../conf/config.js';
import type { Destination } from '../conf/destination.js';
import { isExpressible } from '../conf/edit.js';
import type { Loader } from '../conf/search-path.js';
import { isApplied, type Result } from './apply.js';
import { kindOfName, requireKeys } from './keys.js';
import type { Persisted } from './persist.js';
import { type Plan, planWrites, type Step } from './plan.js';
import type { Failure } from './refusal.js';
import { type Outcome, type RunOptions, runPlan } from './run.js';

export interface SetOptions extends Pick<
  RunOptions,
  'atomic' | 'undoFile' | 'dryRun' | 'signal' | 'review' | 'brief'
> {
  readonly ignoreUnknown?: boolean;
  /** Whether a key may be a glob. By default it may. */
  readonly globs?: boolean;
  readonly persist?: Persistence;
}

export interface Persistence {
  /** Where to keep the values that the kernel takes. */
  readonly destination: Destination;
  /** Whose rules say which file wins at boot. By default, the target's own. */
  readonly loader?: Loader;
  /** Let the model judge the values, and leave the kernel alone. */
  readonly only?: boolean;
}

export async function setValues(
  backend: Backend,
  wanted: readonly Step[],
  options: SetOptions = {},
): Promise<Outcome> {
  const { persist, globs = true, ignoreUnknown = false } = options;
  requireKeys(backend);
  const expressible = persist ? wanted.map(refuseInexpressible) : wanted;
  const steps = persist?.only ? await refuseBadAbsent(backend, expressible) : expressible;
  const plan = globs ? expandGlobs(backend, steps) : { steps, notices: [], unmatched: [] };
  const tolerates = (failure: Failure): boolean =>
    (failure.kind === 'unknown-key' && ignoreUnknown) ||
    (persist?.only === true && isYetToCome(failure));
  if (!persist) return runPlan(backend, plan, { ...options, tolerates });

  const { persistValues } = await import('./persist.js');
  let kept: Awaited<ReturnType<typeof persistValues>> = { persisted: [], notices: [] };
  const run = (): Promise<Outcome> =>
    runPlan(persist.only ? new OverlayBackend(backend) : backend, plan, {
      ...options,
      tolerates,
      async commit(results) {
        const values = acceptedValues(results, persist);
        if (values.length === 0) return;
        try {
          kept = await persistValues(backend, persist.destination, values, persist.loader);
        } catch (error) {
          throw new SysknobError(`not persisted: ${describeError(error)}`);
        }
      },
    });
  // Were two runs to overlap, the kernel could keep the value of one and the file that of the other.
  const outcome = await persist.destination.inTurn(run);
  return {
    ...outcome,
    ok: outcome.ok && kept.persisted.every(({ overriddenBy }) => overriddenBy === null),
    results: persist.only
      ? outcome.results.map((result) => asFileChange(result, kept.persisted))
      : outcome.results,
    notices: [...outcome.notices, ...kept.notices],
    persisted: kept.persisted,
  };
}

/** As a file's plan, but a glob that matches nothing stays, to fail as an unknown key. */
function expandGlobs(backend: Backend, directives: readonly Step[]): Plan {
  const plan = planWrites(backend, { directives, notices: [] });
  return { ...plan, steps: [...plan.steps, ...plan.unmatched] };
}

function refuseInexpressible(step: Step): Step {
  if (step.kind === 'fault' || isExpressible(step.key, step.value)) return step;
  return refused(step, 'a value with a newline cannot be persisted, so it was not set either');
}

/** A key that is yet to come cannot be written even on an overlay, so the model is asked outright. */
async function refuseBadAbsent(backend: Backend, steps: readonly Step[]): Promise<Step[]> {
  const { foreseeBadValue } = await import('./refusal.js');
  const { explainUnknownKey } = await import('./unknown-key.js');
  return steps.map((step) => {
    if (step.kind === 'fault' || kindOfName(backend, step.key)) return step;
    const failure =
      COMES_LATER.includes(explainUnknownKey(backend, step.key).cause) &&
      foreseeBadValue(backend, step);
    return failure ? refused(step, failure.message) : step;
  });
}

function refused({ key, file, line }: Assignment, message: string): Step {
  return { kind: 'fault', key, message, file, line };
}

const COMES_LATER = ['module', 'interface'];

/** Such a key can be right at boot, though it is unknown now. */
function isYetToCome(failure: Failure | undefined): boolean {
  return failure?.kind === 'unknown-key' && COMES_LATER.includes(failure.why.cause);
}

/** The last value of each key or glob that was taken, for a glob by every key. */
function acceptedValues(
  results: readonly Result[],
  { only }: Persistence,
): Pick<Assignment, 'key' | 'value'>[] {
  const values = new Map<string, string>();
  const refusedGlobs = new Set<string>();
  for (const result of results) {
    const { step, failure } = result;
    if (step.kind === 'fault') continue;
    if (isApplied(result) || (only && isYetToCome(failure)))
      values.set(step.glob ?? step.key, step.value);
    else if (step.glob !== undefined) refusedGlobs.add(step.glob);
  }
  return [...values]
    .filter(([key]) => !refusedGlobs.has(key))
    .map(([key, value]) => ({ key, value }));
}

/** With the kernel left alone, `changed` speaks of the file. */
function asFileChange(result: Result, persisted: readonly Persisted[]): Result {
  const { step, previous } = result;
  const entry =
    step.kind === 'assignment' && persisted.find(({ key }) => key === (step.glob ?? step.key));
  if (!entry || !isApplied(result)) return { ...result, current: previous };
  return { step, status: entry.changed ? 'changed' : 'unchanged', previous, current: previous };
}
