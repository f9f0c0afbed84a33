import { formatEndpoint } from '../../procfs/net/address.js';
import type { Diagnosis } from '../diagnosis.js';
import { isNear, judgeLimit } from '../limit.js';
import { ifSeen } from '../unseen.js';
import { ACCEPTED, weigh } from '../weigh.js';

const KEY = 'net.core.somaxconn';
const USUAL = 4096;

export const acceptQueue: Diagnosis = {
  id: 'accept-queue',
  severity: 'error',
  summary: 'Connections were dropped because a listener had not accepted the earlier ones.',
  why: "A listener's queue holds the lower of net.core.somaxconn and the backlog that the program gave to listen(). While it is full, clients wait and try again. The evidence is ListenOverflows. A higher somaxconn helps only a program that asks for more, and only after it listens anew.",
  examine(probe) {
    const losses = weigh(probe, {
      counters: ['netstat:TcpExt.ListenOverflows'],
      what: 'a connection attempt met a full accept queue',
      against: ACCEPTED,
    });
    if (!losses) return undefined;
    const limit = probe.setting(KEY);
    const [fullest] = (ifSeen(() => probe.tcpSockets()) ?? [])
      .filter(({ state, rxQueue }) => state === 'LISTEN' && rxQueue > 0)
      .sort((a, b) => b.rxQueue - a.rxQueue);
    const waiting = fullest?.rxQueue ?? 0;
    const where = fullest
      ? `; ${waiting} wait at ${formatEndpoint(fullest.localAddress, fullest.localPort)}`
      : '';
    const sign = {
      ...losses,
      message: losses.message + where,
      evidence: { ...losses.evidence, waiting, limit },
    };
    if (limit >= USUAL && !isNear(waiting, limit)) {
      const elsewhere = `the key allows ${limit}, and no queue is near that: raise the program's own listen backlog (Send-Q in ss -ltn), or make it accept sooner`;
      return { ...sign, key: KEY, elsewhere };
    }
    return judgeLimit(probe, {
      key: KEY,
      losses: sign,
      atLeast: USUAL,
      atMost: 65_535,
      bytesEach: 3072,
      elsewhere:
        'restart the program, whose own listen backlog must be as high (Send-Q in ss -ltn)',
    });
  },
};
