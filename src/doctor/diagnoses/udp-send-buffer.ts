import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit, noLessThan } from '../limit.js';
import { weigh } from '../weigh.js';

export const udpSendBuffer: Diagnosis = {
  id: 'udp-send-buffer',
  severity: 'warning',
  summary: "Datagrams could not be sent because a socket's send buffer was full.",
  why: "A program that does not wait for room gets an error, and may drop the datagram. The evidence is SndbufErrors, which also counts datagrams that the interface's queue had no room for.",
  examine(probe) {
    const losses = weigh(probe, {
      counters: ['snmp:Udp.SndbufErrors', 'snmp6:Udp6SndbufErrors'],
      what: 'a datagram found no room to be sent',
      against: { counters: ['snmp:Udp.OutDatagrams', 'snmp6:Udp6OutDatagrams'], what: 'sent' },
    });
    return (
      losses &&
      judgeLimit(probe, {
        key: 'net.core.wmem_default',
        losses: { ...losses, severity: 'warning' },
        atLeast: 2 ** 20,
        atMost: 2 ** 24,
        bytesEach: 1,
        alongWith: (value) => noLessThan(probe, 'net.core.wmem_max', value),
        elsewhere:
          "the cost is for each socket; restart the program; if tc -s qdisc shows drops, the interface's queue is the limit",
      })
    );
  },
};
