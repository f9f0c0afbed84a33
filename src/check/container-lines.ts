/** What the rules on containers have in common. */
import type { Container } from '../conf/foreign/collector.js';
import { CONTAINER_OPTIONS, namespaceRequiredFor } from '../kernel/keys/containers.js';
import { scopeOf } from '../kernel/scope.js';
import type { Write } from '../sysctl/plan.js';
import type { Subject } from './rule.js';

export interface ContainerLine {
  readonly at: Write;
  readonly container: Container;
  /** Why no container can have this key. */
  readonly refusal: string | undefined;
  /** The option by which this one shares the key with the host. */
  readonly sharedBy: string | undefined;
}

/** The lines that a runtime is asked to apply, less those whose key does not exist. */
export function* containerLines({
  attempts,
  documentOf,
  target,
}: Subject): Generator<ContainerLine> {
  for (const { write: at, failure } of attempts) {
    const container = documentOf(at)?.fragment?.container;
    const cause = failure?.kind === 'unknown-key' ? failure.why.cause : undefined;
    if (!container || cause === 'misspelt' || cause === 'removed') continue;
    const namespace = namespaceRequiredFor(at.key, container.platform);
    yield {
      at,
      container,
      refusal: namespace
        ? kernelsRefusal(at.key, target.machine().release)
        : runtimesRefusal(at.key),
      sharedBy: namespace && namespace !== 'user' ? container.shares[namespace] : undefined,
    };
  }
}

function runtimesRefusal(key: string): string {
  const option = CONTAINER_OPTIONS.get(key);
  if (option !== undefined) return `the runtime refuses this key; use the ${option} option`;
  return (scopeOf(key)?.scope ?? 'machine') === 'machine'
    ? 'this key is not namespaced; set it on the host'
    : 'the runtime does not count this key as namespaced';
}

function kernelsRefusal(key: string, release: string | null): string | undefined {
  const { inNamespace = 'writable' } = scopeOf(key, release) ?? {};
  if (inNamespace === 'writable') return undefined;
  const state =
    release === null && inNamespace === 'read-only' ? 'read-only or absent' : inNamespace;
  return `this key is ${state} in a new namespace; set it on the host`;
}
