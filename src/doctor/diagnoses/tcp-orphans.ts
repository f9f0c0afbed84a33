import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit } from '../limit.js';
import { ifSeen } from '../unseen.js';
import { CONNECTIONS, weigh } from '../weigh.js';

export const tcpOrphans: Diagnosis = {
  id: 'tcp-orphans',
  severity: 'error',
  summary: 'Too many connections that their programs have closed are still ending.',
  why: "Beyond tcp_max_orphans the kernel resets them, and their unsent data is lost. The evidence is orphan in /proc/net/sockstat, and TCPAbortOnMemory where TCP has not been short of memory, which is that counter's other cause.",
  examine(probe) {
    const losses = probe.part(() => {
      const isShortOfMemory =
        probe.count('netstat:TcpExt.TCPMemoryPressures') > 0 ||
        probe.level('sockstat:TCP.mem') >
          (ifSeen(() => probe.fields('net.ipv4.tcp_mem')[1]) ?? Infinity);
      return isShortOfMemory
        ? undefined
        : weigh(probe, {
            counters: ['netstat:TcpExt.TCPAbortOnMemory'],
            what: 'a closed connection was reset',
            against: CONNECTIONS,
          });
    });
    return judgeLimit(probe, {
      key: 'net.ipv4.tcp_max_orphans',
      losses,
      usage: {
        name: 'orphan',
        amount: probe.level('sockstat:TCP.orphan'),
        what: 'orphaned sockets exist',
      },
      atLeast: 1024,
      bytesEach: 65_536,
      elsewhere: 'orphans pile up when peers stop reading or vanish',
    });
  },
};
