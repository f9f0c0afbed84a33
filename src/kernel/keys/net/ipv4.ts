import { NOT_NEGATIVE, POSITIVE } from '../../model/ranges.js';
import type { Need } from '../behaviour.js';
import type { KeyRecords } from '../record.js';
import { EARLY_DEMUX, FEW_HOPS, HASH_FIELDS, NO_EVICTION, PROTOCOL_MEMORY } from './shared.js';

const FORWARDING: Need = {
  oneOf: [{ key: 'net.ipv4.conf.*.forwarding', is: '1..' }],
  because: 'it applies only to forwarded packets',
  minor: true,
};

/** IPv4 as a whole, with ICMP and UDP. */
export const IPV4: KeyRecords = {
  'net.ipv4.cipso_cache_bucket_size': {
    meaning: 'Entries in each bucket of the cache of CIPSO security labels',
    needs: [
      {
        for: '1..',
        oneOf: [{ key: 'net.ipv4.cipso_cache_enable', is: '1..', set: '1' }],
        because: 'it matters only while the cache is on',
      },
    ],
  },
  'net.ipv4.cipso_cache_enable': {
    meaning: 'Whether the CIPSO security labels of IPv4 packets are cached once translated',
  },
  'net.ipv4.cipso_rbm_optfmt': {
    meaning: 'Whether CIPSO category bitmaps are padded to a fixed ten bytes',
  },
  'net.ipv4.cipso_rbm_strictvalid': {
    meaning: 'Whether the level and categories of a CIPSO label are checked as the packet arrives',
  },
  'net.ipv4.fib_multipath_hash_fields': {
    meaning: 'Parts of a packet that choose its path on a multipath (ECMP) route',
    bits: HASH_FIELDS,
    added: '5.14',
    needs: [
      {
        oneOf: [{ key: 'net.ipv4.fib_multipath_hash_policy', is: '3', set: '3' }],
        because: 'the other policies hash fields of their own',
      },
    ],
  },
  'net.ipv4.fib_multipath_hash_policy': {
    meaning: 'What decides which path of a multipath (ECMP) route a packet takes',
    values: {
      0: 'its addresses',
      1: 'its addresses and ports',
      2: 'its addresses, the inner ones if tunnelled',
      3: 'net.ipv4.fib_multipath_hash_fields',
    },
    added: '4.12',
    bounds: { earlier: { '5.4': '0..2', '5.14': '0..3' } },
  },
  'net.ipv4.fib_multipath_hash_seed': {
    meaning: 'Seed of the multipath (ECMP) hash, to make routers choose alike',
    values: { 0: 'random' },
    added: '6.11',
  },
  'net.ipv4.fib_multipath_use_neigh': {
    meaning: 'Whether multipath (ECMP) routes avoid next hops that do not answer ARP',
    added: '4.7',
    bounds: { earlier: { '4.9': '0..1' } },
  },
  'net.ipv4.fib_notify_on_flag_change': {
    meaning: "Whether routing daemons are told when a route's hardware offload changes",
    values: { 0: 'no', 1: 'yes', 2: 'only of failures' },
    added: '5.12',
  },
  'net.ipv4.fib_sync_mem': {
    meaning: 'Memory of replaced routing table nodes at which a route change waits to free it',
    unit: 'bytes',
    added: '5.2',
  },
  'net.ipv4.fwmark_reflect': {
    meaning: 'Whether resets and ICMP replies carry the firewall mark of the packet they answer',
    added: '3.16',
  },
  'net.ipv4.icmp_echo_enable_probe': {
    meaning: "Whether extended pings (PROBE), which ask for an interface's state, are answered",
    added: '5.13',
  },
  'net.ipv4.icmp_echo_ignore_all': { meaning: 'Whether every ping goes unanswered' },
  'net.ipv4.icmp_echo_ignore_broadcasts': {
    meaning: 'Whether broadcast and multicast pings go unanswered, against smurf attacks',
    needs: [
      {
        for: '0',
        oneOf: [{ key: 'net.ipv4.icmp_echo_ignore_all', is: '0', set: '0' }],
        because: 'that key silences every ping',
      },
    ],
  },
  'net.ipv4.icmp_errors_extension_mask': {
    meaning: 'What is appended to ICMP errors, for traceroute to show',
    bits: { 1: 'the interface that took the packet' },
  },
  'net.ipv4.icmp_errors_use_inbound_ifaddr': {
    meaning: 'Whether ICMP errors come from the address of the interface that took the packet',
  },
  'net.ipv4.icmp_ignore_bogus_error_responses': {
    meaning: 'Whether invalid ICMP errors in reply to broadcasts stay out of the kernel log',
    messages: ['sent an invalid ICMP error to a broadcast'],
  },
  'net.ipv4.icmp_msgs_burst': {
    meaning: 'ICMP messages that may go out at once above net.ipv4.icmp_msgs_per_sec',
    added: '3.18',
    bounds: { earlier: { '4.9': NOT_NEGATIVE } },
  },
  'net.ipv4.icmp_msgs_per_sec': {
    meaning: 'Limit on rate-limited ICMP messages to all hosts together',
    unit: 'packets per second',
    added: '3.18',
    bounds: { earlier: { '4.9': NOT_NEGATIVE } },
  },
  'net.ipv4.icmp_ratelimit': {
    meaning: 'Least time between rate-limited ICMP messages to one host',
    unit: 'milliseconds',
    values: { 0: 'no limit' },
    needs: [
      {
        for: '1..',
        oneOf: [{ key: 'net.ipv4.icmp_ratemask', is: '..-1,1..' }],
        because: 'it limits only the ICMP types in the mask',
      },
    ],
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
  'net.ipv4.igmp_link_local_mcast_reports': {
    meaning: 'Whether IGMP reports are sent for the link-local groups in 224.0.0.0/24',
    added: '4.3',
  },
  'net.ipv4.igmp_max_memberships': {
    meaning: 'Limit on multicast groups that one socket may join',
    ceiling: true,
    messages: ['IP_ADD_MEMBERSHIP: No buffer space available'],
  },
  'net.ipv4.igmp_max_msf': {
    meaning: 'Limit on source addresses in one multicast filter',
    ceiling: true,
  },
  'net.ipv4.igmp_qrv': {
    meaning: 'How many times IGMP reports are sent, to survive packet loss',
    added: '3.18',
    bounds: { earlier: { '4.9': POSITIVE } },
  },
  'net.ipv4.inet_peer_maxttl': {
    meaning: 'How long an idle record of a remote host is kept while there are few',
    unit: 'seconds',
  },
  'net.ipv4.inet_peer_minttl': {
    meaning: 'How long an idle record of a remote host is kept while there are many',
    unit: 'seconds',
    staysUnder: [
      {
        key: 'net.ipv4.inet_peer_maxttl',
        otherwise: 'records are kept longer the more of them there are',
      },
    ],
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
    harms: [FEW_HOPS],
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
    messages: ['IPv4 forwarding is disabled. Networking will not work'],
  },
  'net.ipv4.ip_forward_update_priority': {
    meaning: "Whether a forwarded packet's queueing priority is set anew from its TOS field",
    added: '4.19',
    needs: [{ ...FORWARDING, for: '1' }],
  },
  'net.ipv4.ip_forward_use_pmtu': {
    meaning: 'Whether forwarded packets are held to the learned path MTU, which can be spoofed',
    added: '3.14',
    needs: [{ ...FORWARDING, for: '1..' }],
  },
  'net.ipv4.ip_local_port_range': {
    meaning: 'Ephemeral ports: the source ports given to outgoing connections',
    fields: ['first port', 'last port'],
    constraint: { kind: 'port-range' },
    bounds: { earlier: { '2.6.24': '1..65535' } },
    harms: [
      {
        situation: 'few-ports',
        gravity: 'harmful',
        result: 'once they are taken, outgoing connections and DNS lookups fail',
      },
      {
        situation: 'service-ports',
        gravity: 'risky',
        result: "an outgoing connection can take a service's port before the service binds it",
      },
    ],
    messages: ['connect: Cannot assign requested address', 'EADDRNOTAVAIL'],
  },
  'net.ipv4.ip_local_port_step_width': {
    meaning: 'Largest random stride by which connect looks for the next free ephemeral port',
    values: { 0: 'the ports are tried in turn' },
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
    messages: ['bind: Cannot assign requested address'],
  },
  'net.ipv4.ip_unprivileged_port_start': {
    meaning: 'Lowest port that can be bound without root or CAP_NET_BIND_SERVICE',
    values: { 0: 'no port is privileged' },
    added: '4.11',
    notAbove: { key: 'net.ipv4.ip_local_port_range', since: '4.11', usually: 1024 },
    bounds: { earlier: { '2.6': '0..65535' } },
    messages: ['bind: Permission denied', 'cannot expose privileged port'],
  },
  'net.ipv4.ipfrag_high_thresh': {
    meaning: 'Limit on memory for IPv4 fragments that await reassembly',
    unit: 'bytes',
    messages: ['packet reassemblies failed'],
    ceiling: true,
  },
  'net.ipv4.ipfrag_low_thresh': {
    meaning: 'Floor for ipfrag_high_thresh; before Linux 4.17 also the goal of eviction',
    unit: 'bytes',
    notAbove: { key: 'net.ipv4.ipfrag_high_thresh', since: '3.17' },
    inert: NO_EVICTION,
  },
  'net.ipv4.ipfrag_max_dist': {
    meaning: 'Other fragments from a host that may come between two of one packet',
    values: { 0: 'any number' },
    bounds: { earlier: { '4.9': NOT_NEGATIVE } },
  },
  'net.ipv4.ipfrag_secret_interval': {
    meaning: 'Once the time between new hash keys for IPv4 fragments; now without effect',
    unit: 'seconds',
    inert: {
      since: '3.17',
      because: 'the table of fragments changes its hash key when it needs to',
    },
  },
  'net.ipv4.ipfrag_time': {
    meaning: 'How long IPv4 fragments wait for the rest of their packet',
    unit: 'seconds',
  },
  'net.ipv4.nexthop_compat_mode': {
    meaning: 'Whether routes that use nexthop objects are reported in full, for older programs',
    added: '5.8',
  },
  'net.ipv4.ping_group_range': {
    meaning: 'Groups that may ping without root, through ICMP sockets; "1 0" is nobody',
    fields: ['first group ID', 'last group ID'],
    constraint: { kind: 'range-or-empty' },
    bounds: { corrected: { stores: 'exactly' }, widest: '0..4294967294' },
    messages: ['ping: socket: Operation not permitted', 'ping: permission denied'],
  },
  'net.ipv4.raw_l3mdev_accept': {
    meaning: 'Whether raw sockets outside any VRF receive from all VRFs',
    added: '5.0',
    bounds: { earlier: { '5.4': '0..1' } },
  },
  'net.ipv4.udp_child_hash_entries': {
    meaning: "Buckets in a new network namespace's own UDP socket table",
    values: { 0: "share the host's table" },
    added: '6.2',
  },
  'net.ipv4.udp_early_demux': {
    meaning: "Whether a UDP packet's socket is looked up before its route",
    added: '4.12',
    needs: [EARLY_DEMUX],
  },
  'net.ipv4.udp_hash_entries': {
    meaning: "Buckets in the UDP socket table; negative in a namespace that shares the host's",
    added: '6.2',
  },
  'net.ipv4.udp_l3mdev_accept': {
    meaning: 'Whether UDP sockets outside any VRF receive from all VRFs',
    added: '4.11',
    bounds: { earlier: { '4.15': '0..1' } },
  },
  'net.ipv4.udp_mem': {
    meaning: 'Memory thresholds for all UDP sockets together',
    unit: 'pages',
    fields: ['no pressure below', 'pressure above', 'limit'],
    ...PROTOCOL_MEMORY,
    messages: ['UdpMemErrors'],
  },
  'net.ipv4.udp_rmem_min': {
    meaning: 'Receive buffer that a UDP socket keeps even under memory pressure',
    unit: 'bytes',
    bounds: { earlier: { '4.9': POSITIVE } },
  },
  'net.ipv4.udp_wmem_min': {
    meaning: 'Meant as the send buffer that a UDP socket always keeps; without effect',
    unit: 'bytes',
    inert: { because: 'UDP does not count the memory that it sends from' },
    bounds: { earlier: { '4.9': POSITIVE } },
  },
  'net.ipv4.xfrm4_gc_thresh': {
    meaning: 'Cached IPsec routes at which old kernels began to discard them',
    inert: { since: '4.14', because: 'the IPsec flow cache that it limited is gone' },
  },
};
