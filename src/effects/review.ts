/** What `check` would say of the effect of a plan, for a command that really applies it. */
import type { Backend } from '../backends/backend.js';
import { HarmlessView } from '../backends/harmless.js';
import { OverlayBackend } from '../backends/overlay.js';
import { viewOf } from '../backends/simulate.js';
import { kindOf } from '../conf/kind.js';
import type { Opened } from '../conf/opened.js';
import { isVendorsFile } from '../conf/search-path.js';
import { keyToPath } from '../kernel/key.js';
import { applyPlan, isApplied, type Result } from '../sysctl/apply.js';
import type { Plan } from '../sysctl/plan.js';
import type { EndState, Setting, Shortfall } from './end-state.js';
import { harmfulLines } from './harmful.js';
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

/** Rehearses the plan, since some values must be known for harmful before they are written. */
export async function foreseeHarm(backend: Backend, plan: Plan): Promise<Caution[]> {
  const rehearsal = new OverlayBackend(new HarmlessView(backend));
  const settings = settingsIn(await applyPlan(rehearsal, plan));
  return cautions('harmful-value', harmfulLines(viewOf(rehearsal), settings));
}

/** Judges by the state that the writes have really left. */
export function reviewEffects(
  backend: Backend,
  results: readonly Result[],
  files: readonly Opened[],
  asProcps = false,
): Caution[] {
  const settings = new Map(settingsIn(results).map((setting) => [setting.write.key, setting]));
  const vendors = files.flatMap(({ file, path = '' }) => (isVendorsFile(path) ? file : []));
  const state: EndState = {
    view: viewOf(new HarmlessView(backend)),
    settings,
    isMachine: true,
    isUsers: ({ file }) => !vendors.includes(file ?? ''),
    isReadOnly: (key) => backend.stat(keyToPath(key))?.writable === false,
    takesGlobs({ file }) {
      const source = files.find((each) => each.file === file);
      return source && 'raw' in source ? kindOf(source).id !== 'tuned' : file !== null || !asProcps;
    },
    mention: ({ file, line }, here) =>
      `${file === here.file ? 'line ' : `${file ?? ''}:`}${line ?? 0}`,
  };
  return [
    ...cautions('no-effect', linesWithoutEffect(state)),
    ...cautions('out-of-order', linesOutOfOrder(state)),
  ];
}
