/** Whether an accepted value hurts the machine. */
import { formatBytes } from '../../base/words.js';
import { memoryFigure } from '../evidence/memory.js';
import { amountOf } from '../evidence/quantities.js';
import { DETECTORS, type Situation } from '../evidence/situations.js';
import { interfaceOf } from '../key.js';
import type { Bound, Harm, ValueHarm } from '../keys/behaviour.js';
import { recordOf } from '../keys/index.js';
import type { KernelView } from '../prediction.js';
import { holdsOn, isAmong, meets } from './in-force.js';
import { integersIn } from './verdict.js';

export interface Danger extends Partial<Situation> {
  readonly harm: Harm;
}

/** The gravest harm that `key` does with `value`, on a machine that has taken it. */
export function dangerOf(view: KernelView, key: string, value: string): Danger | undefined {
  for (const harm of recordOf(key)?.harms ?? []) {
    if (!holdsOn(view.machine().release, harm) || !isAmong(harm.for, value)) continue;
    if (harm.given?.some((condition) => !meets(view, condition, interfaceOf(key)))) continue;
    const found =
      'situation' in harm ? DETECTORS[harm.situation](view, key) : beyondBounds(view, harm, value);
    if (found) return { harm, ...found };
  }
  return undefined;
}

const UNITS: Record<NonNullable<ValueHarm['unit']>, (view: KernelView) => number | undefined> = {
  bytes: () => 1,
  KiB: () => 1024,
  pages: (view) => view.machine().pageSize,
  'huge-pages': (view) => memoryFigure(view, 'Hugepagesize'),
};

function beyondBounds(
  view: KernelView,
  { field = 0, unit, above, below }: ValueHarm,
  value: string,
): Partial<Situation> | undefined {
  if (above === undefined && below === undefined) return {};
  const number = Number(integersIn(value)?.[field]);
  const size = number * Number(unit && UNITS[unit](view));
  const clauses = new Set<string>();
  /** Not a number, and so neither above nor below, if the target does not show the bound. */
  const excessOver = (bound: Bound): number => {
    if (typeof bound === 'number') return number - bound;
    const shown = amountOf(view, bound.of);
    if (shown) clauses.add(shown.words);
    const isSize = bound.of === 'memory' && unit !== undefined;
    return (isSize ? size : number) - Number(shown?.amount) * (bound.times ?? 1);
  };
  if (above !== undefined && !(excessOver(above) > 0)) return undefined;
  if (below !== undefined && !(excessOver(below) < 0)) return undefined;
  const sized =
    size > 0 ? [`${number} ${unit?.replace('-', ' ') ?? ''} is ${formatBytes(size)}`] : [];
  return { evidence: [...sized, ...clauses].join(', and ') || undefined };
}
