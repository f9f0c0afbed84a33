import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit } from '../limit.js';
import { CONNECTIONS, weigh } from '../weigh.js';

export const tcpMemory: Diagnosis = {
  id: 'tcp-memory',
  severity: 'error',
  summary: 'All TCP sockets together are short of memory, or nearly so.',
  why: 'Above the second number of tcp_mem, which counts pages, the kernel shrinks buffers and transfers slow down. Above the third it drops packets and resets connections. The evidence is mem in /proc/net/sockstat, and TCPMemoryPressures.',
  examine: (probe) =>
    judgeLimit(probe, {
      key: 'net.ipv4.tcp_mem',
      field: 1,
      scalesFields: true,
      usage: {
        name: 'mem',
        amount: probe.level('sockstat:TCP.mem'),
        what: 'pages of TCP memory are in use',
      },
      losses: probe.part(() =>
        weigh(probe, {
          counters: ['netstat:TcpExt.TCPMemoryPressures'],
          what: 'memory pressure began',
          against: CONNECTIONS,
        }),
      ),
      atLeast: 8192,
      bytesEach: probe.backend.machine().pageSize,
      elsewhere: 'look in ss -tm for a program that does not read its sockets',
    }),
};
