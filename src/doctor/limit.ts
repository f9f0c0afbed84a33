/** The usual diagnosis: one key caps something, which is nearly used up or has overflowed. */
import { formatBytes } from '../base/words.js';
import { defaultCeiling } from '../kernel/model/ceiling.js';
import type { Change, Observation } from './diagnosis.js';
import type { Probe } from './probe.js';
import { ifSeen, Unseen } from './unseen.js';
import type { Sign } from './weigh.js';

export interface Usage {
  /** Its name in the evidence. */
  readonly name: string;
  readonly amount: number;
  /** What follows `90 of 100`: `file handles are in use`. */
  readonly what: string;
  /** How much more of the limit is as good as used. */
  readonly reserved?: number;
}

export interface Limit {
  readonly key: string;
  /** Which of the key's numbers is the limit. */
  readonly field?: number;
  /** The key's other numbers are thresholds of the same thing, and rise in step. */
  readonly scalesFields?: true;
  readonly usage?: Usage;
  readonly losses?: Sign;
  /** The least that is worth suggesting, if the kernel's default is lower or unknown. */
  readonly atLeast?: number;
  /** The most that the kernel takes. */
  readonly atMost?: number;
  /** Roughly what one more costs in memory. */
  readonly bytesEach: number;
  /** Other keys that must follow the new limit. */
  readonly alongWith?: (value: number) => Change['settings'];
  readonly elsewhere?: string;
}

const NEAR = 0.8;

/** A default this high stands for no limit, which is not what somebody who set one wants. */
const NO_LIMIT = 1e9;

/** Other machines can fill what the network's keys allow, so these get no more of the memory. */
const MOST_OF_MEMORY = 0.25;

export const isNear = (amount: number, limit: number): boolean =>
  amount > 0 && amount >= limit * NEAR;

export function nearness(usage: Usage, limit: number): Sign | undefined {
  const { name, amount, what, reserved = 0 } = usage;
  if (!isNear(amount, limit - reserved)) return undefined;
  return {
    severity: amount >= limit - reserved ? 'error' : 'warning',
    message: `${amount} of ${limit} ${what}`,
    evidence: { [name]: amount, limit },
  };
}

export function judgeLimit(probe: Probe, limit: Limit): Observation | undefined {
  const { key, field = 0, usage, losses } = limit;
  if (!usage && !losses) return undefined;
  const fields = losses ? ifSeen(() => probe.fields(key)) : probe.fields(key);
  if (!fields) {
    const elsewhere = 'the target does not show this key; for a container, raise it on the host';
    return losses && { ...losses, key, elsewhere };
  }
  const value = fields[field];
  if (value === undefined) throw new Unseen(`${key} has too few numbers`);
  const signs = [losses, usage && nearness(usage, value)].flatMap((sign) => sign ?? []);
  if (signs.length === 0) return undefined;
  return {
    key,
    severity: signs.some(({ severity }) => severity === 'error') ? 'error' : 'warning',
    message: signs.map(({ message }) => message).join('; '),
    evidence: {
      ...losses?.evidence,
      ...(usage && { [usage.name]: usage.amount }),
      limit: value,
    },
    ...raise(probe, limit, fields, value),
  };
}

function raise(
  probe: Probe,
  limit: Limit,
  fields: readonly number[],
  old: number,
): Pick<Observation, 'change' | 'elsewhere'> {
  const { key, field = 0, usage, atLeast = 1, atMost = 2 ** 31 - 1, elsewhere } = limit;
  const instead = (obstacle: string): { elsewhere: string } => ({
    elsewhere: elsewhere ? `${obstacle}; ${elsewhere}` : obstacle,
  });
  // What one more of the limit costs, with the highest of the thresholds that rise with it.
  const scale = limit.scalesFields ? Math.max(...fields, 1) / Math.max(old, 1) : 1;
  const costOf = (wanted: number): number => Math.round((wanted - old) * scale * limit.bytesEach);
  const memory = key.startsWith('net.') ? ifSeen(() => probe.level('meminfo:MemTotal')) : undefined;
  const isAffordable = (wanted: number): boolean =>
    costOf(wanted) <= (memory ?? Infinity) * MOST_OF_MEMORY;

  const doubled = 2 * Math.max(old, usage?.amount ?? 0);
  const stock = Number(defaultCeiling(probe.view, key, field)?.stock ?? 0);
  const floors = [atLeast, stock].filter((floor) => floor < NO_LIMIT && isAffordable(floor));
  const value = Math.min(Math.max(doubled, ...floors), atMost);
  if (value <= old) return instead('the limit is as high as it usefully goes');
  const memoryBytes = costOf(value);
  if (!isAffordable(value))
    return instead(
      `a higher limit could take ${formatBytes(memoryBytes)} more, which needs a machine with more memory`,
    );

  const raised = fields.map((each, index) => {
    if (index === field) return value;
    return limit.scalesFields ? Math.ceil((each * value) / Math.max(old, 1)) : each;
  });
  const reasons: [value: number, reason: string][] = [
    [2 * old, 'twice the present limit'],
    [doubled, 'twice what is in use'],
    [stock, "the kernel's default, which the present limit is far below"],
    [atMost, 'as high as it usefully goes'],
  ];
  const reason =
    reasons.find(([each]) => each === value)?.[1] ?? `a usual size, where ${old} is small`;
  const settings = { [key]: raised.join(' '), ...limit.alongWith?.(value) };
  return {
    change: { settings, reason, memoryBytes },
    elsewhere,
  };
}

/** A setting for a key that is below `least`, and none for one that is not, or is absent. */
export function noLessThan(probe: Probe, key: string, least: number): Change['settings'] {
  return (ifSeen(() => probe.setting(key)) ?? least) < least ? { [key]: least } : {};
}
