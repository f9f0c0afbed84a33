import { counted, someOf } from '../../base/words.js';
import type { Diagnosis } from '../diagnosis.js';
import { ifSeen } from '../unseen.js';

const MONTH = 30 * 86_400;

export const oomKills: Diagnosis = {
  id: 'oom-kills',
  severity: 'warning',
  summary: 'The kernel has killed processes for want of memory.',
  why: 'Either a cgroup reached its own limit, or the whole machine ran out. No key makes more memory. The evidence is oom_kill in /proc/vmstat, and the memory.events of the cgroups. Less than one kill a month since boot is not reported.',
  examine(probe) {
    const kills = probe.count('vmstat:oom_kill');
    const { start, seconds = 0, words } = probe.period;
    if (kills === 0 || (!start && seconds / kills > MONTH)) return undefined;
    const atLimit = [...(ifSeen(() => probe.counts('cgroups')) ?? [])].flatMap(([cgroup, hits]) =>
      hits > 0 ? cgroup : [],
    );
    // A parent's count includes its children's.
    const cgroups = atLimit.filter(
      (parent) => !atLimit.some((each) => each.startsWith(`${parent}/`)),
    );
    return {
      key: null,
      severity: start ? 'error' : 'warning',
      message: `the OOM killer ended ${counted(kills, 'process', 'processes')} ${words}`,
      evidence: { oom_kill: kills },
      elsewhere:
        cgroups.length > 0
          ? `the cgroup ${someOf(cgroups)} reached its own limit: raise its memory.max (MemoryMax= in a unit, or a container's memory limit)`
          : "journalctl -k -g oom-kill tells whether a cgroup's limit was reached; if not, the machine needs more memory or swap, or less to run",
    };
  },
};
