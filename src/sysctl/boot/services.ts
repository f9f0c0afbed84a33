/** Services that set keys by their own logic. Which they set is known; when, and to what, is not. */
import type { Backend } from '../../backends/backend.js';
import { compileWildcard } from '../../base/wildcard.js';
import { interfaceOf, isRealInterface, keyToPath } from '../../kernel/key.js';
import { type Service, SERVICES } from '../../kernel/keys/services.js';
import { exists } from './evidence.js';
import { isEnabled } from './systemd.js';

/** The services of the target that are known to set this key. It is a guess. */
export function likelyServices(backend: Backend, key: string): string[] {
  const isOfDevice = isRealInterface(interfaceOf(key));
  // A service that manages interfaces leaves `all` and `default` alone, unless they are named.
  const matches = (pattern: string): boolean =>
    (isOfDevice || interfaceOf(pattern) !== '*') && compileWildcard(pattern)(key);
  return SERVICES.filter((service) => service.keys.some(matches) && runs(backend, service)).map(
    ({ name }) => name,
  );
}

function runs(backend: Backend, { units, interfaces = [], files }: Service): boolean {
  const states = units.map((unit) => isEnabled(backend, unit));
  // Being installed counts only where the target does not show what is enabled.
  const signs = [
    ...interfaces.map((name) => keyToPath(`net.ipv4.conf.${name}`)),
    ...(states.includes(false) ? [] : files),
  ];
  return states.includes(true) || signs.some((path) => exists(backend, path));
}
