import type { Diagnosis } from '../diagnosis.js';
import { Unseen } from '../unseen.js';
import { sum } from '../weigh.js';

const FEWEST_A_SECOND = 1000;

export const interruptImbalance: Diagnosis = {
  id: 'interrupt-imbalance',
  severity: 'warning',
  summary: "One CPU takes nearly all of the devices' interrupts.",
  why: 'That CPU becomes the limit while the others idle. It is reported from 1000 interrupts a second, if nine tenths go to one CPU and they come from several sources, so that moving some would help. The evidence is /proc/interrupts.',
  examine(probe) {
    const byCpu = new Map<string, Map<string, number>>();
    for (const [name, count] of probe.counts('interrupts')) {
      const [irq = '', cpu = ''] = name.split('.');
      byCpu.set(cpu, (byCpu.get(cpu) ?? new Map<string, number>()).set(irq, count));
    }
    const cpus = Array.from(byCpu, ([cpu, irqs]) => ({
      cpu,
      irqs,
      count: sum(irqs.values()),
    })).sort((a, b) => b.count - a.count);
    const [busiest, idlest] = [cpus[0], cpus.at(-1)];
    if (!busiest || !idlest || busiest === idlest) return undefined;
    const { seconds, words } = probe.period;
    if (seconds === undefined) throw new Unseen('it does not show its uptime');
    const total = sum(cpus.map(({ count }) => count));
    if (busiest.count < Math.max(total * 0.9, Math.max(seconds, 1) * FEWEST_A_SECOND))
      return undefined;
    const [first, second] = [...busiest.irqs].sort((a, b) => b[1] - a[1]);
    if (!first || !second || first[1] > busiest.count * 0.8) return undefined;
    return {
      severity: 'warning',
      key: null,
      message: `CPU ${busiest.cpu} took ${busiest.count} of ${total} interrupts ${words}, most from IRQ ${first[0]} and ${second[0]}`,
      evidence: { [`CPU${busiest.cpu}`]: busiest.count, interrupts: total },
      elsewhere: `run irqbalance, or move some yourself: sysknob irq ${second[0]} --cpus ${idlest.cpu}`,
    };
  },
};
