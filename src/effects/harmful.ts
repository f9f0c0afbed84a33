/** Lines that hurt the machine. */
import type { Severity } from '../findings/finding.js';
import type { Harm } from '../kernel/keys/behaviour.js';
import { interfaceOf } from '../kernel/key.js';
import { dangerOf } from '../kernel/model/harm.js';
import { combinationOf } from '../kernel/model/in-force.js';
import type { KernelView } from '../kernel/prediction.js';
import { lineOf, type Setting, type Shortfall } from './end-state.js';

const SEVERITIES: Record<Harm['gravity'], Severity> = {
  fatal: 'error',
  harmful: 'warning',
  risky: 'note',
};

/**
 * Takes every write that the kernel accepts, in order, since one that a later line corrects has
 * done its harm by then. A situation that several lines bring about is reported at the last.
 */
export function harmfulLines(view: KernelView, settings: readonly Setting[]): Shortfall[] {
  const found = new Map<string | Setting, Shortfall>();
  for (const setting of settings) {
    const { write: at, value } = setting;
    // A value that the kernel never reads does no harm.
    if (interfaceOf(at.key) === 'all' && combinationOf(view, at.key) === 'own') continue;
    const { harm, evidence, remedy = [] } = dangerOf(view, at.key, value) ?? {};
    if (!harm) continue;
    found.set('situation' in harm ? (evidence ?? '') : setting, {
      at,
      severity: SEVERITIES[harm.gravity],
      message: evidence === undefined ? harm.result : `${evidence}: ${harm.result}`,
      correction: remedy.length > 0 ? [...remedy, lineOf(setting)].join('\n') : undefined,
    });
  }
  return [...found.values()];
}
