import type { Diagnosis } from '../diagnosis.js';
import { isNear, noLessThan } from '../limit.js';
import type { Probe } from '../probe.js';
import { ifSeen } from '../unseen.js';
import { ACCEPTED, weigh } from '../weigh.js';

const COOKIES = 'net.ipv4.tcp_syncookies';
const BACKLOG = 'net.ipv4.tcp_max_syn_backlog';
const DROPS = 'netstat:TcpExt.TCPReqQFullDrop';
const USUAL = 4096;

export const synQueue: Diagnosis = {
  id: 'syn-queue',
  severity: 'error',
  summary: 'A listener had no room for more half-open connections.',
  why: 'The kernel then answers with SYN cookies, or drops the request if those are off. The queue is as long as the accept queue; without cookies, it also ends at three quarters of tcp_max_syn_backlog. The evidence is TCPReqQFullDrop and TCPReqQFullDoCookies, or ListenDrops while that many connections are half open.',
  examine(probe) {
    const cookies = ifSeen(() => probe.setting(COOKIES));
    const full = weigh(probe, {
      // At 2, every connection gets a cookie.
      counters: cookies === 2 ? [DROPS] : [DROPS, 'netstat:TcpExt.TCPReqQFullDoCookies'],
      what: 'a connection attempt met a full SYN queue',
      against: ACCEPTED,
    });
    const losses = full ?? (cookies === 0 ? droppedAtBacklog(probe) : undefined);
    if (!losses) return undefined;
    const settings = {
      ...noLessThan(probe, 'net.core.somaxconn', USUAL),
      ...noLessThan(probe, BACKLOG, USUAL),
      ...noLessThan(probe, COOKIES, 1),
    };
    const [key] = Object.keys(settings);
    const reason = `room for ${USUAL} half-open connections, and cookies for any beyond that`;
    return {
      ...losses,
      // A client that gets a cookie still connects.
      severity: cookies ? 'warning' : losses.severity,
      key: key ?? 'net.core.somaxconn',
      change: key === undefined ? undefined : { settings, reason, memoryBytes: USUAL * 320 },
      elsewhere:
        "raise the program's own listen backlog, which caps this queue too, and restart it; against a SYN flood, filter upstream",
    };
  },
};

/** These drops have no counter of their own, and `ListenDrops` alone has many causes. */
function droppedAtBacklog(probe: Probe): ReturnType<typeof weigh> {
  const losses = weigh(probe, {
    counters: ['netstat:TcpExt.ListenDrops'],
    except: ['netstat:TcpExt.ListenOverflows'],
    what: 'a connection attempt was dropped for want of SYN cookies',
    against: ACCEPTED,
  });
  if (!losses) return undefined;
  const halfOpen = probe.tcpSockets().filter(({ state }) => state.endsWith('SYN_RECV')).length;
  if (!isNear(halfOpen, probe.setting(BACKLOG) * 0.75)) return undefined;
  return { ...losses, evidence: { ...losses.evidence, halfOpen } };
}
