/** Keys that cannot be set independently of each other. */
import { interfaceOf, withInterface } from './key.js';
import type { Coupled } from './keys/record.js';
import { COUPLED } from './trait-table.js';

export type Relation = Coupled['relation'];

export interface Coupling {
  readonly key: string;
  readonly relation: Relation;
}

const PARTNERS = new Map<string, Coupling>(
  COUPLED.flatMap(([a, relation, b]) => [
    [a, { key: b, relation }],
    [b, { key: a, relation }],
  ]),
);

/** The keys that a write to `key` overwrites, and whose writes overwrite it. */
export function coupledKeys(key: string): Coupling[] {
  const exact = PARTNERS.get(key);
  if (exact) return [exact];
  const name = interfaceOf(key);
  if (name === undefined) return [];
  const partner = PARTNERS.get(withInterface(key, '*'));
  return partner ? [{ ...partner, key: withInterface(partner.key, name) }] : [];
}
