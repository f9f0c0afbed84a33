/** The part of an explanation that says what the kernel does with the key. */
import { groupBy } from '../../base/group-by.js';
import { someOf } from '../../base/words.js';
import type { Gate, KeyBehaviour, OnInterface } from '../../explain/behaviour.js';
import { interfaceOf } from '../../kernel/key.js';

/** A host can have thousands of interfaces, so those that agree share a line. */
export function inForceLines({ inForce, combination }: KeyBehaviour): string[] {
  const nameOf = (each: OnInterface): string =>
    each.interface === 'default' ? 'new interfaces' : each.interface;
  return [
    ...Array.from(
      groupBy(inForce, valueInWords),
      ([value, alike]) => `${someOf(alike.map(nameOf), 8)}: ${value}`,
    ),
    ...combination,
  ];
}

function valueInWords({ value, meaning, decidedBy }: OnInterface): string {
  const source = interfaceOf(decidedBy) === 'all' ? ', from "all"' : '';
  return `${value}${meaning === null ? '' : ` (${meaning})`}${source}`;
}

export function gateLines({ needs, because, met, values }: Gate): string[] {
  const state = Object.entries(values).map(([key, value]) => `${key} is ${value || 'empty'}`);
  const verdict = met === null ? [] : met ? '  met' : `  not met: ${state.join(' and ')}`;
  return [`${needs}: ${because}`, verdict].flat();
}
