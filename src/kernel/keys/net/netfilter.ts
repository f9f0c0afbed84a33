import { INT, ULONG } from '../../model/ranges.js';
import type { Behaviour, Need } from '../behaviour.js';
import type { Bounds } from '../handling.js';
import type { KeyRecord, KeyRecords } from '../record.js';
import { NO_EVICTION } from './shared.js';

const FAMILIES: Readonly<Record<number, string>> = {
  1: 'inet',
  2: 'IPv4',
  3: 'ARP',
  5: 'netdev',
  7: 'bridge',
  10: 'IPv6',
};

/** One key for each number that a protocol family can have. */
const LOGGERS = Object.fromEntries(
  Array.from({ length: 13 }, (_, family): [string, KeyRecord] => [
    `net.netfilter.nf_log.${family}`,
    {
      meaning: `Logger behind the firewall's log rules for ${FAMILIES[family] ?? `family ${family}`}`,
      syntax: { kind: 'logger' },
      // The first logger that is loaded takes the place.
      bounds: { corrected: { varies: true } },
    },
  ]),
);

const FRAGMENT_BYTES: Bounds = {
  corrected: { takes: [ULONG] },
  correctedOn: { '5.10': { dropsNegatives: true } },
};

const BRIDGE_FILTERED: Need = {
  for: '1..',
  oneOf: ['iptables', 'ip6tables', 'arptables'].map((tables) => ({
    key: `net.bridge.bridge-nf-call-${tables}`,
    is: '1..',
  })),
  because: 'bridged traffic reaches the firewall only by those keys, or by a bridge option',
  minor: true,
};

/** About what a tracked connection takes on a 64-bit machine. */
const CONNECTION_BYTES = 256;

/** For both names of the limit. Where the kernel takes 0, that is no limit. */
const TABLE_LIMIT: Behaviour = {
  ceiling: true,
  harms: [
    {
      gravity: 'harmful',
      for: '1..',
      below: { of: 'tracked-connections' },
      result: 'the table is full at once, and new connections are dropped',
    },
    {
      gravity: 'risky',
      above: { of: 'memory', times: 1 / CONNECTION_BYTES },
      result: 'a flood of connections would use up all memory before the table is full',
    },
  ],
};

/** How long a connection stays tracked in each state of a protocol. */
function stateTimeouts(
  protocol: string,
  states: readonly string[],
  rest: Partial<KeyRecord> = {},
): KeyRecords {
  return Object.fromEntries(
    states.map((state) => [
      `net.netfilter.nf_conntrack_${protocol}_timeout_${state}`,
      {
        meaning: `How long an idle ${protocol.toUpperCase()} connection in ${state.toUpperCase()} stays tracked`,
        unit: 'seconds',
        ...rest,
      },
    ]),
  );
}

