import type { KnowledgeTable } from './entry.js';

/** The firewall's connection tracking, bridge filtering and the IPVS load balancer. */
export const NETFILTER: KnowledgeTable = {
  'net.bridge.bridge-nf-call-arptables': {
    meaning: 'Whether ARP that crosses a bridge passes through arptables',
  },
  'net.bridge.bridge-nf-call-ip6tables': {
    meaning: 'Whether bridged IPv6 passes through the ip6tables firewall, as Kubernetes needs',
  },
  'net.bridge.bridge-nf-call-iptables': {
    meaning: 'Whether bridged IPv4 passes through the iptables firewall, as Kubernetes needs',
  },
  'net.bridge.bridge-nf-filter-pppoe-tagged': {
    meaning: 'Whether bridged PPPoE traffic passes through the firewall too',
  },
  'net.bridge.bridge-nf-filter-vlan-tagged': {
    meaning: 'Whether bridged VLAN traffic passes through the firewall too',
  },
  'net.bridge.bridge-nf-pass-vlan-input-dev': {
    meaning: 'Whether firewall rules see the VLAN device, not the bridge, as the input interface',
  },
  'net.ipv4.vs.conn_reuse_mode': {
    meaning: 'Whether IPVS picks a server anew when a client reuses a port',
    values: { 0: 'never' },
    added: '4.1',
  },
  'net.ipv4.vs.conntrack': {
    meaning: 'Whether IPVS connections stay in the conntrack table, for firewall rules and NAT',
  },
  'net.ipv4.vs.expire_nodest_conn': {
    meaning: 'Whether IPVS ends a connection whose server is gone, not just drops its packets',
  },
  'net.ipv4.vs.expire_quiescent_template': {
    meaning: 'Whether IPVS moves sticky clients off a server whose weight is 0',
  },
  'net.ipv4.vs.run_estimation': {
    meaning: 'Whether IPVS computes rate statistics, which is slow with many services',
    added: '5.16',
  },
  'net.ipv4.vs.sloppy_tcp': {
    meaning: 'Whether IPVS picks up TCP connections whose SYN it did not see',
    added: '3.11',
  },
  'net.nf_conntrack_max': {
    meaning: 'Another name for net.netfilter.nf_conntrack_max, the size of the conntrack table',
  },
  'net.netfilter.nf_log_all_netns': {
    meaning: 'Whether firewall rules inside containers may write to the kernel log',
    added: '4.11',
  },
  'net.netfilter.nf_conntrack_acct': {
    meaning: 'Whether packets and bytes are counted for each tracked connection',
  },
  'net.netfilter.nf_conntrack_buckets': {
    meaning: 'Buckets in the hash table of tracked connections (hashsize)',
  },
  'net.netfilter.nf_conntrack_checksum': {
    meaning: 'Whether connection tracking treats packets with a bad checksum as invalid',
  },
  'net.netfilter.nf_conntrack_count': { meaning: 'Connections now in the conntrack table' },
  'net.netfilter.nf_conntrack_events': {
    meaning: 'Whether changes to tracked connections are reported over netlink',
    values: { 0: 'no', 1: 'yes', 2: 'while a program listens' },
  },
  'net.netfilter.nf_conntrack_expect_max': {
    meaning: 'Limit on related connections that helpers, as for FTP and SIP, may expect',
  },
  'net.netfilter.nf_conntrack_frag6_high_thresh': {
    meaning: 'Limit on memory for IPv6 fragments that connection tracking reassembles',
    unit: 'bytes',
  },
  'net.netfilter.nf_conntrack_frag6_timeout': {
    meaning: 'How long connection tracking waits for the rest of a fragmented IPv6 packet',
    unit: 'seconds',
  },
  'net.netfilter.nf_conntrack_generic_timeout': {
    meaning: 'How long an idle flow of an unknown protocol stays tracked',
    unit: 'seconds',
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
    meaning: 'Limit on tracked connections; past it "table full, dropping packet" is logged',
  },
  'net.netfilter.nf_conntrack_tcp_be_liberal': {
    meaning: 'Whether packets outside the TCP window pass as valid, resets excepted',
  },
  'net.netfilter.nf_conntrack_tcp_ignore_invalid_rst': {
    meaning: 'Whether TCP resets outside the window pass as valid',
    added: '5.14',
  },
  'net.netfilter.nf_conntrack_tcp_loose': {
    meaning: 'Whether tracking picks up TCP connections whose handshake it did not see',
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
  },
  'net.netfilter.nf_conntrack_udp_timeout': {
    meaning: 'How long a brief or unanswered UDP exchange stays tracked',
    unit: 'seconds',
  },
  'net.netfilter.nf_conntrack_udp_timeout_stream': {
    meaning: 'How long an idle two-way UDP stream stays tracked, and keeps its NAT',
    unit: 'seconds',
  },
};
