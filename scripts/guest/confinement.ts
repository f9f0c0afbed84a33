/** Keeps programs that write to every key away from a kernel that somebody needs. */
import { readdirSync, readFileSync } from 'node:fs';

/** On the command line of the throwaway kernel, and of no other. */
export const GUEST_MARK = 'sysknob.throwaway';

export type Confinement = 'guest' | 'namespaces';

/** How this process is confined. Throws if it is not. */
export function requireConfinement(): Confinement {
  if (readFileSync('/proc/cmdline', 'utf8').split(/\s/).includes(GUEST_MARK)) return 'guest';
  // Root in here, an ordinary account outside, and with a network of its own.
  const unprivileged = /^\s*0\s+[1-9]\d*\s+1\s*$/.test(readFileSync('/proc/self/uid_map', 'utf8'));
  const interfaces = readdirSync('/proc/sys/net/ipv4/conf').sort().join(' ');
  if (unprivileged && interfaces === 'all default lo') return 'namespaces';
  throw new Error('this program runs only in the throwaway kernel or in private namespaces');
}
