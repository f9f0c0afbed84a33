import type { Backend } from '../backends/backend.js';
import { attempt } from '../base/errors.js';
import { isAtLeast } from '../kernel/machine.js';
import type { Topic } from './topic.js';

/** In a snapshot, the topics that the machine itself lacked, one a line. */
export const ABSENT_TOPICS = 'run/sysknob/absent-topics';

/** Whether a topic that the target lacks was missing from the machine, not just from a copy. */
export function isAbsentFromMachine(backend: Backend, { name }: Topic): boolean {
  if (backend.host) return true;
  return (
    attempt(() => backend.read(ABSENT_TOPICS))
      ?.split(/\r?\n/)
      .includes(name) ?? false
  );
}

/** Why the target lacks a topic, and what to do about it. */
export function explainAbsence(backend: Backend, topic: Topic): string {
  const { module, absence, removed } = topic;
  if (removed && isAtLeast(backend.machine().release, removed.release)) {
    const successor = removed.successor ? `; show ${removed.successor} instead` : '';
    return `removed from Linux in ${removed.release}${successor}`;
  }
  const causes = [module && `the module ${module} is not loaded (modprobe ${module})`, absence];
  const cause = causes.filter(Boolean).join(', or ');
  if (isAbsentFromMachine(backend, topic)) return cause || 'this kernel does not provide it';
  const condition = module ? `, with the module ${module} loaded` : '';
  return `not captured in this snapshot; take one with "sysknob snapshot --all" as root${condition}`;
}
