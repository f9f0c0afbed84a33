import type { Diagnosis, Observation } from '../diagnosis.js';
import { judgeLimit, noLessThan } from '../limit.js';
import type { Probe } from '../probe.js';
import { weigh } from '../weigh.js';

export const neighbourTable: Diagnosis = {
  id: 'neighbour-table',
  severity: 'error',
  summary: 'The ARP or IPv6 neighbour table is full, or nearly so.',
  why: 'Nothing can then be sent to a further neighbour. All network namespaces share the table, so hosts of many containers reach the limit first. The evidence is entries and table_fulls in /proc/net/stat/arp_cache and ndisc_cache.',
  examine(probe) {
    const hasIpv6 = probe.view.names('proc/sys/net/ipv6').length > 0;
    return [
      probe.part(() => examineTable(probe, 'ipv4', 'arp')),
      hasIpv6 ? probe.part(() => examineTable(probe, 'ipv6', 'ndisc')) : undefined,
    ];
  },
};

function examineTable(
  probe: Probe,
  family: string,
  source: 'arp' | 'ndisc',
): Observation | undefined {
  const threshold = `net.${family}.neigh.default.gc_thresh`;
  const key = `${threshold}3`;
  const limit = probe.setting(key);
  const amount = probe.level(`${source}:entries`);
  const losses = probe.part(() =>
    weigh(probe, {
      counters: [`${source}:table_fulls`],
      what: 'a new neighbour met a full table',
      against: { counters: [`${source}:allocs`], what: 'entries made' },
    }),
  );
  // Permanent entries are counted, but not against the limit. Only they can take a table past it.
  if (amount > limit && !losses) return undefined;
  return judgeLimit(probe, {
    key,
    losses,
    usage: { name: 'entries', amount, what: 'neighbour entries are in use' },
    atLeast: 1024,
    bytesEach: 512,
    alongWith: (value) => noLessThan(probe, `${threshold}2`, Math.floor(value / 2)),
  });
}
