/** What `check` would say of the effect of a plan, for a command that really applies it. */
import type { Backend } from '../backends/backend.js';
import { OverlayBackend } from '../backends/overlay.js';
import { viewOf } from '../backends/simulate.js';
import { isPackaged } from '../conf/search-path.js';
import type { Opened } from '../conf/sources.js';
import { keyToPath, pathToKey } from '../kernel/key.js';
import type { KernelView } from '../kernel/prediction.js';
import { isRewrittenByReading } from '../kernel/traits.js';
import { applyPlan, isApplied, type Result } from '../sysctl/apply.js';
import type { Plan } from '../sysctl/plan.js';
import type { Applied, Setting, Shortfall } from './applied.js';
import { linesWithoutEffect } from './no-effect.js';
import { linesOutOfOrder } from './out-of-order.js';

export interface Caution extends Shortfall {
  readonly rule: string;
}

/** A note is for somebody who asked for a review, and not for one who gave an order. */
function cautions(rule: string, shortfalls: Iterable<Shortfall>): Caution[] {
  return [...shortfalls].flatMap((each) => (each.severity === 'note' ? [] : { ...each, rule }));
}

function settingsIn(results: readonly Result[]): Setting[] {
  return results.flatMap((result) =>
    result.step.kind === 'assignment' && isApplied(result)
      ? { write: result.step, value: result.current ?? result.step.value }
      : [],
  );
}

/** A review must change nothing, so a key that a read would rewrite is unknown unless it was set. */
function carefulView(backend: Backend, settings: Applied['settings']): KernelView {
  const view = viewOf(backend);
  return {
    ...view,
    peek(path) {
      const key = pathToKey(path);
      if (!isRewrittenByReading(key) || path !== keyToPath(key)) return view.peek(path);
      return settings.get(key)?.value;
    },
  };
}

const byKey = (settings: readonly Setting[]): Applied['settings'] =>
  new Map(settings.map((setting) => [setting.write.key, setting]));

/** Rehearses the plan, since some values must be known for harmful before they are written. */
export async function foreseeHarm(backend: Backend, plan: Plan): Promise<Caution[]> {
  const { harmfulLines } = await import('./harmful.js');
  const rehearsal = new OverlayBackend(backend);
  const steps = plan.steps.filter(({ key = '' }) => !isRewrittenByReading(key));
  const settings = settingsIn(await applyPlan(rehearsal, { steps }));
  return cautions('harmful-value', harmfulLines(carefulView(rehearsal, byKey(settings)), settings));
}

/** Judges by the state that the writes have really left. */
export function reviewEffects(
  backend: Backend,
  results: readonly Result[],
  files: readonly Opened[],
): Caution[] {
  const settings = byKey(settingsIn(results));
  const vendors = files.flatMap(({ file, path = '' }) => (isPackaged(path) ? file : []));
  const applied: Applied = {
    view: carefulView(backend, settings),
    settings,
    isMachine: true,
    isUsers: ({ file }) => !vendors.includes(file ?? ''),
    mention: ({ file, line }, here) =>
      `${file === here.file ? 'line ' : `${file ?? ''}:`}${line ?? 0}`,
  };
  return [
    ...cautions('no-effect', linesWithoutEffect(applied)),
    ...cautions('out-of-order', linesOutOfOrder(applied)),
  ];
}
