/** Tuning that was a raise when it was written, and that newer kernels have overtaken. */
import { recordOf } from '../kernel/keys/index.js';
import { defaultCeiling, MEASURED_MEMORY } from '../kernel/model/ceiling.js';
import { integersIn } from '../kernel/model/verdict.js';
import { type EndState, type Setting, type Shortfall, usersLines } from './end-state.js';

const ENDLESS = 2n ** 62n;

export function loweredCeilings(state: EndState): Shortfall[] {
  return usersLines(state).flatMap(([setting]) => lowered(state, setting) ?? []);
}

function lowered({ view }: EndState, { write: at, value }: Setting): Shortfall | undefined {
  const { ceiling, fields: names, values = {} } = recordOf(at.key) ?? {};
  // A value with a name, such as 0 for no limit, is no quantity.
  if (!ceiling || Object.hasOwn(values, value)) return undefined;
  for (const field of ceiling === true ? [0] : ceiling) {
    const wanted = integersIn(value)?.[field];
    const { stock, isSized } = defaultCeiling(view, at.key, field) ?? {};
    if (wanted === undefined || stock === undefined || wanted < 0n || wanted >= stock) continue;
    const what = ceiling === true ? 'the limit' : `"${names?.[field] ?? `field ${field + 1}`}"`;
    const size = isSized ? ` with ${MEASURED_MEMORY.words} of memory and 2 CPUs` : '';
    const usual =
      stock > ENDLESS ? 'by default there is none' : `the kernel's default is ${stock}${size}`;
    const message = `lowers ${what} to ${wanted}, and ${usual}; if a raise was meant, remove the line`;
    return { at, severity: 'note', message };
  }
  return undefined;
}
