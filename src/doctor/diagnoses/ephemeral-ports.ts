import { valueOf } from '../../kernel/model/verdict.js';
import { formatEndpoint } from '../../procfs/net/address.js';
import type { InetSocket } from '../../procfs/net/sockets.js';
import type { Change, Diagnosis } from '../diagnosis.js';
import { isNear, nearness } from '../limit.js';
import type { Probe } from '../probe.js';
import { mostToOnePeer } from '../tcp-peers.js';
import { ifSeen } from '../unseen.js';
import { sum } from '../weigh.js';

const RANGE = 'net.ipv4.ip_local_port_range';
const REUSE = 'net.ipv4.tcp_tw_reuse';

/** Most services listen below this. */
const LOWEST = 16_384;
const USUAL = [32_768, 60_999] as const;

export const ephemeralPorts: Diagnosis = {
  id: 'ephemeral-ports',
  severity: 'error',
  summary: 'The local ports for connections to one destination are used up, or nearly so.',
  why: 'Each connection from one address to one address and port needs a local port of its own, until its TIME-WAIT ends. When none is left, connect() fails with EADDRNOTAVAIL. Other destinations use the same ports again, so the total does not matter. The evidence is the table of TCP sockets.',
  examine(probe) {
    const [low = 0, high = 0] = probe.fields(RANGE);
    const reserved = reservedPorts(probe);
    const isUsable = (port: number): boolean => port >= low && port <= high && !reserved.has(port);
    const usable =
      high - low + 1 - [...reserved].filter((port) => port >= low && port <= high).length;
    if (!isNear(sum(probe.tcpTables(mostToOnePeer)), usable)) return undefined;
    const sockets = probe.tcpSockets();
    const busiest = busiestDestination(
      probe,
      sockets.filter(({ localPort, remotePort }) => remotePort !== 0 && isUsable(localPort)),
    );
    const [first] = busiest;
    const sign =
      first &&
      nearness(
        {
          name: 'ports',
          amount: busiest.length,
          what: `local ports are taken by connections to ${formatEndpoint(first.remoteAddress, first.remotePort)}`,
        },
        usable,
      );
    if (!sign) return undefined;
    const timeWait = busiest.filter(({ state }) => state === 'TIME_WAIT').length;
    const listening = sockets.flatMap(({ state, localPort }) =>
      state === 'LISTEN' && !reserved.has(localPort) ? localPort : [],
    );
    return {
      ...sign,
      key: RANGE,
      evidence: { ...sign.evidence, timeWait },
      change:
        widen(probe, low, high, listening) ??
        (timeWait > busiest.length / 2 ? reuse(probe) : undefined),
      elsewhere:
        'have the program keep and reuse its connections, or give either end more addresses',
    };
  },
};

function reservedPorts(probe: Probe): Set<number> {
  const ports = new Set<number>();
  const list = valueOf(probe.view, 'net.ipv4.ip_local_reserved_ports') ?? '';
  for (const [, first, last = first] of list.matchAll(/(\d{1,5})(?:-(\d{1,5}))?/g))
    for (let port = Number(first); port <= Number(last); port++) ports.add(port);
  return ports;
}

const hasTimestamps = (probe: Probe): boolean =>
  ifSeen(() => probe.setting('net.ipv4.tcp_timestamps')) !== 0;

/** Sockets in TIME-WAIT that a new connection may take over are left out. */
function busiestDestination(probe: Probe, sockets: readonly InetSocket[]): InetSocket[] {
  const mode = hasTimestamps(probe) ? ifSeen(() => probe.setting(REUSE)) : 0;
  const groups = new Map<string, InetSocket[]>();
  let busiest: InetSocket[] = [];
  for (const socket of sockets) {
    const { state, localAddress, remoteAddress, remotePort } = socket;
    if (
      state === 'TIME_WAIT' &&
      (mode === 1 || (mode === 2 && /^(?:::ffff:)?127\.|^::1$/.test(remoteAddress)))
    )
      continue;
    // An IPv6 socket that talks IPv4 takes from the same ports.
    const id = `${localAddress} ${remoteAddress} ${remotePort}`.replaceAll('::ffff:', '');
    const group = groups.get(id) ?? [];
    if (group.push(socket) === 1) groups.set(id, group);
    if (group.length > busiest.length) busiest = group;
  }
  return busiest;
}

/** It stops short of the ports that services listen on. Undefined if that gains little. */
function widen(
  probe: Probe,
  low: number,
  high: number,
  listening: readonly number[],
): Change | undefined {
  const size = high - low + 1;
  const [least, most] = size < (USUAL[1] - USUAL[0]) / 2 ? USUAL : [LOWEST, 65_535];
  const unprivileged = ifSeen(() => probe.setting('net.ipv4.ip_unprivileged_port_start')) ?? 0;
  const from = listening.reduce(
    (bound, port) => (port < low ? Math.max(bound, port + 1) : bound),
    Math.min(low, Math.max(least, unprivileged)),
  );
  const to = listening.reduce(
    (bound, port) => (port > high ? Math.min(bound, port - 1) : bound),
    Math.max(high, most),
  );
  if (isNear(size, to - from + 1)) return undefined;
  return {
    settings: { [RANGE]: `${from} ${to}` },
    reason: `${to - from + 1} ports, and no further one that a service listens on`,
    memoryBytes: (to - from + 1 - size) * 3072,
  };
}

function reuse(probe: Probe): Change | undefined {
  if (!hasTimestamps(probe)) return undefined;
  return {
    settings: { [REUSE]: 1 },
    reason: 'most of the ports are in TIME-WAIT, which new connections can then take over',
    memoryBytes: 0,
  };
}
