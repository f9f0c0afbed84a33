import { valueOf } from '../../kernel/model/verdict.js';
import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit } from '../limit.js';
import { PACKETS, weigh } from '../weigh.js';

const KEY = 'net.netfilter.nf_conntrack_max';

export const conntrackTable: Diagnosis = {
  id: 'conntrack-table',
  severity: 'error',
  summary: 'The table of tracked connections is full, or nearly so.',
  why: 'When it is full, the kernel evicts connections that have had no reply, and then drops the first packet of each new one. The evidence is nf_conntrack_count, and drop and early_drop in /proc/net/stat/nf_conntrack.',
  examine(probe) {
    // Without the module, nothing is tracked.
    if (valueOf(probe.view, KEY) === undefined && probe.view.names('proc/sys/net/core').length > 0)
      return undefined;
    if (probe.setting(KEY) === 0) return undefined;
    return judgeLimit(probe, {
      key: KEY,
      usage: probe.part(() => ({
        name: 'nf_conntrack_count',
        amount: probe.setting('net.netfilter.nf_conntrack_count'),
        what: 'connections are tracked',
      })),
      losses: probe.part(() =>
        weigh(probe, {
          counters: ['conntrack:drop', 'conntrack:early_drop'],
          what: 'a connection was dropped or evicted',
          against: PACKETS,
        }),
      ),
      atLeast: 65_536,
      bytesEach: 320,
      elsewhere:
        'a notrack rule exempts traffic that needs no tracking; the boot sets this key only if modules-load.d lists nf_conntrack',
    });
  },
};
