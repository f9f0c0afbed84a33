import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit } from '../limit.js';
import { ifSeen } from '../unseen.js';
import { weigh } from '../weigh.js';

export const udpMemory: Diagnosis = {
  id: 'udp-memory',
  severity: 'error',
  summary: 'All UDP sockets together have used up their memory, or nearly so.',
  why: 'Above the first number of udp_mem, which counts pages, a socket gets little more than udp_rmem_min, and further datagrams are dropped. The evidence is mem in /proc/net/sockstat, and MemErrors.',
  examine: (probe) =>
    judgeLimit(probe, {
      key: 'net.ipv4.udp_mem',
      scalesFields: true,
      usage: {
        name: 'mem',
        amount: probe.level('sockstat:UDP.mem'),
        what: 'pages of UDP memory are in use',
      },
      // The counter came with Linux 5.11.
      losses: ifSeen(() =>
        weigh(probe, {
          counters: ['snmp:Udp.MemErrors', 'snmp6:Udp6MemErrors'],
          what: 'a datagram was dropped for want of memory',
          against: { counters: ['snmp:Udp.InDatagrams', 'snmp6:Udp6InDatagrams'], what: 'read' },
        }),
      ),
      atLeast: 4096,
      bytesEach: probe.backend.machine().pageSize,
      elsewhere:
        "look in ss -uam for a program that does not read; a cgroup's memory.max causes these drops too",
    }),
};
