/** Harm that depends on several keys and on what the machine is doing. */
import { counted, formatBytes, listed, someOf } from '../../base/words.js';
import { parseIpv6Route, parseRoute, type Route } from '../../procfs/net/route.js';
import { parseTcp, parseTcp6 } from '../../procfs/net/sockets.js';
import { childKey, interfaceOf, withInterface } from '../key.js';
import type { SituationHarm } from '../keys/behaviour.js';
import { inRanges } from '../model/ranges.js';
import { integersIn, numberOf, valueOf } from '../model/verdict.js';
import type { KernelView } from '../prediction.js';
import { memoryFigure } from './memory.js';

export interface Situation {
  /** A clause for a report. */
  readonly evidence: string;
  /** Lines that avert it, to go before the harmful one. */
  readonly remedy?: readonly string[];
}

/** Gets the machine as it is once `key` has been set. */
type Detector = (view: KernelView, key: string) => Situation | undefined;

/** The limit is reckoned as in the kernel's `vm_commit_limit`. */
const commitLimit: Detector = (view) => {
  const [memory, committed, swap, hugePages = 0, hugePageSize = 0] = [
    ...['MemTotal', 'Committed_AS', 'SwapTotal'],
    ...['HugePages_Total', 'Hugepagesize'],
  ].map((name) => memoryFigure(view, name));
  const fixed = numberOf(view, 'vm.overcommit_kbytes');
  const ratio = numberOf(view, 'vm.overcommit_ratio');
  if (!memory || !committed || swap === undefined || (!fixed && ratio === undefined)) return;
  const share = ((memory - hugePages * hugePageSize) * Number(ratio)) / 100;
  const limit = swap + (fixed ? Number(fixed) * 1024 : share);
  if (limit >= committed) return undefined;
  return {
    evidence: `the commit limit becomes ${formatBytes(limit)}, and ${formatBytes(committed)} is committed already`,
  };
};

/** An interface takes advertisements at `accept_ra = 2`, and at 1 only while it is no router. */
const advertisedRoute: Detector = (view, key) => {
  if (interfaceOf(key) === 'default') return undefined;
  const names = parseIpv6Route(view.peek('proc/net/ipv6_route') ?? '')
    .value.filter(({ prefixLength, flags }) => prefixLength === 0 && flags.includes('ADDRCONF'))
    .map((route) => childKey('', route.interface ?? ''));
  const acceptRa = (name: string): string => `net.ipv6.conf.${name}.accept_ra`;
  const losers = [...new Set(names)].filter((name) => {
    const mode = numberOf(view, acceptRa(name));
    // Turning forwarding on anywhere purges such routes everywhere (`rt6_purge_dflt_routers`).
    if (key.endsWith('.forwarding')) return mode === 1n;
    const isRouter = Boolean(numberOf(view, `net.ipv6.conf.${name}.forwarding`));
    return interfaceOf(key) === name && (mode === 0n || (mode === 1n && isRouter));
  });
  if (losers.length === 0) return undefined;
  return {
    evidence: `the IPv6 default route on ${listed(losers, 'and')} comes from router advertisements`,
    remedy: key.endsWith('.forwarding') ? losers.map((name) => `${acceptRa(name)} = 2`) : [],
  };
};

const isWayOut = ({ prefixLength, flags }: Route): boolean =>
  prefixLength === 0 && !flags.includes('REJECT');

const onlyRoute: Detector = (view, key) => {
  const ipv4 = view.peek('proc/net/route');
  if (ipv4 === undefined || parseRoute(ipv4).value.some(isWayOut)) return undefined;
  const routes = parseIpv6Route(view.peek('proc/net/ipv6_route') ?? '').value.filter(isWayOut);
  const names = [...new Set(routes.map((route) => childKey('', route.interface ?? '')))];
  const isCause = ['all', ...names].includes(interfaceOf(key) ?? '');
  if (names.length === 0 || !isCause) return undefined;
  if (names.some((name) => !numberOf(view, withInterface(key, name)))) return undefined;
  return { evidence: `the only default route is IPv6's, on ${listed(names, 'and')}` };
};

/** A closed connection keeps its port for a minute, so even a quiet machine can use up this many. */
const FEWEST_PORTS = 100;

const fewPorts: Detector = (view, key) => {
  const [low = 0, high = Infinity] = integersIn(valueOf(view, key))?.map(Number) ?? [];
  const count = high - low + 1;
  return count < FEWEST_PORTS
    ? { evidence: `the range has only ${counted(count, 'port')}` }
    : undefined;
};

/** The stock range starts here. A listener above it has probably been given its port by the kernel. */
const FIRST_USUAL_PORT = 32768;

/** Most of the well-known services above 1023 listen below this port. */
const CROWDED_BELOW = 10_000;

const servicePorts: Detector = (view, key) => {
  const [low = Infinity, high = 0] = integersIn(valueOf(view, key))?.map(Number) ?? [];
  const reserved = valueOf(view, 'net.ipv4.ip_local_reserved_ports');
  if (low >= FIRST_USUAL_PORT || reserved === undefined || /[^\d,-]/.test(reserved)) return;
  const ports = [
    parseTcp(view.peek('proc/net/tcp') ?? ''),
    parseTcp6(view.peek('proc/net/tcp6') ?? ''),
  ]
    .flatMap(({ value }) => value.filter(({ state }) => state === 'LISTEN'))
    .map(({ localPort }) => localPort)
    .filter((port) => low <= port && port <= Math.min(high, FIRST_USUAL_PORT - 1))
    .filter((port) => !inRanges(reserved.replaceAll('-', '..'), BigInt(port)));
  const exposed = [...new Set(ports)].sort((a, b) => a - b).map(String);
  if (exposed.length > 0) {
    const all = [reserved, ...exposed].filter(Boolean).join(',');
    return {
      evidence: `services listen on ${someOf(exposed)}, inside the range`,
      remedy: [`net.ipv4.ip_local_reserved_ports = ${all}`],
    };
  }
  const isBlind = view.peek('proc/net/tcp') === undefined;
  // The kernel lists the reserved ports in order.
  const isCaredFor = Number.parseInt(reserved, 10) < FIRST_USUAL_PORT;
  return isBlind && !isCaredFor && low < CROWDED_BELOW
    ? { evidence: 'the range takes in the usual ports of services, and none of them is reserved' }
    : undefined;
};

export const DETECTORS: Record<SituationHarm['situation'], Detector> = {
  'commit-limit': commitLimit,
  'advertised-route': advertisedRoute,
  'only-route': onlyRoute,
  'few-ports': fewPorts,
  'service-ports': servicePorts,
};
