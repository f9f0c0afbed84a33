/** What `pam_limits` asks of the kernel at each login. */
import type { KernelView } from '../prediction.js';

export const LIMITS_FILE = 'etc/security/limits.conf';
export const LIMITS_DIRECTORY = 'etc/security/limits.d';

/** `unlimited` is left out: the module replaces it with the most that the kernel allows. */
const HARD_LIMIT = /^\s*([^\s#]+)\s+(?:hard|-)\s+nofile\s+(\d+)/i;

export interface FileLimit {
  readonly limit: number;
  /** `/etc/security/limits.conf:3`. */
  readonly place: string;
}

/** The highest hard `nofile` that somebody gets. Of two lines for one domain, the later counts. */
export function highestFileLimit(view: KernelView): FileLimit | undefined {
  const added = view.names(LIMITS_DIRECTORY).filter((name) => /^[^.].*\.conf$/.test(name));
  const byDomain = new Map<string, FileLimit>();
  for (const path of [LIMITS_FILE, ...added.map((name) => `${LIMITS_DIRECTORY}/${name}`)]) {
    for (const [index, line] of (view.peek(path) ?? '').split('\n').entries()) {
      const [, domain, limit] = HARD_LIMIT.exec(line) ?? [];
      if (domain) byDomain.set(domain, { limit: Number(limit), place: `/${path}:${index + 1}` });
    }
  }
  return [...byDomain.values()].sort((a, b) => b.limit - a.limit)[0];
}
