import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit, noLessThan } from '../limit.js';
import { countsOf, PACKETS, sum } from '../weigh.js';

const KEY = 'net.core.netdev_budget';
const FEWEST = 100;

export const softnetSqueeze: Diagnosis = {
  id: 'softnet-squeeze',
  severity: 'warning',
  summary: 'The kernel often stops receiving packets with work left over.',
  why: "One round of receiving ends after netdev_budget packets or netdev_budget_usecs. Nothing is lost by that alone, but packets wait longer, and the card's ring can overflow. A few squeezes are normal, so it takes one for every 1000 packets, and one a minute. The evidence is the third column of /proc/net/softnet_stat.",
  examine(probe) {
    const squeezes = probe.count('softnet:time_squeeze');
    const processed = probe.count('softnet:processed');
    // On a busy machine `processed` has wrapped, and IP's own counters have not.
    const packets = Math.max(processed, sum(Object.values(countsOf(probe, PACKETS.counters))));
    const { seconds = 0, words } = probe.period;
    if (squeezes < Math.max(FEWEST, packets / 1000, seconds / 60)) return undefined;
    return judgeLimit(probe, {
      key: KEY,
      losses: {
        severity: 'warning',
        message: `receiving was cut short ${squeezes} times ${words}, against ${packets} packets`,
        evidence: { time_squeeze: squeezes, processed },
      },
      atLeast: 300,
      atMost: 4800,
      bytesEach: 0,
      // The time for each packet stays as in the kernel's first defaults: 2000 microseconds for 300.
      alongWith: (value) => noLessThan(probe, `${KEY}_usecs`, Math.ceil(value / 300) * 2000),
      elsewhere:
        'longer rounds delay the programs on that CPU; more receive queues or RPS spread the work',
    });
  },
};
