import { formatEndpoint } from '../procfs/net/address.js';
import { parseArp } from '../procfs/net/arp.js';
import { type Flow, parseConntrack } from '../procfs/net/conntrack.js';
import { parseDevMcast } from '../procfs/net/dev-mcast.js';
import { parseDev } from '../procfs/net/dev.js';
import { parseIgmp } from '../procfs/net/igmp.js';
import { parseMrCache, parseMrVif } from '../procfs/net/ip-mr.js';
import { parseTableNames } from '../procfs/net/ip-tables-names.js';
import { parsePsched } from '../procfs/net/psched.js';
import { parseIpv6Route, parseRoute, parseRtCache, type Route } from '../procfs/net/route.js';
import { parseSnmp, parseSnmp6 } from '../procfs/net/snmp.js';
import { parseDatagram, parseDatagram6, parseTcp, parseTcp6 } from '../procfs/net/sockets.js';
import { parseSockstat } from '../procfs/net/sockstat.js';
import { parseUnix } from '../procfs/net/unix.js';
import { parseWireless } from '../procfs/net/wireless.js';
import { type Layout, record, recordByProtocol, table } from './format.js';
import { INET_LAYOUT, socketTable } from './sockets.js';
import type { Topic } from './topic.js';

const source = (flow: Flow): string => formatEndpoint(flow.sourceAddress, flow.sourcePort);
const destination = (flow: Flow): string =>
  formatEndpoint(flow.destinationAddress, flow.destinationPort);

const CONNECTIONS = table(parseConntrack, {
  PROTOCOL: 'protocol',
  STATE: 'state',
  TIMEOUT: 'timeoutSeconds',
  SOURCE: ({ original }) => source(original),
  DESTINATION: ({ original }) => destination(original),
  REPLY_SOURCE: ({ reply }) => source(reply),
  REPLY_DESTINATION: ({ reply }) => destination(reply),
  FLAGS: 'flags',
});

const DATAGRAMS = socketTable(parseDatagram, { ...INET_LAYOUT, DROPS: 'drops' });
const DATAGRAMS6 = socketTable(parseDatagram6, { ...INET_LAYOUT, DROPS: 'drops' });

const ROUTE_LAYOUT: Layout<Route> = {
  DESTINATION: (route) => `${route.destination}/${route.prefixLength}`,
  GATEWAY: 'gateway',
  INTERFACE: 'interface',
  METRIC: 'metric',
  FLAGS: 'flags',
};

const IPV6 = { module: 'ipv6', absence: 'IPv6 was turned off at boot with ipv6.disable=1' };
const MULTICAST_ROUTING = { absence: 'the kernel was built without CONFIG_IP_MROUTE' };

