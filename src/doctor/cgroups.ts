/** The cgroups (version 2) in which the OOM killer has been at work. */
import type { Backend } from '../backends/backend.js';
import { attempt } from '../base/errors.js';
import { parseVmstat } from '../procfs/vmstat.js';
import { ifSeen, readParsed } from './unseen.js';

export const CGROUP_ROOT = 'sys/fs/cgroup';

export interface CgroupKills {
  /** Such as `/system.slice/db.service`. */
  readonly cgroup: string;
  /** The file that says so. */
  readonly path: string;
  /** How often it, or a cgroup below it, reached its own `memory.max`. */
  readonly limitHits: number;
}

/** Parents come first. Their counts include their children's, so a branch without kills is skipped. */
export function* cgroupsWithKills(backend: Backend, parent = ''): Generator<CgroupKills> {
  for (const { name, kind } of attempt(() => backend.list(CGROUP_ROOT + parent)) ?? []) {
    if (kind !== 'directory') continue;
    const cgroup = `${parent}/${name}`;
    const path = `${CGROUP_ROOT}${cgroup}/memory.events`;
    const events = ifSeen(() => readParsed(backend, path, parseVmstat));
    if (!(Number(events?.oom_kill) > 0)) continue;
    yield { cgroup, path, limitHits: Number(events?.oom ?? 0) };
    yield* cgroupsWithKills(backend, cgroup);
  }
}