/** The firewall's connection tracking, logging and bridge filtering. */
export const NETFILTER: KeyRecords = {
  'net.bridge.bridge-nf-call-arptables': {
    meaning: 'Whether ARP that crosses a bridge passes through arptables',
  },
  'net.bridge.bridge-nf-call-ip6tables': {
    meaning: 'Whether bridged IPv6 passes through the ip6tables firewall, as Kubernetes needs',
  },
  'net.bridge.bridge-nf-call-iptables': {
    meaning: 'Whether bridged IPv4 passes through the iptables firewall, as Kubernetes needs',
    messages: ['WARNING: bridge-nf-call-iptables is disabled'],
  },
  'net.bridge.bridge-nf-filter-pppoe-tagged': {
    meaning: 'Whether bridged PPPoE traffic passes through the firewall too',
    needs: [BRIDGE_FILTERED],
  },
  'net.bridge.bridge-nf-filter-vlan-tagged': {
    meaning: 'Whether bridged VLAN traffic passes through the firewall too',
    needs: [BRIDGE_FILTERED],
  },
  'net.bridge.bridge-nf-pass-vlan-input-dev': {
    meaning: 'Whether firewall rules see the VLAN device, not the bridge, as the input interface',
    needs: [
      {
        for: '1..',
        oneOf: [{ key: 'net.bridge.bridge-nf-filter-vlan-tagged', is: '1..', set: '1' }],
        because: 'only with that key does tagged traffic reach the firewall',
      },
    ],
  },
  'net.ipv4.ip_conntrack_max': {
    meaning: 'Limit on tracked connections, under its oldest name',
    removed: '2.6.22',
    replacedBy: 'net.netfilter.nf_conntrack_max',
  },
  'net.netfilter.nf_conntrack_acct': {
    meaning: 'Whether packets and bytes are counted for each tracked connection',
    bounds: { earlier: { '5.4': '0..1' } },
  },
  'net.netfilter.nf_conntrack_buckets': {
    meaning: 'Buckets in the hash table of tracked connections (hashsize)',
    bounds: { corrected: { takes: ['1..268435456'] } },
    ceiling: true,
  },
  'net.netfilter.nf_conntrack_checksum': {
    meaning: 'Whether connection tracking treats packets with a bad checksum as invalid',
    bounds: { earlier: { '5.4': '0..1' } },
  },
  'net.netfilter.nf_conntrack_count': {
    meaning: 'Connections now in the conntrack table',
    volatile: true,
  },
  'net.netfilter.nf_conntrack_dccp_loose': {
    meaning: 'Whether tracking picked up DCCP connections whose handshake it did not see',
    removed: '6.17',
    bounds: { earlier: { '5.4': '0..1' } },
  },
  'net.netfilter.nf_conntrack_events': {
    meaning: 'Whether changes to tracked connections are reported over netlink',
    values: { 0: 'no', 1: 'yes', 2: 'while a program listens' },
    bounds: { earlier: { '5.4': '0..1', '5.11': '0..1', '5.19': '0..2' } },
  },
  'net.netfilter.nf_conntrack_events_retry_timeout': {
    meaning: 'Wait before a lost conntrack event was sent again',
    unit: 'seconds',
    removed: '3.17',
  },
  'net.netfilter.nf_conntrack_expect_max': {
    meaning: 'Limit on related connections that helpers, as for FTP and SIP, may expect',
    bounds: { widest: INT },
    ceiling: true,
    messages: ['nf_conntrack: expectation table full'],
  },
  'net.netfilter.nf_conntrack_frag6_high_thresh': {
    meaning: 'Limit on memory for IPv6 fragments that connection tracking reassembles',
    unit: 'bytes',
    bounds: FRAGMENT_BYTES,
    ceiling: true,
  },
  'net.netfilter.nf_conntrack_frag6_low_thresh': {
    meaning: 'Floor for nf_conntrack_frag6_high_thresh, with no other effect since Linux 4.17',
    unit: 'bytes',
    notAbove: { key: 'net.netfilter.nf_conntrack_frag6_high_thresh', since: '3.17' },
    bounds: FRAGMENT_BYTES,
    inert: NO_EVICTION,
  },
  'net.netfilter.nf_conntrack_frag6_timeout': {
    meaning: 'How long connection tracking waits for the rest of a fragmented IPv6 packet',
    unit: 'seconds',
  },
  'net.netfilter.nf_conntrack_generic_timeout': {
    meaning: 'How long an idle flow of an unknown protocol stays tracked',
    unit: 'seconds',
  },
  'net.netfilter.nf_conntrack_gre_timeout': {
    meaning: 'How long an unanswered GRE flow stays tracked',
    unit: 'seconds',
    added: '5.0',
  },
  'net.netfilter.nf_conntrack_gre_timeout_stream': {
    meaning: 'How long an idle two-way GRE flow stays tracked',
    unit: 'seconds',
    added: '5.0',
  },
  'net.netfilter.nf_conntrack_helper': {
    meaning: 'Whether helpers, as for FTP, attached themselves by port; firewall rules now must',
    removed: '6.0',
    bounds: { earlier: { '5.4': '0..1' } },
  },
  'net.netfilter.nf_conntrack_icmp_timeout': {
    meaning: 'How long an ICMP exchange such as a ping stays tracked',
    unit: 'seconds',
  },
  'net.netfilter.nf_conntrack_icmpv6_timeout': {
    meaning: 'How long an ICMPv6 exchange such as a ping stays tracked',
    unit: 'seconds',
  },
  'net.netfilter.nf_conntrack_log_invalid': {
    meaning: 'Protocol whose invalid packets connection tracking logs',
    values: { 0: 'none', 1: 'ICMP', 6: 'TCP', 17: 'UDP', 58: 'ICMPv6', 255: 'all' },
  },
  'net.netfilter.nf_conntrack_max': {
    meaning: 'Limit on tracked connections; past it, packets of new ones are dropped',
    bounds: { widest: INT },
    values: { 0: 'no limit, on kernels that take it' },
    ...TABLE_LIMIT,
    messages: ['nf_conntrack: table full, dropping packet'],
  },
  'net.netfilter.nf_conntrack_sctp_timeout_heartbeat_acked': {
    meaning: 'How long a second SCTP path stayed tracked once its heartbeat was answered',
    unit: 'seconds',
    added: '4.3',
    removed: '6.2',
  },
  'net.netfilter.nf_conntrack_sctp_timeout_heartbeat_sent': {
    meaning: 'How long a second SCTP path stays tracked while its heartbeat is unanswered',
    unit: 'seconds',
    added: '4.3',
  },
  'net.netfilter.nf_conntrack_tcp_be_liberal': {
    meaning: 'Whether packets outside the TCP window pass as valid, resets excepted',
    bounds: { earlier: { '5.4': '0..1' } },
  },
  'net.netfilter.nf_conntrack_tcp_ignore_invalid_rst': {
    meaning: 'Whether TCP resets outside the window pass as valid',
    added: '5.14',
  },
  'net.netfilter.nf_conntrack_tcp_loose': {
    meaning: 'Whether tracking picks up TCP connections whose handshake it did not see',
    bounds: { earlier: { '5.4': '0..1' } },
  },
  'net.netfilter.nf_conntrack_tcp_max_retrans': {
    meaning: 'Unanswered retransmissions after which a tracked connection gets a short timeout',
  },
  'net.netfilter.nf_conntrack_tcp_timeout_close': {
    meaning: 'How long a TCP connection stays tracked after a reset',
    unit: 'seconds',
  },
  'net.netfilter.nf_conntrack_tcp_timeout_close_wait': {
    meaning: 'How long a TCP connection in CLOSE_WAIT stays tracked',
    unit: 'seconds',
  },
  'net.netfilter.nf_conntrack_tcp_timeout_established': {
    meaning: 'How long an idle established TCP connection stays tracked, and keeps its NAT',
    unit: 'seconds',
    harms: [
      {
        gravity: 'risky',
        below: 60,
        result: 'a connection that idles for a minute loses its NAT and its firewall state',
      },
    ],
  },
  'net.netfilter.nf_conntrack_tcp_timeout_fin_wait': {
    meaning: 'How long a TCP connection in FIN_WAIT stays tracked',
    unit: 'seconds',
  },
  'net.netfilter.nf_conntrack_tcp_timeout_last_ack': {
    meaning: 'How long a TCP connection in LAST_ACK stays tracked',
    unit: 'seconds',
  },
  'net.netfilter.nf_conntrack_tcp_timeout_max_retrans': {
    meaning: 'How long a TCP connection stays tracked after too many retransmissions',
    unit: 'seconds',
  },
  'net.netfilter.nf_conntrack_tcp_timeout_syn_recv': {
    meaning: 'How long a half-open TCP connection in SYN_RECV stays tracked',
    unit: 'seconds',
  },
  'net.netfilter.nf_conntrack_tcp_timeout_syn_sent': {
    meaning: 'How long an unanswered SYN stays tracked',
    unit: 'seconds',
  },
  'net.netfilter.nf_conntrack_tcp_timeout_time_wait': {
    meaning: 'How long a TCP connection in TIME_WAIT stays tracked',
    unit: 'seconds',
  },
  'net.netfilter.nf_conntrack_tcp_timeout_unacknowledged': {
    meaning: 'How long a TCP connection with unacknowledged data stays tracked',
    unit: 'seconds',
  },
  'net.netfilter.nf_conntrack_timestamp': {
    meaning: 'Whether the start and end of each tracked connection are recorded',
    bounds: { earlier: { '5.4': '0..1' } },
  },
  'net.netfilter.nf_conntrack_udp_timeout': {
    meaning: 'How long a brief or unanswered UDP exchange stays tracked',
    unit: 'seconds',
  },
  'net.netfilter.nf_conntrack_udp_timeout_stream': {
    meaning: 'How long an idle two-way UDP stream stays tracked, and keeps its NAT',
    unit: 'seconds',
  },
  'net.netfilter.nf_flowtable_tcp_timeout': {
    meaning: 'Idle time after which an offloaded TCP flow goes back to connection tracking',
    unit: 'seconds',
    added: '5.14',
  },
  'net.netfilter.nf_flowtable_udp_timeout': {
    meaning: 'Idle time after which an offloaded UDP flow goes back to connection tracking',
    unit: 'seconds',
    added: '5.14',
  },
  'net.netfilter.nf_hooks_lwtunnel': {
    meaning: 'Whether packets in lightweight tunnels, such as SRv6, pass through the firewall',
    added: '5.15',
    oneWay: '1',
    constraint: { kind: 'locks', code: 'EBUSY' },
  },
  'net.netfilter.nf_log_all_netns': {
    meaning: 'Whether firewall rules inside containers may write to the kernel log',
    added: '4.11',
  },
  'net.nf_conntrack_max': {
    meaning: 'Another name for net.netfilter.nf_conntrack_max, the size of the conntrack table',
    coupled: { key: 'net.netfilter.nf_conntrack_max', relation: 'mirrors' },
    bounds: { widest: INT },
    values: { 0: 'no limit, on kernels that take it' },
    ...TABLE_LIMIT,
  },
  ...LOGGERS,
  ...stateTimeouts('sctp', [
    'closed',
    'cookie_wait',
    'cookie_echoed',
    'established',
    'shutdown_sent',
    'shutdown_recd',
    'shutdown_ack_sent',
  ]),
  ...stateTimeouts(
    'dccp',
    ['request', 'respond', 'partopen', 'open', 'closereq', 'closing', 'timewait'],
    { removed: '6.17' },
  ),
};
