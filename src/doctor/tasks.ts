/** What the limits on process ids and on threads have in common. */
import { amountOf } from '../kernel/evidence/quantities.js';
import type { Usage } from './limit.js';
import type { Probe } from './probe.js';
import { Unseen } from './unseen.js';

/** A kernel stack and the task's own record. */
export const TASK_BYTES = 24 * 1024;

export const OTHER_TASK_LIMITS =
  "a program is also held by its nproc limit, and by its cgroup's pids.max (TasksMax= in a unit)";

export function taskUsage(probe: Probe, what: string): Usage {
  const tasks = amountOf(probe.view, 'tasks');
  if (!tasks) throw new Unseen('it does not show /proc/loadavg');
  return { name: 'tasks', amount: tasks.amount, what };
}
