/** Which keys of a target a policy's requirements are about. */
import type { Backend } from '../backends/backend.js';
import { viewOf } from '../backends/simulate.js';
import { compileWildcard, hasWildcard } from '../base/wildcard.js';
import { interfaceOf, LOOPBACK, withInterface } from '../kernel/key.js';
import { combinationOf, interfacesOf } from '../kernel/model/in-force.js';
import { kindOfName, matchGlob, respellInterface } from '../sysctl/keys.js';
import type { Policy, Waiver } from './policy.js';
import type { Requirement } from './requirement.js';

/** A requirement on one key. */
export interface Demand {
  readonly policy: string;
  readonly requirement: Requirement;
  readonly key: string;
  /** The keys whose value in force must meet it: for `all`, those of the interfaces. */
  readonly probes: readonly string[];
  /** The keys of interfaces that it would be about, had the policy not made an exception. */
  readonly spared: readonly string[];
  readonly waiver?: Waiver;
}

/** A waiver counts for every policy of the run, so that one file can hold a site's own. */
export function demandsOn(backend: Backend, policies: readonly Policy[]): Demand[] {
  const waivers = policies.flatMap((policy) => policy.waivers);
  const matchers = waivers.map((waiver) => [compileWildcard(waiver.key), waiver] as const);
  const waiverOf = (key: string): Waiver | undefined =>
    matchers.find(([matches, waiver]) => waiver.key === key || matches(key))?.[1];
  return policies.flatMap((policy) => {
    const named = new Set([...policy.requirements.map(({ key }) => key), ...policy.exclusions]);
    return policy.requirements.flatMap((requirement) => {
      const demand = (key: string, probes = [key], spared: string[] = []): Demand => {
        const waiver = waiverOf(requirement.key) ?? waiverOf(key);
        return { policy: policy.name, requirement, key, probes, spared, waiver };
      };
      const key = respellInterface(backend, requirement.key) ?? requirement.key;
      const isGlob = hasWildcard(key);
      const reached = isGlob ? matchesOf(backend, key) : interfacesBehind(backend, key);
      if (reached.length === 0) return demand(key);
      const open = reached.filter((each) => each === key || !named.has(each));
      const waived = demand(key).waiver ? [] : open.filter(waiverOf);
      const probes = open.filter((each) => !waived.includes(each));
      const spared = reached.filter((each) => !open.includes(each) || waived.includes(each));
      if (isGlob) return open.map((each) => demand(each, [each], spared));
      return [demand(key, probes, spared), ...waived.map((each) => demand(each))];
    });
  });
}

/** Of a key that the kernel combines, `all` is only a means, and the loopback takes no outside packet. */
function matchesOf(backend: Backend, glob: string): string[] {
  const keys = matchGlob(backend, glob).flatMap(({ name, kind }) => (kind === 'key' ? name : []));
  const view = viewOf(backend);
  const isMeans = (key: string): boolean =>
    ['all', LOOPBACK].includes(interfaceOf(key) ?? '') &&
    combinationOf(view, withInterface(key, 'default')) !== undefined;
  const ends = keys.filter((key) => !isMeans(key));
  return ends.length > 0 ? ends : keys;
}

/** Whoever requires something of `all` requires it of every interface, present or future. */
function interfacesBehind(backend: Backend, key: string): string[] {
  if (interfaceOf(key) !== 'all' || kindOfName(backend, key) !== 'key') return [];
  const view = viewOf(backend);
  const combination = combinationOf(view, withInterface(key, 'default'));
  if (combination === undefined || combination === 'all') return [];
  const keys = interfacesOf(view, key)
    .filter((name) => name !== LOOPBACK)
    .map((name) => withInterface(key, name))
    .filter((each) => kindOfName(backend, each));
  return combination === 'copied' ? [key, ...keys] : keys;
}
