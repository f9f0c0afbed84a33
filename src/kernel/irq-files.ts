import { type CpuSet, firstCpus, parseList, parseMask, setOf, spanOf } from './cpu-mask.js';
import type { KernelView } from './prediction.js';

export const INTERRUPTS = 'proc/interrupts';
export const DEFAULT_AFFINITY = 'proc/irq/default_smp_affinity';
export const POSSIBLE_CPUS = 'sys/devices/system/cpu/possible';
export const ONLINE_CPUS = 'sys/devices/system/cpu/online';

/** In a snapshot, the interrupts whose files the kernel had made read-only, one a line. */
export const MANAGED_IRQS = 'run/sysknob/managed-irqs';

/** The names of an interrupt's handlers. */
export const actionsPath = (irq: string): string => `sys/kernel/irq/${irq}/actions`;

const orUndefined = (set: CpuSet | string): CpuSet | undefined =>
  typeof set === 'string' ? undefined : set;

export function peekList(view: KernelView, path: string): CpuSet | undefined {
  const text = view.peek(path);
  return text === undefined ? undefined : orUndefined(parseList(text));
}

/** The CPUs in a mask file, or else in the list beside it. Undefined if neither makes sense. */
export function peekAffinity(view: KernelView, path: string): CpuSet | undefined {
  const text = view.peek(path);
  return text === undefined ? peekList(view, `${path}_list`) : orUndefined(parseMask(text));
}

export interface Cpus {
  /** How many the machine can have, plugged in or not: the width of every mask. */
  readonly possible: number;
  readonly online: CpuSet;
}

/** The machine's CPUs. A copy of `/proc` alone shows them through its masks, `path` among them. */
export function findCpus(view: KernelView, path: string): Cpus {
  const online = peekList(view, ONLINE_CPUS) ?? countedCpus(view);
  const possible = countPossibleCpus(view) ?? guessPossible(view, path, online);
  return { possible, online: online ?? firstCpus(possible) };
}

/** Undefined if the target does not say. */
export function countPossibleCpus(view: KernelView): number | undefined {
  return spanOf(peekList(view, POSSIBLE_CPUS) ?? 0n) || undefined;
}

/** `interrupts` has a column for each CPU that is online. */
function countedCpus(view: KernelView): CpuSet | undefined {
  const heading = /.*/.exec(view.peek(INTERRUPTS) ?? '')?.[0];
  const columns = heading?.match(/(?<=CPU)\d{1,4}\b/g);
  return columns ? setOf(columns.map(Number)) : undefined;
}

function guessPossible(view: KernelView, path: string, online: CpuSet | undefined): number {
  const spans = [DEFAULT_AFFINITY, path].flatMap((mask) => {
    const set = peekAffinity(view, mask);
    if (set === undefined) return [];
    // A mask has a digit for every four CPUs. Without better evidence, its first digit is full.
    const digits = view.peek(mask)?.replace(/[\s,]/g, '').length ?? 0;
    return [spanOf(set), digits * 4 - (online === undefined ? 0 : 3)];
  });
  return Math.max(1, spanOf(online ?? 0n), ...spans);
}
