/** Whether a review could find anything. It loads no record, so most writes never pay for one. */
import { interfaceOf, withInterface } from '../kernel/key.js';
import { mayHarm, mayMiss } from '../kernel/traits.js';
import { isApplied, type Result } from '../sysctl/apply.js';
import { isSameSetting, type Step, type Write } from '../sysctl/plan.js';

/** The writes of a glob count once, where they differ only in the interface. */
function distinctWrites(steps: readonly Step[]): Write[] {
  const writes: Write[] = [];
  for (const step of steps) {
    if (step.kind === 'assignment' && !isSameSetting(writes.at(-1), step)) writes.push(step);
  }
  return writes;
}

export function mayDoHarm(steps: readonly Step[]): boolean {
  return distinctWrites(steps).some(({ key, value }) => mayHarm(key, value));
}

export function mayFallShort(results: readonly Result[]): boolean {
  const steps = results.filter(isApplied).map(({ step }) => step);
  const ofAll = new Set(steps.map(({ key = '' }) => key).filter((key) => key.includes('.all.')));
  return distinctWrites(steps).some(({ key, value, glob = '' }) => {
    // `all` and the interfaces cannot disagree if one line has set them all.
    const isUniform = interfaceOf(glob) === '*' && ofAll.has(withInterface(key, 'all'));
    return mayMiss(key, value) || (key.includes('.conf.') && !isUniform);
  });
}
