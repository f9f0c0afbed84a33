import type { KeyRecords } from '../record.js';

/** IPv4 as a whole, with ICMP and UDP. */
export const IPV4: KeyRecords = {
  'net.ipv4.fib_multipath_hash_policy': {
    meaning: 'What decides which path of a multipath (ECMP) route a packet takes',
    values: {
      0: 'its addresses',
      1: 'its addresses and ports',
      2: 'its addresses, the inner ones if tunnelled',
      3: 'net.ipv4.fib_multipath_hash_fields',
    },
    added: '4.12',
  },
  'net.ipv4.fib_multipath_hash_seed': {
    meaning: 'Seed of the multipath (ECMP) hash, to make routers choose alike',
    values: { 0: 'random' },
    added: '6.11',
  },
  'net.ipv4.fib_multipath_use_neigh': {
    meaning: 'Whether multipath (ECMP) routes avoid next hops that do not answer ARP',
    added: '4.7',
  },
  'net.ipv4.fwmark_reflect': {
    meaning: 'Whether resets and ICMP replies carry the firewall mark of the packet they answer',
    added: '3.16',
  },
  'net.ipv4.icmp_echo_ignore_all': { meaning: 'Whether every ping goes unanswered' },
  'net.ipv4.icmp_echo_ignore_broadcasts': {
    meaning: 'Whether broadcast and multicast pings go unanswered, against smurf attacks',
  },
  'net.ipv4.icmp_errors_use_inbound_ifaddr': {
    meaning: 'Whether ICMP errors come from the address of the interface that took the packet',
  },
  'net.ipv4.icmp_ignore_bogus_error_responses': {
    meaning: 'Whether invalid ICMP errors in reply to broadcasts stay out of the kernel log',
  },
  'net.ipv4.icmp_msgs_burst': {
    meaning: 'ICMP messages that may go out at once above net.ipv4.icmp_msgs_per_sec',
    added: '3.18',
  },
  'net.ipv4.icmp_msgs_per_sec': {
    meaning: 'Limit on rate-limited ICMP messages to all hosts together',
    unit: 'packets per second',
    added: '3.18',
  },
  'net.ipv4.icmp_ratelimit': {
    meaning: 'Least time between rate-limited ICMP messages to one host',
    unit: 'milliseconds',
    values: { 0: 'no limit' },
  },
  'net.ipv4.icmp_ratemask': {
    meaning: 'ICMP types that are rate limited, one bit for each type number',
    bits: {
      1: 'echo reply',
      8: 'destination unreachable',
      16: 'source quench',
      32: 'redirect',
      256: 'echo request',
      2048: 'time exceeded',
      4096: 'parameter problem',
      8192: 'timestamp request',
      16384: 'timestamp reply',
      32768: 'information request',
      65536: 'information reply',
      131072: 'address mask request',
      262144: 'address mask reply',
    },
  },
  'net.ipv4.igmp_max_memberships': {
    meaning: 'Limit on multicast groups that one socket may join',
  },
  'net.ipv4.igmp_max_msf': { meaning: 'Limit on source addresses in one multicast filter' },
  'net.ipv4.igmp_qrv': {
    meaning: 'How many times IGMP reports are sent, to survive packet loss',
    added: '3.18',
  },
  'net.ipv4.inet_peer_maxttl': {
    meaning: 'How long an idle record of a remote host is kept while there are few',
    unit: 'seconds',
  },
  'net.ipv4.inet_peer_minttl': {
    meaning: 'How long an idle record of a remote host is kept while there are many',
    unit: 'seconds',
  },
  'net.ipv4.inet_peer_threshold': {
    meaning: 'Number of records of remote hosts at which they expire fastest',
  },
  'net.ipv4.ip_always_defrag': {
    meaning: 'Whether forwarded fragments were always reassembled',
    removed: '2.4',
  },
  'net.ipv4.ip_autobind_reuse': {
    meaning: 'Whether bind may pick a port already in use once the ephemeral ports run out',
    added: '5.7',
  },
  'net.ipv4.ip_default_ttl': {
    meaning: 'Time to live (TTL) of outgoing packets: how many routers they may cross',
    unit: 'hops',
    bounds: { earlier: { '2.6.38': '1..255' } },
  },
  'net.ipv4.ip_dynaddr': {
    meaning: 'Whether connecting sockets follow a change of source address, as on dial-up links',
  },
  'net.ipv4.ip_early_demux': {
    meaning: "Whether a packet's socket is looked up before its route; routers gain by 0",
  },
  'net.ipv4.ip_forward': {
    meaning: 'Whether IPv4 packets are forwarded, as routers, NAT, VPNs and containers need',
    coupled: { key: 'net.ipv4.conf.all.forwarding', relation: 'mirrors' },
  },
  'net.ipv4.ip_forward_use_pmtu': {
    meaning: 'Whether forwarded packets are held to the learned path MTU, which can be spoofed',
    added: '3.14',
  },
  'net.ipv4.ip_local_port_range': {
    meaning: 'Ephemeral ports: the source ports given to outgoing connections',
    fields: ['first port', 'last port'],
    constraint: { kind: 'port-range' },
    bounds: { earlier: { '2.6.24': '1..65535' } },
  },
  'net.ipv4.ip_local_reserved_ports': {
    meaning: 'Ports and ranges never given out as ephemeral ports, so that services can have them',
    syntax: { kind: 'list', of: 'ports', max: 65535 },
  },
  'net.ipv4.ip_no_pmtu_disc': {
    meaning: 'How far path MTU discovery is turned off',
    values: {
      0: 'not at all',
      1: 'off, and ICMP can lower a path to the minimum MTU',
      2: 'off, and ICMP about MTU is discarded',
      3: 'ICMP about MTU counts only if the transport can verify it',
    },
  },
  'net.ipv4.ip_nonlocal_bind': {
    meaning: 'Whether programs may bind to addresses the host lacks, as a failover IP needs',
  },
  'net.ipv4.ip_unprivileged_port_start': {
    meaning: 'Lowest port that can be bound without root or CAP_NET_BIND_SERVICE',
    values: { 0: 'no port is privileged' },
    added: '4.11',
    notAbove: { key: 'net.ipv4.ip_local_port_range', since: '4.11', usually: 1024 },
    bounds: { earlier: { '2.6': '0..65535' } },
  },
  'net.ipv4.ipfrag_high_thresh': {
    meaning: 'Limit on memory for IPv4 fragments that await reassembly',
    unit: 'bytes',
  },
  'net.ipv4.ipfrag_low_thresh': {
    meaning: 'Fragment memory down to which kernels before 4.17 evicted once over the limit',
    unit: 'bytes',
    notAbove: { key: 'net.ipv4.ipfrag_high_thresh', since: '3.17' },
  },
  'net.ipv4.ipfrag_max_dist': {
    meaning: 'Other fragments from a host that may come between two of one packet',
    values: { 0: 'any number' },
  },
  'net.ipv4.ipfrag_time': {
    meaning: 'How long IPv4 fragments wait for the rest of their packet',
    unit: 'seconds',
  },
  'net.ipv4.ping_group_range': {
    meaning: 'Groups that may ping without root, through ICMP sockets; "1 0" is nobody',
    fields: ['first group ID', 'last group ID'],
    constraint: { kind: 'range-or-empty' },
    bounds: { corrected: { stores: 'exactly' }, widest: '0..4294967294' },
  },
  'net.ipv4.udp_child_hash_entries': {
    meaning: "Buckets in a new network namespace's own UDP socket table",
    values: { 0: "share the host's table" },
    added: '6.2',
  },
  'net.ipv4.udp_l3mdev_accept': {
    meaning: 'Whether UDP sockets outside any VRF receive from all VRFs',
    added: '4.11',
  },
  'net.ipv4.udp_mem': {
    meaning: 'Memory thresholds for all UDP sockets together',
    unit: 'pages',
    fields: ['no pressure below', 'pressure above', 'limit'],
  },
  'net.ipv4.udp_rmem_min': {
    meaning: 'Receive buffer that a UDP socket keeps even under memory pressure',
    unit: 'bytes',
  },
  'net.ipv4.udp_wmem_min': {
    meaning: 'Send buffer that a UDP socket keeps under memory pressure; now without effect',
    unit: 'bytes',
  },
  'net.ipv4.xfrm4_gc_thresh': {
    meaning: 'Cached IPsec routes at which old kernels began to discard them',
  },
};
