import type { KeyRecords } from '../record.js';

/** IPv6 as a whole. */
export const IPV6: KeyRecords = {
  'net.ipv6.auto_flowlabels': {
    meaning: 'Whether outgoing packets get a flow label, which routers use to balance load',
    values: { 0: 'never', 1: 'unless the socket declines', 2: 'if the socket asks', 3: 'always' },
    added: '3.17',
  },
  'net.ipv6.bindv6only': {
    meaning: 'Whether IPv6 sockets take only IPv6 by default, rather than being dual-stack',
  },
  'net.ipv6.fib_multipath_hash_policy': {
    meaning: 'What decides which path of an IPv6 multipath (ECMP) route a packet takes',
    values: {
      0: 'its addresses and flow label',
      1: 'its addresses and ports',
      2: 'its addresses, the inner ones if tunnelled',
      3: 'net.ipv6.fib_multipath_hash_fields',
    },
    added: '4.17',
  },
  'net.ipv6.fwmark_reflect': {
    meaning: 'Whether resets and ICMPv6 replies carry the firewall mark of the packet they answer',
    added: '3.16',
  },
  'net.ipv6.icmp.echo_ignore_all': {
    meaning: 'Whether every IPv6 ping goes unanswered',
    added: '4.19',
  },
  'net.ipv6.icmp.echo_ignore_anycast': {
    meaning: 'Whether pings to an IPv6 anycast address go unanswered',
    added: '5.2',
  },
  'net.ipv6.icmp.echo_ignore_multicast': {
    meaning: 'Whether pings to an IPv6 multicast address go unanswered',
    added: '5.2',
  },
  'net.ipv6.icmp.ratelimit': {
    meaning: 'Least time between rate-limited ICMPv6 messages to one host',
    unit: 'milliseconds',
    values: { 0: 'no limit' },
  },
  'net.ipv6.icmp.ratemask': {
    meaning: 'ICMPv6 types to which the rate limit applies',
    syntax: { kind: 'list', of: 'ICMPv6 types', max: 255 },
  },
  'net.ipv6.ip6frag_high_thresh': {
    meaning: 'Limit on memory for IPv6 fragments that await reassembly',
    unit: 'bytes',
  },
  'net.ipv6.ip6frag_low_thresh': {
    meaning: 'IPv6 fragment memory down to which old kernels evicted once over the limit',
    unit: 'bytes',
    notAbove: { key: 'net.ipv6.ip6frag_high_thresh', since: '3.17' },
  },
  'net.ipv6.ip6frag_time': {
    meaning: 'How long IPv6 fragments wait for the rest of their packet',
    unit: 'seconds',
  },
  'net.ipv6.ip_nonlocal_bind': {
    meaning: 'Whether programs may bind to IPv6 addresses the host lacks, such as a floating IP',
    added: '4.3',
  },
  'net.ipv6.mld_max_msf': { meaning: 'Limit on source addresses in one IPv6 multicast filter' },
};
