/** What even a plain read or write must know of a key. It loads no record: start-up uses it. */
import { withInterface } from './key.js';
import { inRanges } from './model/ranges.js';
import {
  ACTION,
  ACTS_WHEN_READ,
  DEPRECATED,
  MAY_HARM,
  MAY_MISS,
  ONE_WAY,
  REWRITTEN_BY_READING,
  SECRET,
  VOLATILE,
} from './trait-table.js';

/** Writing it does something and sets nothing: never drift, never unchanged, never rolled back. */
export function isAction(key: string): boolean {
  return ACTION.test(key);
}

/** Its value stays out of snapshots. */
export function isSecret(key: string): boolean {
  return SECRET.test(key);
}

/** Reading it logs a warning, so it is listed only on request. */
export function isDeprecated(key: string): boolean {
  return DEPRECATED.test(key);
}

/** Reading it has a side effect, so it is read only when named. */
export function actsWhenRead(key: string): boolean {
  return ACTS_WHEN_READ.test(key);
}

/** On some kernels, a read replaces the setting with the state in force. */
export function isRewrittenByReading(key: string): boolean {
  return REWRITTEN_BY_READING.test(key);
}

/** It changes by itself, or differs at each boot. */
export function isVolatile(key: string): boolean {
  return VOLATILE.test(key);
}

/** Only the model can tell what a value means that is not a plain number. */
function mayBeListed(
  table: ReadonlyMap<string, string | true>,
  key: string,
  value: string,
): boolean {
  const values = table.get(withInterface(key, '*'));
  if (typeof values !== 'string') return values === true;
  return value
    .split(/\s+/)
    .some((field) => !/^(?:0|[1-9]\d{0,8})$/.test(field) || inRanges(values, BigInt(field)));
}

/** Whether this value could hurt some machine. */
export function mayHarm(key: string, value: string): boolean {
  return mayBeListed(MAY_HARM, key, value);
}

/** Whether this value could be ignored on some machine, or conflict with another setting. */
export function mayMiss(key: string, value: string): boolean {
  return mayBeListed(MAY_MISS, key, value);
}

/** Whether only a reboot undoes writing `value`; without a value, whether some value is like that. */
export function isOneWay(key: string, value?: string): boolean {
  const values = ONE_WAY.get(withInterface(key, '*'));
  if (values === undefined) return false;
  if (values === true || value === undefined) return true;
  const number = Number.parseInt(value);
  return Number.isFinite(number) && inRanges(values, BigInt(number));
}
