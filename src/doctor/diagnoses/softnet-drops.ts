import { amountOf } from '../../kernel/evidence/quantities.js';
import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit } from '../limit.js';
import { weigh } from '../weigh.js';

export const softnetDrops: Diagnosis = {
  id: 'softnet-drops',
  severity: 'error',
  summary: "Packets were dropped because a CPU's input queue was full.",
  why: 'Packets from veth and loopback devices, from some tunnels and from RPS wait in that queue. A longer one absorbs bursts, but not a steady overload. The evidence is the second column of /proc/net/softnet_stat.',
  examine: (probe) =>
    judgeLimit(probe, {
      key: 'net.core.netdev_max_backlog',
      losses: weigh(probe, {
        counters: ['softnet:dropped'],
        what: 'a packet met a full input queue',
        against: { counters: ['softnet:processed'], what: 'processed' },
      }),
      atLeast: 1000,
      atMost: 65_536,
      bytesEach: 2048 * (amountOf(probe.view, 'cpus')?.amount ?? 1),
      elsewhere: 'if one CPU is always busy, spread the traffic with more receive queues or RPS',
    }),
};
