import type { Interrupt } from '../../irq/read.js';
import type { AffinityResult } from '../../irq/set.js';
import { printLine, warn } from '../output.js';
import { type Column, printTable } from '../table.js';

/** Up to this many CPUs, each has a column of counts. */
const MOST_COLUMNS = 8;

const ABOUT_MASKS = new Map([
  ['default', '(for interrupts not yet in use)'],
  ['prof_cpu_mask', '(CPUs that the profiler samples)'],
]);

/** On a large machine, the CPUs that have taken an interrupt: `CPU3:120 CPU40:7`. */
function busyCpus({ counts }: Interrupt): string | null {
  const busy = Object.entries(counts ?? {}).filter(([, count]) => count > 0);
  return busy.map(([cpu, count]) => `CPU${cpu}:${count}`).join(' ') || null;
}

/** `inDetail` gives the count of every CPU, however many there are. */
export function printInterrupts(interrupts: readonly Interrupt[], inDetail: boolean): void {
  const cpus = Object.keys(interrupts.find(({ counts }) => counts)?.counts ?? {}).map(Number);
  const isLarge = cpus.length > MOST_COLUMNS;
  const perCpu = (isLarge ? [] : cpus).map((cpu): Column<Interrupt> => ({
    heading: `CPU${cpu}`,
    cell: ({ counts }) => counts?.[cpu],
    alignRight: true,
  }));
  printTable(
    [
      { heading: 'IRQ', cell: ({ irq }) => irq },
      { heading: 'TOTAL', cell: ({ total }) => total, alignRight: true },
      ...perCpu,
      { heading: 'CPUS', cell: (row) => row.cpus || null },
      { heading: 'EFFECTIVE', cell: (row) => row.effectiveCpus || null },
      { heading: 'CHIP', cell: ({ chip }) => chip },
      { heading: 'DEVICE', cell: ({ irq, devices }) => devices.join(', ') || ABOUT_MASKS.get(irq) },
      ...(isLarge && inDetail ? [{ heading: 'COUNTS', cell: busyCpus }] : []),
    ],
    interrupts,
  );
}

export function printAffinityResults(results: readonly AffinityResult[], isDryRun: boolean): void {
  for (const { irq, previous, cpus, mask, effectiveCpus, status, error } of results) {
    if (error !== null) {
      warn(`irq ${irq}: ${error}`);
      continue;
    }
    const notes = [
      `mask ${mask ?? '?'}`,
      status === 'changed' ? `was ${previous ?? '?'}` : 'unchanged',
      effectiveCpus && `effective ${effectiveCpus}`,
      isDryRun && 'dry run',
    ];
    printLine(`irq ${irq}: CPUs ${cpus ?? '?'} (${notes.filter(Boolean).join('; ')})`);
  }
}
