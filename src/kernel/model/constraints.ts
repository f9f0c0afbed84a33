/** Rules that numbers must pass after their bounds: they involve other fields, keys or the past. */
import { memoryFigure } from '../evidence/memory.js';
import { interfaceOf, isRealInterface, lastNameOf, withInterface } from '../key.js';
import type { Constraint } from '../keys/handling.js';
import { recordOf } from '../keys/index.js';
import { isAtLeast } from '../machine.js';
import { isOneWay } from '../traits.js';
import { powerOfTwoFrom } from './conversions.js';
import { orderingOf } from './orderings.js';
import { inRanges } from './ranges.js';
import { numberOf, refused, valueOf, type Verdict, withRemark, type Write } from './verdict.js';

/** The fields to store in place of the given ones, or a verdict; undefined if all is well. */
type Outcome = bigint[] | Verdict | undefined;

function doubt(value: bigint, message: string): Verdict {
  return withRemark({ value: `${value}` }, 'doubt', message);
}

function apply(
  constraint: Constraint,
  write: Write,
  fields: bigint[],
  before: readonly bigint[],
): Outcome {
  const { view, key } = write;
  const [value = 0n, second = 0n] = fields;
  const [previous = 0n] = before;
  switch (constraint.kind) {
    case 'locks':
      if (value === previous || !isOneWay(key, String(previous))) return;
      return refused(`it is locked at ${previous} until the next boot`, constraint.code);
    case 'only-lower':
      if (previous === -1n || value < previous) return;
      return refused(`it can only be lowered from ${previous} until the next boot`);
    case 'only-clears-bits':
      return fields.map((field, index) => field & (before[index] ?? 0n));
    case 'only-sets-bits':
      return [previous | BigInt.asUintN(constraint.bits, value)];
    case 'power-of-two':
      return value === powerOfTwoFrom(value)
        ? undefined
        : refused(`${value} is not a power of two`);
    case 'huge-pages':
      return fitHugePages(write, value);
    case 'resets':
      return inRanges(constraint.for, value) ? [BigInt(constraint.to)] : undefined;
    case 'fixed-while': {
      const other = numberOf(view, constraint.key);
      if (other === undefined || !inRanges(constraint.is, other)) return;
      return refused(`it is fixed while ${constraint.key} is ${other}`);
    }
    case 'least-share': {
      const { of, percent, since } = constraint;
      const least = ((numberOf(view, of) ?? 0n) * BigInt(percent)) / 100n;
      if (write.release === null || !isAtLeast(write.release, since)) return;
      if (value < 0n || value >= least) return;
      return refused(`${value} is below ${percent}% of ${of}, which the kernel reserves`, 'EBUSY');
    }
    case 'port-range':
      if (value <= second) return;
      return refused(`the first port, ${value}, is above the last, ${second}`);
    case 'range-or-empty':
      return value > second ? [1n, 0n] : undefined;
    case 'threshold-and-period':
      if (second === 0n || value < second) return;
      return refused(`the threshold, ${value}, must be below the period, ${second}`);
    case 'needs-secret':
      return inRanges(constraint.for, value) ? needSecret(write, value, constraint.key) : undefined;
    case 'device-mtu':
      if (value <= previous || !isRealInterface(interfaceOf(key))) return;
      return doubt(value, `${value} is refused if above the device's MTU`);
  }
}

function fitHugePages({ view }: Write, pages: bigint): Outcome {
  const [total, size] = ['MemTotal', 'Hugepagesize'].map((name) => memoryFigure(view, name));
  if (!total || !size) return undefined;
  const most = BigInt(total) / BigInt(size);
  if (pages <= most) return undefined;
  const message = `${pages} huge pages exceed the memory: the kernel takes all it can, under ${most}`;
  return withRemark({ value: `${most}` }, 'adjusted', message);
}

function needSecret({ view, key }: Write, mode: bigint, secret: string): Outcome {
  const holders = [interfaceOf(key) ?? '', 'default'];
  if (
    !isRealInterface(interfaceOf(key)) ||
    holders.some((name) => valueOf(view, withInterface(secret, name)))
  )
    return;
  // A snapshot never holds the secret, so it may well be set.
  return doubt(mode, `mode ${mode} is refused until a ${lastNameOf(secret)} is set`);
}

function keepOrder(
  { view, key, release }: Write,
  [value = 0n]: readonly bigint[],
  [previous = 0n]: readonly bigint[],
): Outcome {
  const ordering = orderingOf(key);
  if (!ordering || !isAtLeast(release, ordering.since)) return undefined;
  const isLow = key === ordering.low;
  const partner = isLow ? ordering.high : ordering.low;
  // A key that is below the usual limit already shows that the target has another.
  const { usually } = ordering;
  const assumed =
    !isLow && usually !== undefined && previous >= usually ? BigInt(usually) : undefined;
  const limit = numberOf(view, partner) ?? assumed;
  if (limit === undefined || (isLow ? value <= limit : value >= limit)) return undefined;
  const [side, remedy] = isLow ? ['above', 'raise'] : ['below', 'lower'];
  const reason = `${value} is ${side} ${partner} (${limit}): ${remedy} that first`;
  const { patchyBefore } = ordering;
  const isCertain = !patchyBefore || (release !== null && isAtLeast(release, patchyBefore));
  return isCertain ? refused(reason) : doubt(value, reason);
}

export function constrain(
  write: Write,
  fields: bigint[],
  before: readonly bigint[],
): bigint[] | Verdict {
  const own = recordOf(write.key)?.constraint;
  return (own && apply(own, write, fields, before)) ?? keepOrder(write, fields, before) ?? fields;
}
