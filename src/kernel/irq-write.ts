import { setBits } from '../base/bits.js';
import { excerpt } from '../base/printable.js';
import {
  type CpuSet,
  firstCpus,
  formatList,
  formatMask,
  parseList,
  parseMask,
  setOf,
} from './cpu-mask.js';
import { actionsPath, type Cpus, findCpus, MANAGED_IRQS, peekAffinity } from './irq-files.js';
import { type KernelView, refuse, type WriteModel } from './prediction.js';

const SETTING = /^proc\/irq\/(?:(\d+)\/smp_affinity(_list)?|default_smp_affinity|prof_cpu_mask)$/;

export const MANAGED =
  'it is a managed interrupt: the kernel chooses its CPUs, and nobody can move it';

/**
 * Handlers that cannot be moved. On Linux 6.1 no file says so, but their names do: the per-CPU queues of NVMe,
 * virtio-blk and virtio-scsi, and the timer of a PC.
 */
const IMMOVABLE = /^(?:nvme\d+q[1-9]\d*|virtio\d+-(?:req\.\d+|request)|timer)$/;

function isManaged(view: KernelView, irq: string): boolean {
  if (view.peek(MANAGED_IRQS)?.split(/\s/).includes(irq)) return true;
  // The names come from /sys, where only kernels recent enough to manage interrupts have them.
  return IMMOVABLE.test(view.peek(actionsPath(irq))?.trim() ?? '');
}

export function noSuchCpu({ possible }: Pick<Cpus, 'possible'>): string {
  return `no such CPU: this machine has only ${formatList(firstCpus(possible))}`;
}

/** A write to an interrupt's `smp_affinity` or `smp_affinity_list`, or to a machine-wide mask. */
export const predictAffinityWrite: WriteModel = (view, path, text) => {
  const [isSetting, irq, isList] = SETTING.exec(path) ?? [];
  if (!isSetting) return refuse('EACCES', 'it is read-only');
  if (irq && isManaged(view, irq)) return refuse('EIO', MANAGED);

  const maskPath = path.replace(/_list$/, '');
  const cpus = findCpus(view, maskPath);
  const wanted = (isList ? parseList : parseMask)(text, cpus.possible);
  if (wanted === 'too-high') return refuse(isList ? 'ERANGE' : 'EOVERFLOW', noSuchCpu(cpus));
  if (wanted === 'malformed') {
    const form = isList ? 'a list of CPUs such as 0,2-3' : 'a hexadecimal mask such as 0d';
    return refuse('EINVAL', `"${excerpt(text.trim())}" is not ${form}`);
  }
  if ((wanted & cpus.online) === 0n && !path.endsWith('prof_cpu_mask')) {
    const cause = wanted === 0n ? 'the set of CPUs is empty' : 'no such CPU is online';
    return refuse('EINVAL', `${cause}: choose from ${formatList(cpus.online)}`);
  }

  const changes = new Map<string, string>();
  const store = (mask: string, set: CpuSet): void => {
    const texts = { [mask]: formatMask(set, cpus.possible), [`${mask}_list`]: formatList(set) };
    for (const [file, value] of Object.entries(texts)) {
      if (view.peek(file) !== undefined) changes.set(file, `${value}\n`);
    }
  };
  if (irq) {
    // First, since a copy of /proc has it read-only: if it cannot be stored, nothing has changed.
    const effective = `proc/irq/${irq}/effective_affinity`;
    store(effective, settle(view, effective, wanted & cpus.online));
  }
  store(maskPath, wanted);
  return { changes };
};

/**
 * Where the interrupt ends up. Most controllers deliver to one CPU, and keep it if it is still
 * allowed. Which other one the kernel would pick depends on its load: this takes the first.
 */
function settle(view: KernelView, path: string, allowed: CpuSet): CpuSet {
  const before = peekAffinity(view, path) ?? 0n;
  if (setBits(before).length > 1) return allowed;
  return (before & allowed) === before ? before : setOf(setBits(allowed).slice(0, 1));
}
