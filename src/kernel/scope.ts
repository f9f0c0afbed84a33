/** Which processes share a key, and what becomes of it in a new namespace such as a container's. */
import { interfaceOf } from './key.js';
import type { Availability, Facts, Scope } from './model/measurement.js';
import { measurementsFor, SERIES } from './model/releases.js';

export type { Availability, Scope };

/** What reports call each kind of namespace. */
export const NAMESPACE_NAMES: Readonly<Record<Exclude<Scope, 'machine'>, string>> = {
  net: 'network',
  ipc: 'IPC',
  uts: 'UTS',
  pid: 'PID',
  user: 'user',
};

export interface KeyScope {
  readonly scope: Scope;
  /**
   * For root, in new network, IPC, UTS and PID namespaces. A machine-wide key can be `writable`
   * there: the write then reaches the whole machine.
   */
  readonly inNamespace: Availability;
  /** The same, where an ordinary account made them together with a user namespace. */
  readonly rootless: Availability;
}

/**
 * Undefined for a key that was never measured, or that nobody can write. Where the kernels that `release` might be differ,
 * the answer is that of the one that allows a namespace most, so that it raises no false alarm.
 */
export function scopeOf(key: string, release: string | null = null): KeyScope | undefined {
  return measurementsFor(key, release)
    .flatMap((facts) => scopeFrom(facts, key) ?? [])
    .sort((a, b) => freedom(b) - freedom(a))[0];
}

/**
 * How far a write made inside namespaces can reach. Unlike {@link scopeOf} it errs on the side of
 * the whole machine. Of `net` and `user`, the kernel shows a namespace little but its own keys.
 */
export function confinementOf(key: string, release: string | null): Scope {
  // Keys gain a scope over time and never lose one, so the oldest that is known is the safe guess.
  const [oldest] = SERIES.flatMap((series) => scopeOf(key, series) ?? []);
  const scopes = measurementsFor(key, release).flatMap(
    (facts) => scopeFrom(facts, key) ?? oldest ?? [],
  );
  if (scopes.some(({ scope, inNamespace }) => scope === 'machine' && inNamespace !== 'absent'))
    return 'machine';
  const [section] = key.split('.');
  const own = scopes.find(({ scope }) => scope !== 'machine')?.scope;
  return own ?? (section === 'net' || section === 'user' ? section : 'machine');
}

function scopeFrom(facts: Facts, key: string): KeyScope | undefined {
  if (facts.lacksDefault && interfaceOf(key) === 'default')
    return { scope: 'machine', inNamespace: 'absent', rootless: 'absent' };
  const { scope, inNamespace = 'writable', rootless = inNamespace } = facts;
  return scope && { scope, inNamespace, rootless };
}

const RANK: Record<Availability, number> = { absent: 0, 'read-only': 1, writable: 2 };

/** A scope of its own counts most, then what root may do. */
function freedom({ scope, inNamespace, rootless }: KeyScope): number {
  return (scope === 'machine' ? 0 : 9) + RANK[inNamespace] * 3 + RANK[rootless];
}
