/** Loading configuration files as a boot would. */
import type { Backend } from '../backends/backend.js';
import type { Config } from '../conf/config.js';
import type { ApplyOptions } from './apply.js';
import { requireKeys } from './keys.js';
import { keyFilter, type PlanOptions, planWrites } from './plan.js';
import { type Outcome, type RunOptions, runPlan } from './run.js';

export interface LoadOptions extends PlanOptions, Omit<RunOptions, 'commit' | 'tolerates'> {
  /** These are the boot's own files, in which an unknown key is no failure. */
  readonly system?: boolean;
  readonly ignoreUnknown?: boolean;
  /** Tolerate only what a line itself marks with `-`. */
  readonly strict?: boolean;
  readonly modprobe?: boolean;
  /** Pass over what procps 4 passes over: lines that are not settings. */
  readonly lenientSyntax?: boolean;
}

export async function loadConfig(
  backend: Backend,
  config: Config,
  options: LoadOptions = {},
): Promise<Outcome> {
  requireKeys(backend);
  const notices = [...config.notices];
  if (options.modprobe) {
    const { loadModules } = await import('./modprobe.js');
    notices.push(...(await loadModules(backend, config, keyFilter(options))));
  }
  const plan = planWrites(backend, { ...config, notices }, options);
  return runPlan(backend, plan, { ...options, tolerates: toleranceOf(options) });
}

/** Which failures each loader lets pass. */
export function toleranceOf({
  loader,
  system,
  ignoreUnknown,
  strict,
  lenientSyntax,
}: LoadOptions): ApplyOptions['tolerates'] {
  const isSystemd = loader === 'systemd';
  const passesUnknown = ignoreUnknown === true || (!strict && (isSystemd || system === true));
  return (failure, step) => {
    if (step.kind === 'fault') {
      // To procps, a bad line with an `=` in it is an unknown key.
      return (
        lenientSyntax === true && step.line !== null && (step.lacksEquals === true || passesUnknown)
      );
    }
    if (failure.kind === 'unknown-key') return passesUnknown;
    if (failure.kind === 'read-only') return !strict && (isSystemd || step.glob !== undefined);
    return failure.kind === 'permission' && isSystemd && !strict;
  };
}
