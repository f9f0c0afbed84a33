import { formatEndpoint } from '../../procfs/net/address.js';
import { parseDatagram, parseDatagram6 } from '../../procfs/net/sockets.js';
import type { Diagnosis } from '../diagnosis.js';
import { judgeLimit, noLessThan } from '../limit.js';
import { ifSeen } from '../unseen.js';
import { weigh } from '../weigh.js';

export const udpReceiveBuffer: Diagnosis = {
  id: 'udp-receive-buffer',
  severity: 'error',
  summary: "Datagrams were dropped because a socket's receive buffer was full.",
  why: 'A socket gets rmem_default, unless its program asks for a size, which rmem_max caps. A larger buffer absorbs bursts, but does not help a program that always reads too slowly. The evidence is RcvbufErrors, and the drops of each socket.',
  examine(probe) {
    const losses = weigh(probe, {
      counters: ['snmp:Udp.RcvbufErrors', 'snmp6:Udp6RcvbufErrors'],
      what: 'a datagram met a full receive buffer',
      against: { counters: ['snmp:Udp.InDatagrams', 'snmp6:Udp6InDatagrams'], what: 'read' },
    });
    if (!losses) return undefined;
    const [worst] = [
      ifSeen(() => probe.table('proc/net/udp', parseDatagram)),
      ifSeen(() => probe.table('proc/net/udp6', parseDatagram6)),
    ]
      .flatMap((sockets) => sockets?.filter(({ drops }) => drops) ?? [])
      .sort((a, b) => Number(b.drops) - Number(a.drops));
    const where = worst
      ? `; the socket at ${formatEndpoint(worst.localAddress, worst.localPort)} has dropped most`
      : '';
    return judgeLimit(probe, {
      key: 'net.core.rmem_default',
      losses: { ...losses, message: losses.message + where },
      atLeast: 2 ** 20,
      atMost: 2 ** 24,
      bytesEach: 1,
      alongWith: (value) => noLessThan(probe, 'net.core.rmem_max', value),
      elsewhere:
        'the cost is for each socket; restart the program, and if it sets SO_RCVBUF itself, raise that',
    });
  },
};
