import type { Backend } from '../backends/backend.js';
import { type Captured, captureFiles } from '../backends/captured.js';
import { viewOf } from '../backends/simulate.js';
import { actionsPath, INTERRUPTS, ONLINE_CPUS, POSSIBLE_CPUS } from '../kernel/irq-files.js';

const AFFINITIES = [
  'smp_affinity',
  'smp_affinity_list',
  'effective_affinity',
  'effective_affinity_list',
];

/** What `irq` reads, and what the model needs to answer a write as this machine would. */
export function captureInterrupts(backend: Backend): Iterable<Captured> {
  const files = viewOf(backend)
    .names('proc/irq')
    .flatMap((name) =>
      /^\d+$/.test(name)
        ? [actionsPath(name), ...AFFINITIES.map((file) => `proc/irq/${name}/${file}`)]
        : `proc/irq/${name}`,
    );
  return captureFiles(backend, [INTERRUPTS, POSSIBLE_CPUS, ONLINE_CPUS, ...files]);
}
