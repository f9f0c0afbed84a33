import type { Backend } from '../backends/backend.js';
import { viewOf } from '../backends/simulate.js';
import {
  causeOf,
  isSystemError,
  SysknobError,
  type SystemError,
  UsageError,
} from '../base/errors.js';
import { excerpt } from '../base/printable.js';
import { type CpuSet, formatList, formatMask, parseList, parseMask } from '../kernel/cpu-mask.js';
import { findCpus } from '../kernel/irq-files.js';
import { MANAGED, noSuchCpu, predictAffinityWrite } from '../kernel/irq-write.js';
import { type Affinity, affinityPath, type Interrupt, readAffinity } from './read.js';

/** The CPUs to ask for, as the user spelled them. */
export type Request = { readonly cpus: string } | { readonly mask: string };

/** An interrupt's affinity after an attempt to set it. */
export interface AffinityResult extends Affinity {
  readonly irq: string;
  /** The list of CPUs before. */
  readonly previous: string | null;
  readonly status: 'changed' | 'unchanged' | 'failed';
  readonly error: string | null;
}

function parseRequest(request: Request, possible: number): CpuSet {
  const [text, form] =
    'cpus' in request
      ? [request.cpus, '--cpus takes a list such as 0,2-3']
      : [request.mask, '--mask takes hexadecimal such as 0d or ff,00000000'];
  const set = 'cpus' in request ? parseList(text, possible) : parseMask(inGroups(text));
  if (set === 'too-high') throw new SysknobError(`${excerpt(text)}: ${noSuchCpu({ possible })}`);
  if (set === 'malformed' || !/\w/.test(text))
    throw new UsageError(`${form}, not "${excerpt(text)}"`);
  return set;
}

/** People write a mask as `taskset` takes it, too: with `0x`, and without the commas. */
function inGroups(mask: string): string {
  const digits = /^\s*(?:0x)?([\da-f]{1,2048})\s*$/i.exec(mask)?.[1];
  return digits === undefined ? mask : formatMask(BigInt(`0x${digits}`));
}

/** Sets each interrupt's affinity. A refusal stops none of the others. */
export async function setAffinity(
  backend: Backend,
  interrupts: readonly Interrupt[],
  request: Request,
): Promise<AffinityResult[]> {
  const view = viewOf(backend);
  const { possible } = findCpus(view, affinityPath(interrupts[0]?.irq ?? 'default'));
  const wanted = parseRequest(request, possible);
  const results: AffinityResult[] = [];
  for (const { irq, cpus: previous } of interrupts) {
    const error = await writeAffinity(backend, irq, wanted);
    const now = readAffinity(view, irq);
    const status = error ? 'failed' : now.cpus === previous ? 'unchanged' : 'changed';
    results.push({ irq, previous, ...now, status, error });
  }
  return results;
}

/** Null on success, or else why not. */
async function writeAffinity(
  backend: Backend,
  irq: string,
  wanted: CpuSet,
): Promise<string | null> {
  // Every kernel takes the mask; only a hand-made snapshot has the list alone.
  const mask = affinityPath(irq);
  const spellings = [
    [mask, formatMask(wanted)],
    [`${mask}_list`, formatList(wanted)],
  ] as const;
  const spelling = spellings.find(([file]) => backend.stat(file));
  if (!spelling) {
    return /^\d/.test(irq)
      ? `the target has no /${mask}`
      : "it is the processor's own, and has no affinity";
  }
  const [path, text] = spelling;
  try {
    await backend.write(path, `${text}\n`);
    return null;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return explainRefusal(backend, path, text, error);
  }
}

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied; run it as root',
  EBUSY: 'an earlier move is still under way; try again',
  EINVAL: 'its controller cannot deliver it to those CPUs',
  ENOSPC: 'those CPUs have no free interrupt vectors; choose others',
  EROFS: '/proc/irq is mounted read-only, as in most containers; run it on the host',
  // A managed interrupt answers with EIO, or on later kernels with EPERM.
  EIO: MANAGED,
  EPERM: MANAGED,
};

/** The kernel gives only a number. Where the model gives the same one, it knows the cause. */
function explainRefusal(backend: Backend, path: string, text: string, error: SystemError): string {
  if (error.syscall === 'store') return causeOf(error);
  // Later kernels also take the write permission from a managed interrupt's files.
  if (backend.stat(path)?.writable === false) return MANAGED;
  const { refusal } = predictAffinityWrite(viewOf(backend), path, text);
  if (refusal?.code === error.code) return refusal.reason;
  return error.reason ?? CAUSES[error.code] ?? causeOf(error);
}
