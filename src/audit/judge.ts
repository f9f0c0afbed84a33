/** Whether a demand is met now, and will be after the next boot. */
import type { Backend } from '../backends/backend.js';
import { viewOf } from '../backends/simulate.js';
import { predict } from '../check/rehearsal.js';
import { interfaceOf, keyToPath, withInterface } from '../kernel/key.js';
import { valueInForce } from '../kernel/model/in-force.js';
import { type BootOptions, type Booted, nextBoot } from '../sysctl/boot/next-boot.js';
import { kindOfName } from '../sysctl/keys.js';
import { peekValue, valueOf } from '../sysctl/read.js';
import type { Demand } from './demands.js';
import { isMetBy } from './requirement.js';

export type Status = 'pass' | 'fail' | 'transient' | 'absent' | 'waived';

/** What is in force for one key at one time. */
export interface Reading {
  readonly key: string;
  /** Null if it cannot be read. */
  readonly value: string | null;
  /** The key that holds that value. */
  readonly decidedBy: string;
  readonly isMet: boolean;
}

export interface Verdict extends Demand {
  readonly status: Status;
  readonly now: readonly Reading[];
  /** Empty if the target does not show its boot. */
  readonly atBoot: readonly Reading[];
}

/** Stands for an interface that appears after the boot, which udev gives more than `default`. */
const LATE_INTERFACE = 'sysknob0';

export function rehearseBoot(backend: Backend, options: BootOptions): Promise<Booted> {
  return nextBoot(backend, { ...options, interfaces: [LATE_INTERFACE] });
}

export function judge(demand: Demand, present: Backend, booted: Booted | undefined): Verdict {
  const exists = kindOfName(present, demand.key) === 'key';
  const probes = exists ? demand.probes : [];
  const now = probes.map((key) => read(present, demand, key));
  const atBoot = booted ? probes.map((key) => readAtBoot(booted, demand, key)) : [];
  const misses = (readings: Reading[]): boolean => readings.some(({ isMet }) => !isMet);
  const status = !exists ? 'absent' : misses(now) ? 'fail' : misses(atBoot) ? 'transient' : 'pass';
  const isWaived = demand.waiver !== undefined && status !== 'pass';
  return { ...demand, now, atBoot, status: isWaived ? 'waived' : status };
}

/** `default` must meet it, as an audit after the boot will see, and so must what udev makes of it. */
function readAtBoot({ machine }: Booted, demand: Demand, key: string): Reading {
  const reading = read(machine, demand, key);
  const late = withInterface(key, LATE_INTERFACE);
  const isInherited = interfaceOf(key) === 'default' && key.includes('.conf.');
  if (!reading.isMet || !isInherited || !kindOfName(machine, late)) return reading;
  return { ...read(machine, demand, late), key };
}

function read(backend: Backend, { requirement }: Demand, key: string): Reading {
  const { value, decidedBy } = valueInForce(viewOf(backend), key) ?? {
    value: peekValue(backend, key),
    decidedBy: key,
  };
  const isMet =
    value !== null &&
    (isMetBy(requirement, value) ||
      (requirement.operator === '=' && storedForm(backend, key, requirement.operand) === value));
  return { key, value, decidedBy, isMet };
}

/** What the key would read after a write of this value, which the kernel may round or reorder. */
function storedForm(backend: Backend, key: string, value: string): string | undefined {
  const { changes, refusal, remarks = [] } = predict(backend, key, value) ?? {};
  const text = changes?.get(keyToPath(key));
  const isTaken = !refusal && remarks.every(({ kind }) => kind !== 'ignored-text');
  return isTaken && text !== undefined ? valueOf(text) : undefined;
}
