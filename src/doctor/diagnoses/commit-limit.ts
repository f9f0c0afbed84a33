import { formatBytes } from '../../base/words.js';
import type { Diagnosis } from '../diagnosis.js';
import { isNear } from '../limit.js';
import { ifSeen } from '../unseen.js';

const KBYTES = 'vm.overcommit_kbytes';
const PERCENT = 90;

export const commitLimit: Diagnosis = {
  id: 'commit-limit',
  severity: 'error',
  summary: 'Programs have been promised as much memory as strict accounting allows, or nearly.',
  why: 'With vm.overcommit_memory = 2, allocations fail at the commit limit though memory is free. In the other modes that limit is not enforced. The evidence is Committed_AS and CommitLimit in /proc/meminfo.',
  examine(probe) {
    if (probe.setting('vm.overcommit_memory') !== 2) return undefined;
    const level = (name: string): number => probe.level(`meminfo:${name}`);
    const [committed, limit] = [level('Committed_AS'), level('CommitLimit')];
    if (!isNear(committed, limit)) return undefined;
    const isFixed = Boolean(ifSeen(() => probe.setting(KBYTES)));
    const key = isFixed ? KBYTES : 'vm.overcommit_ratio';
    const memory =
      level('MemTotal') - (ifSeen(() => level('HugePages_Total') * level('Hugepagesize')) ?? 0);
    const higher = memory * (PERCENT / 100) + level('SwapTotal');
    const change = {
      settings: { [key]: isFixed ? Math.floor((memory * PERCENT) / 100 / 1024) : PERCENT },
      reason: `programs may then have the swap and ${PERCENT}% of the memory, which leaves the rest to the kernel`,
      memoryBytes: Math.round(higher - limit),
    };
    return {
      key,
      severity: committed >= limit ? 'error' : 'warning',
      message: `${formatBytes(committed)} of ${formatBytes(limit)} is committed`,
      evidence: { Committed_AS: committed, CommitLimit: limit },
      change: higher > limit * 1.05 ? change : undefined,
      elsewhere: 'more swap raises the limit too, as does more memory',
    };
  },
};
