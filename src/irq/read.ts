import type { Backend } from '../backends/backend.js';
import { viewOf } from '../backends/simulate.js';
import { attempt, SysknobError } from '../base/errors.js';
import { didYouMean, nearest } from '../base/nearest.js';
import { excerpt } from '../base/printable.js';
import { decodeDocument } from '../conf/encoding.js';
import { formatList, formatMask } from '../kernel/cpu-mask.js';
import { DEFAULT_AFFINITY, INTERRUPTS, peekAffinity } from '../kernel/irq-files.js';
import type { KernelView } from '../kernel/prediction.js';
import { type InterruptCounts, parseInterrupts } from '../procfs/interrupts.js';

/** Lists such as `0,2-3` and masks such as `0d`. Null for an interrupt that has no affinity. */
export interface Affinity {
  /** The CPUs that were asked for. */
  readonly cpus: string | null;
  readonly mask: string | null;
  /** The CPUs that the controller really delivers to, since Linux 4.13. */
  readonly effectiveCpus: string | null;
  readonly effectiveMask: string | null;
}

export interface Interrupt extends Omit<InterruptCounts, 'total'>, Affinity {
  /** Null for a line that no driver has asked for, and for a machine-wide mask. */
  readonly total: number | null;
}

export interface Interrupts {
  readonly interrupts: readonly Interrupt[];
  /** What could not be understood, each with its file. */
  readonly problems: readonly string[];
}

/** The masks that belong to no one interrupt, by the names that stand for them. */
const MACHINE_WIDE = new Map([
  ['default', DEFAULT_AFFINITY],
  ['prof_cpu_mask', 'proc/irq/prof_cpu_mask'],
]);

const UNCOUNTED = { devices: [], chip: null, trigger: null, total: null, counts: null };

export function affinityPath(irq: string): string {
  return MACHINE_WIDE.get(irq) ?? `proc/irq/${irq}/smp_affinity`;
}

export function readAffinity(view: KernelView, irq: string): Affinity {
  const read = (path: string): [list: string | null, mask: string | null] => {
    const set = peekAffinity(view, path);
    if (set === undefined) return [null, null];
    return [formatList(set), view.peek(path)?.trim() ?? formatMask(set)];
  };
  const [cpus, mask] = read(affinityPath(irq));
  const [effectiveCpus, effectiveMask] = read(`proc/irq/${irq}/effective_affinity`);
  return { cpus, mask, effectiveCpus, effectiveMask };
}

/** The numbered interrupts in order, then the processor's own, then the machine-wide masks. */
export function readInterrupts(backend: Backend): Interrupts {
  const view = viewOf(backend);
  const text = attempt(() => backend.read(INTERRUPTS), 'ENOENT') ?? '';
  const parsed = parseInterrupts(decodeDocument(text).text);
  const counted = new Map(parsed.value.map((row) => [row.irq, row]));
  const isNumber = (name: string): boolean => /^\d+$/.test(name);
  const names = new Set([
    ...[...counted.keys(), ...view.names('proc/irq')]
      .filter(isNumber)
      .sort((a, b) => Number(a) - Number(b)),
    ...counted.keys(),
    ...[...MACHINE_WIDE].flatMap(([name, path]) => (backend.stat(path) ? name : [])),
  ]);
  if (names.size === 0 && parsed.problems.length === 0) {
    throw new SysknobError(
      backend.host
        ? 'this kernel shows no interrupts; a container may hide /proc/interrupts and /proc/irq'
        : 'interrupts are not captured in this snapshot; take one with "sysknob snapshot --all"',
    );
  }

  const interrupts = Array.from(names, (irq) => ({
    ...(counted.get(irq) ?? { irq, ...UNCOUNTED }),
    ...readAffinity(view, irq),
  }));
  const badMasks = interrupts
    .filter(({ irq, mask }) => mask === null && view.peek(affinityPath(irq)) !== undefined)
    .map(({ irq }) => `${affinityPath(irq).slice('proc/'.length)}:1: expected a hexadecimal mask`);
  const badLines = parsed.problems.map(({ line, message }) => `interrupts:${line}: ${message}`);
  return { interrupts, problems: [...badLines, ...badMasks] };
}

/** The interrupts that these words name, each by its number or name, or by one of its devices. */
export function selectInterrupts(all: readonly Interrupt[], words: readonly string[]): Interrupt[] {
  const selected = words.flatMap((word) => {
    const name = word === 'default_smp_affinity' ? 'default' : word.replace(/^0+(?=\d+$)/, '');
    const byName = all.filter(({ irq }) => irq === name);
    const found = byName.length > 0 ? byName : all.filter(({ devices }) => devices.includes(word));
    if (found.length > 0) return found;
    const known = /^\d+$/.test(word) ? [] : all.flatMap(({ irq, devices }) => [irq, ...devices]);
    const advice = didYouMean(nearest(word, new Set(known))) || '; "sysknob irq" lists them';
    throw new SysknobError(`irq ${excerpt(word)}: no such interrupt${advice}`);
  });
  return [...new Set(selected)];
}
