import { USUAL_MACHINE } from '../../src/kernel/machine.js';
import type { KernelView } from '../../src/kernel/prediction.js';

/** A machine that shows only what `peek` gives, and to which nothing has been written. */
export function viewShowing(peek: KernelView['peek'], release = USUAL_MACHINE.release): KernelView {
  return {
    machine: () => ({ ...USUAL_MACHINE, release }),
    peek,
    names: () => [],
    wasWritten: () => false,
  };
}
