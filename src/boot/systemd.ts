/** Asking the running systemd, on a target that has one. */
import type { Backend } from '../backends/backend.js';
import { UNIT } from './unit.js';

/** What `systemctl` printed, or why it failed. Undefined if no systemd runs, as in a chroot. */
export async function systemctl(
  backend: Backend,
  ...args: string[]
): Promise<{ output: string } | { error: string } | undefined> {
  if (!backend.stat('run/systemd/system')) return undefined;
  const result = await backend.host?.run('systemctl', args);
  if (!result) return undefined;
  return result.exitCode === 0
    ? { output: result.stdout }
    : { error: `systemctl ${args[0] ?? ''} failed: ${result.stderr.split('\n')[0] ?? ''}` };
}

export interface LastRun {
  /** `none` if it has not run since boot; `skipped` where `/proc/sys` is read-only. */
  readonly outcome: 'succeeded' | 'failed' | 'running' | 'skipped' | 'none';
  /** systemd's word for it, such as `exit-code` or `timeout`. */
  readonly result: string | null;
  readonly exitStatus: number | null;
  readonly time: string | null;
}

/** Null if there is no systemd to ask. */
export async function lastRun(backend: Backend): Promise<LastRun | null> {
  const answer = await systemctl(backend, 'show', UNIT);
  if (!answer || 'error' in answer) return null;
  const property = (name: string): string | null =>
    new RegExp(`^${name}=(?!n/a$)(.+)`, 'm').exec(answer.output)?.[1] ?? null;

  const [result, time] = [property('Result'), property('ExecMainExitTimestamp')];
  const unfinished = { result: null, exitStatus: null, time: null };
  if (property('ActiveState') === 'activating') return { outcome: 'running', ...unfinished };
  if (result === 'success' && time === null) {
    const wasSkipped =
      property('ConditionTimestamp') !== null && property('ConditionResult') === 'no';
    return { outcome: wasSkipped ? 'skipped' : 'none', ...unfinished };
  }
  const outcome = result === 'success' ? 'succeeded' : 'failed';
  return { outcome, result, exitStatus: Number(property('ExecMainStatus')), time };
}
