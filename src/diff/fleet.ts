/** The keys on which many hosts disagree. Each host is read once, and equal values are kept once. */
import type { Backend } from '../backends/backend.js';
import { compareBytes } from '../base/bytes.js';
import { interfaceOf, isDevice } from '../kernel/key.js';
import { isDeprecated, isSecret } from '../kernel/traits.js';
import { keysIn } from '../sysctl/keys.js';
import { comparedKeys, type DiffOptions, heldIn, meaningOf } from './meaning.js';

/** The hosts that have one value; null for those that lack the key. */
export interface ValueGroup {
  readonly value: string | null;
  readonly hosts: readonly string[];
}

export interface Disagreement {
  readonly key: string;
  /** The value that more hosts have than any other. Null if there is a tie. */
  readonly usual: { readonly value: string | null; readonly count: number } | null;
  /** The odd ones out, the largest group first. */
  readonly others: readonly ValueGroup[];
}

export interface FleetValues {
  readonly hosts: string[];
  /** For each key, the hosts by the value that they hold. Undefined stands for an unreadable one. */
  readonly keys: Map<string, Map<string | undefined, string[]>>;
}

export function noFleetValues(): FleetValues {
  return { hosts: [], keys: new Map() };
}

/** Adds one more host. If it cannot be listed, the values stay as they were. */
export function addHost(values: FleetValues, backend: Backend, options: DiffOptions = {}): void {
  const isCompared = comparedKeys(options);
  const keys = [...keysIn(backend, '')].filter(
    (key) => isCompared(key) && !isDeprecated(key) && !isSecret(key),
  );
  values.hosts.push(backend.name);
  for (const key of keys) {
    const value = heldIn(backend, key);
    if (value === null) continue;
    const byValue = values.keys.get(key) ?? new Map<string | undefined, string[]>();
    values.keys.set(key, byValue);
    if (!byValue.get(value)?.push(backend.name)) byValue.set(value, [backend.name]);
  }
}

export function disagreements({ hosts, keys }: FleetValues): Disagreement[] {
  const found: Disagreement[] = [];
  for (const [key, byValue] of keys) {
    const present = [...byValue.values()].flat();
    // Hosts differ in their interfaces as a matter of course.
    const lacking = isDevice(interfaceOf(key)) ? 0 : hosts.length - present.length;
    if (byValue.size === 1 && lacking === 0) continue;
    const groups = groupsOf(key, byValue);
    if (groups.length + Math.sign(lacking) < 2) continue;

    // The hosts that lack a key are named only if they are few, which keeps the report linear.
    if (groups.every((group) => group.hosts.length < lacking)) {
      found.push({ key, usual: { value: null, count: lacking }, others: groups });
      continue;
    }
    if (lacking > 0) {
      const having = new Set(present);
      groups.push({ value: null, hosts: hosts.filter((host) => !having.has(host)) });
    }
    const [first, ...others] = groups.sort(bySize);
    found.push(
      first && first.hosts.length !== others[0]?.hosts.length
        ? { key, usual: { value: first.value, count: first.hosts.length }, others }
        : { key, usual: null, others: groups },
    );
  }
  return found.sort((a, b) => compareBytes(a.key, b.key));
}

const bySize = (a: ValueGroup, b: ValueGroup): number => b.hosts.length - a.hosts.length;

/** Joins the values that mean the same. */
function groupsOf(key: string, byValue: ReadonlyMap<string | undefined, string[]>): ValueGroup[] {
  const groups = new Map<string, ValueGroup>();
  for (const [value, hosts] of byValue) {
    if (value === undefined) continue;
    const meaning = meaningOf(key, value);
    const group = groups.get(meaning) ?? { value, hosts: [] };
    groups.set(meaning, { value: group.value, hosts: [...group.hosts, ...hosts] });
  }
  return [...groups.values()].sort(bySize);
}
