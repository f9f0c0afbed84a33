/** Services that set keys by their own logic. Which they set is known; when, and to what, is not. */
import type { Backend } from '../../backends/backend.js';
import { compileWildcard } from '../../base/wildcard.js';
import { interfaceOf } from '../../kernel/key.js';
import { SERVICES } from '../../kernel/keys/services.js';
import { exists } from './evidence.js';
import { isEnabled } from './systemd.js';

/** The services of the target that are known to set this key. It is a guess. */
export function likelyServices(backend: Backend, key: string): string[] {
  const isOfDevice = !['all', 'default'].includes(interfaceOf(key) ?? 'all');
  // A service that manages interfaces leaves `all` and `default` alone, unless they are named.
  const matches = (pattern: string): boolean =>
    (isOfDevice || interfaceOf(pattern) !== '*') && compileWildcard(pattern)(key);
  return SERVICES.filter(
    ({ keys, units, traces }) =>
      keys.some(matches) &&
      (units.some((unit) => isEnabled(backend, unit)) ||
        traces.some((path) => exists(backend, path))),
  ).map(({ name }) => name);
}