export const NET_TOPICS: readonly Topic[] = [
  {
    name: 'net/arp',
    summary: 'IPv4 neighbours and their hardware addresses',
    format: table(parseArp, {
      ADDRESS: 'address',
      HARDWARE_ADDRESS: 'hardwareAddress',
      TYPE: 'hardwareType',
      INTERFACE: 'interface',
      FLAGS: 'flags',
    }),
  },
  { name: 'net/atm', summary: 'ATM devices and circuits, as text', module: 'atm' },
  {
    name: 'net/dev',
    summary: 'traffic and errors of each interface',
    format: table(parseDev, {
      INTERFACE: 'interface',
      RX_BYTES: 'rxBytes',
      RX_PACKETS: 'rxPackets',
      RX_ERRORS: 'rxErrors',
      RX_DROPPED: 'rxDropped',
      TX_BYTES: 'txBytes',
      TX_PACKETS: 'txPackets',
      TX_ERRORS: 'txErrors',
      TX_DROPPED: 'txDropped',
    }),
  },
  {
    name: 'net/dev_mcast',
    summary: 'link-layer multicast addresses',
    format: table(parseDevMcast, { INTERFACE: 'interface', ADDRESS: 'address', USERS: 'users' }),
  },
  {
    name: 'net/igmp',
    summary: 'IPv4 multicast groups joined',
    format: table(parseIgmp, {
      INTERFACE: 'interface',
      GROUP: 'group',
      USERS: 'users',
      QUERIER: 'querier',
      REPORTER: 'reporter',
    }),
  },
  {
    name: 'net/ip_conntrack',
    summary: 'tracked connections, on old kernels',
    format: CONNECTIONS,
    module: 'ip_conntrack',
    removed: { release: '4.9', successor: 'net/nf_conntrack' },
  },
  {
    name: 'net/ip_mr_cache',
    summary: 'multicast routes',
    format: table(parseMrCache, {
      GROUP: 'group',
      ORIGIN: 'origin',
      INPUT: 'inputVif',
      PACKETS: 'packets',
      BYTES: 'bytes',
      WRONG_INPUT: 'wrongInterface',
      'OUTPUT:TTL': ({ outputs }) => outputs.map(({ vif, ttl }) => `${vif}:${ttl}`),
    }),
    ...MULTICAST_ROUTING,
  },
  {
    name: 'net/ip_mr_vif',
    summary: 'interfaces that route multicast',
    format: table(parseMrVif, {
      VIF: 'vif',
      INTERFACE: 'interface',
      LOCAL: 'localAddress',
      REMOTE: 'remoteAddress',
      RX_BYTES: 'rxBytes',
      RX_PACKETS: 'rxPackets',
      TX_BYTES: 'txBytes',
      TX_PACKETS: 'txPackets',
      FLAGS: 'flags',
    }),
    ...MULTICAST_ROUTING,
  },
  {
    name: 'net/ip_tables_names',
    summary: 'legacy iptables tables in use',
    format: table(parseTableNames, { TABLE: 'name' }),
    module: 'ip_tables',
  },
  {
    name: 'net/ipv6_route',
    summary: 'IPv6 routes of every table',
    format: table<Route>(parseIpv6Route, ROUTE_LAYOUT),
    ...IPV6,
  },
  {
    name: 'net/netstat',
    summary: 'extended TCP and IP counters',
    format: recordByProtocol(parseSnmp),
  },
  {
    name: 'net/nf_conntrack',
    summary: 'tracked connections',
    format: CONNECTIONS,
    module: 'nf_conntrack',
    absence: 'the kernel was built without CONFIG_NF_CONNTRACK_PROCFS',
  },
  { name: 'net/psched', summary: "the packet scheduler's clock", format: record(parsePsched) },
  { name: 'net/raw', summary: 'raw IPv4 sockets; the port is the protocol', format: DATAGRAMS },
  { name: 'net/raw6', summary: 'raw IPv6 sockets', format: DATAGRAMS6, ...IPV6 },
  {
    name: 'net/route',
    summary: 'IPv4 routes of the main table',
    format: table<Route>(parseRoute, ROUTE_LAYOUT),
  },
  {
    name: 'net/rt_cache',
    summary: 'the IPv4 routing cache, empty since Linux 3.6',
    format: table(parseRtCache, {
      SOURCE: 'source',
      DESTINATION: 'destination',
      GATEWAY: 'gateway',
      INTERFACE: 'interface',
      USE: 'use',
      FLAGS: 'flags',
    }),
  },
  {
    name: 'net/snmp',
    summary: 'IP, ICMP, TCP and UDP counters',
    format: recordByProtocol(parseSnmp),
  },
  { name: 'net/snmp6', summary: 'IPv6 counters', format: record(parseSnmp6), ...IPV6 },
  { name: 'net/sockstat', summary: 'sockets in use', format: recordByProtocol(parseSockstat) },
  {
    name: 'net/sockstat6',
    summary: 'IPv6 sockets in use',
    format: recordByProtocol(parseSockstat),
    ...IPV6,
  },
  { name: 'net/tcp', summary: 'TCP sockets', format: socketTable(parseTcp, INET_LAYOUT) },
  {
    name: 'net/tcp6',
    summary: 'IPv6 TCP sockets',
    format: socketTable(parseTcp6, INET_LAYOUT),
    ...IPV6,
  },
  { name: 'net/tr_rif', summary: 'Token Ring routes, as text', removed: { release: '3.5' } },
  { name: 'net/udp', summary: 'UDP sockets', format: DATAGRAMS },
  { name: 'net/udp6', summary: 'IPv6 UDP sockets', format: DATAGRAMS6, ...IPV6 },
  {
    name: 'net/unix',
    summary: 'Unix domain sockets',
    format: socketTable(parseUnix, { TYPE: 'type', STATE: 'state', INODE: 'inode', PATH: 'path' }),
  },
  {
    name: 'net/wireless',
    summary: 'signal quality of wireless links',
    format: table(parseWireless, {
      INTERFACE: 'interface',
      QUALITY: 'linkQuality',
      SIGNAL: 'signalLevel',
      NOISE: 'noiseLevel',
      RETRIES: 'discardedRetry',
      MISSED_BEACONS: 'missedBeacons',
    }),
    absence: 'the kernel was built without wireless extensions (CONFIG_WEXT_PROC)',
  },
];
