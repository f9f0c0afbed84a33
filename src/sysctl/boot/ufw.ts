/** ufw, which loads a file of its own with `sysctl -p` when it starts the firewall. */
import type { Backend } from '../../backends/backend.js';
import { exists, textOf } from './evidence.js';
import { isEnabled } from './systemd.js';

/** Shell scripts, which ufw reads in this order. */
export const UFW_SETTINGS: readonly string[] = ['etc/default/ufw', 'etc/ufw/ufw.conf'];

/** The file that ufw will load at boot, if any. */
export function ufwFile(backend: Backend): string | undefined {
  const text = UFW_SETTINGS.map((path) => textOf(backend, path)).join('\n');
  const valueOf = (name: string): string => {
    const assignments = new RegExp(`^[ \\t]*(?:export +)?${name}=["']?([^\\s"';]*)`, 'gm');
    return [...text.matchAll(assignments)].at(-1)?.[1] ?? '';
  };
  if (!['yes', 'YES'].includes(valueOf('ENABLED'))) return undefined;
  const path = valueOf('IPT_SYSCTL').replace(/^\/+/, '');
  const isLoaded = path !== '' && exists(backend, path);
  return isLoaded && isEnabled(backend, 'ufw.service') !== false ? path : undefined;
}
