import { attempt } from '../base/errors.js';
import { type Machine, USUAL_MACHINE } from '../kernel/machine.js';
import type { Backend } from './backend.js';

/** What a target's own files say about it. */
export function describeFromFiles(source: Pick<Backend, 'read'>): Machine {
  const peek = (path: string): string | undefined => attempt(() => source.read(path));
  const release =
    /\S+/.exec(peek('proc/sys/kernel/osrelease') ?? '')?.[0] ??
    /^Linux version (\S+)/.exec(peek('proc/version') ?? '')?.[1];
  const users: Record<string, string> = {};
  for (const [, name = '', uid = ''] of (peek('etc/passwd') ?? '').matchAll(
    /^([^:#\n]+):[^:\n]*:(\d+):/gm,
  )) {
    users[uid] ??= name;
  }
  return { ...USUAL_MACHINE, release: release ?? null, users };
}
