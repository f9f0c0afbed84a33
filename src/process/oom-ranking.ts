import type { Backend } from '../backends/backend.js';
import { peekValue } from '../sysctl/read.js';
import { type ProcessRecord, readProcesses } from './fields.js';
import { ownPid } from './files.js';
import { selectPids } from './select.js';
import { sortProcesses } from './sort.js';

export const OOM_FIELDS = [
  ...(['name', 'uid', 'user', 'kernelThread', 'rssBytes', 'swapBytes'] as const),
  ...(['oomScore', 'oomScoreAdj', 'oomAdj'] as const),
];

export type OomRecord = ProcessRecord<(typeof OOM_FIELDS)[number]>;

/** The OOM killer's candidates, its next victim first. */
export function rankVictims(backend: Backend): OomRecord[] {
  const own = ownPid(backend);
  const candidates = readProcesses(backend, selectPids(backend, {}), OOM_FIELDS).filter(
    ({ pid, kernelThread }) => pid !== own && !kernelThread,
  );
  // `oom_score` is rounded to a thousandth of memory; the kernel itself compares pages.
  return sortProcesses(candidates, [
    { field: 'oomScore', descending: true },
    { field: 'rssBytes', descending: true },
  ]);
}

/** What each value of the keys that govern the OOM killer means. The last covers any higher one. */
const POLICY = {
  'vm.panic_on_oom': [
    'a process is killed',
    'the kernel panics instead, unless only a cgroup or cpuset ran out',
    'the kernel always panics instead',
  ],
  'vm.oom_kill_allocating_task': [
    'the highest score is killed',
    'the process that asked for memory is killed, whatever its score',
  ],
  'vm.overcommit_memory': [
    'heuristic overcommit: only absurd requests are refused',
    'always overcommit: no request is refused',
    'no overcommit: requests past the commit limit are refused',
  ],
};

export interface PolicySetting {
  readonly key: string;
  readonly value: string | null;
  readonly meaning: string | null;
}

export function readOomPolicy(backend: Backend): PolicySetting[] {
  return Object.entries(POLICY).map(([key, meanings]) => {
    const value = peekValue(backend, key)?.trim() ?? null;
    const index = Math.min(parseInt(value ?? ''), meanings.length - 1);
    return { key, value, meaning: meanings[index] ?? null };
  });
}
