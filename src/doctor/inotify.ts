/** The kernel counts inotify instances and watches for each user, and shows neither total. */
import type { Usage } from './limit.js';
import type { Probe } from './probe.js';
import { inotifyDescriptors, type Process } from './processes.js';
import { sum } from './weigh.js';

interface Instance {
  readonly holder: Process;
  readonly watches: number;
}

const known = new WeakMap<Process, number[] | undefined>();

function instancesByUser(probe: Probe): Map<number, Instance[]> {
  const byUser = new Map<number, Map<string, Instance>>();
  const holders = probe.eachProcess('descriptors', (process) => {
    if (!known.has(process)) known.set(process, inotifyDescriptors(probe.backend, process));
    return known.get(process);
  });
  for (const [holder, fds] of holders) {
    const uid = fds.length > 0 ? holder.files.status()?.numbers('Uid')?.[1] : undefined;
    if (uid === undefined) continue;
    const instances = byUser.get(uid) ?? new Map<string, Instance>();
    byUser.set(uid, instances);
    for (const fd of fds) {
      const watches = holder.files.parsed(
        `fdinfo/${fd}`,
        (text) => text.match(/^inotify .*/gm) ?? [],
      );
      // A forked child has its parent's instance: the same descriptor, with the same watches.
      const family = holder.files.stat()?.processGroup ?? holder.files.pid;
      const id = `${family} ${fd} ${watches?.length ?? 0} ${watches?.[0] ?? ''}`;
      if (!instances.has(id)) instances.set(id, { holder, watches: watches?.length ?? 0 });
    }
  }
  return new Map(Array.from(byUser, ([uid, instances]) => [uid, [...instances.values()]]));
}

/** The use of the user who has most. */
export function inotifyUsage(probe: Probe, name: 'instances' | 'watches'): Usage | undefined {
  const usages = Array.from(instancesByUser(probe), ([uid, instances]): Usage => {
    const shares = new Map<string, number>();
    for (const { holder, watches } of instances)
      shares.set(
        holder.label,
        (shares.get(holder.label) ?? 0) + (name === 'watches' ? watches : 1),
      );
    const [label, most] = [...shares].reduce((a, b) => (b[1] > a[1] ? b : a));
    const user = probe.backend.machine().users[uid] ?? `user ${uid}`;
    const what = `inotify ${name} of ${user} are in use, ${most} of them by ${label}`;
    return { name, amount: sum(shares.values()), what };
  });
  return usages.sort((a, b) => b.amount - a.amount)[0];
}
