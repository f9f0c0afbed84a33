import type { Backend } from '../backends/backend.js';
import { type Captured, captureFiles } from '../backends/captured.js';
import { viewOf } from '../backends/simulate.js';
import {
  actionsPath,
  INTERRUPTS,
  MANAGED_IRQS,
  ONLINE_CPUS,
  POSSIBLE_CPUS,
} from '../kernel/irq-files.js';
import { affinityPath } from './read.js';

const AFFINITIES = [
  'smp_affinity',
  'smp_affinity_list',
  'effective_affinity',
  'effective_affinity_list',
];

/** What `irq` reads, and what the model needs to answer a write as this machine would. */
export function* captureInterrupts(backend: Backend): Generator<Captured> {
  const names = viewOf(backend).names('proc/irq');
  const files = names.flatMap((name) =>
    /^\d+$/.test(name)
      ? [actionsPath(name), ...AFFINITIES.map((file) => `proc/irq/${name}/${file}`)]
      : `proc/irq/${name}`,
  );
  yield* captureFiles(backend, [INTERRUPTS, POSSIBLE_CPUS, ONLINE_CPUS, MANAGED_IRQS, ...files]);
  // A snapshot keeps no modes.
  const managed = names.filter(
    (irq) => /^\d+$/.test(irq) && backend.stat(affinityPath(irq))?.writable === false,
  );
  if (managed.length > 0) yield { path: MANAGED_IRQS, content: `${managed.join('\n')}\n` };
}
