import { POSITIVE } from '../../model/ranges.js';
import type { Need } from '../behaviour.js';
import type { KeyRecords } from '../record.js';
import { HASH_FIELDS, NO_EVICTION } from './shared.js';

const PINGS_ANSWERED: Need = {
  for: '0',
  oneOf: [{ key: 'net.ipv6.icmp.echo_ignore_all', is: '0', set: '0' }],
  because: 'that key silences every IPv6 ping',
};

/** IPv6 as a whole. */
export const IPV6: KeyRecords = {
  'net.ipv6.anycast_src_echo_reply': {
    meaning: 'Whether a ping to an anycast address is answered from that address',
    added: '3.14',
    needs: [{ ...PINGS_ANSWERED, for: '1..' }],
  },
  'net.ipv6.auto_flowlabels': {
    meaning: 'Whether outgoing packets get a flow label, which routers use to balance load',
    values: { 0: 'never', 1: 'unless the socket declines', 2: 'if the socket asks', 3: 'always' },
    added: '3.17',
    bounds: { earlier: { '4.9': '0..3' } },
  },
  'net.ipv6.bindv6only': {
    meaning: 'Whether IPv6 sockets take only IPv6 by default, rather than being dual-stack',
  },
  'net.ipv6.calipso_cache_bucket_size': {
    meaning: 'Entries in each bucket of the cache of CALIPSO security labels',
    added: '4.8',
    needs: [
      {
        for: '1..',
        oneOf: [{ key: 'net.ipv6.calipso_cache_enable', is: '1..', set: '1' }],
        because: 'it matters only while the cache is on',
      },
    ],
  },
  'net.ipv6.calipso_cache_enable': {
    meaning: 'Whether the CALIPSO security labels of IPv6 packets are cached once translated',
    added: '4.8',
  },
  'net.ipv6.fib_multipath_hash_fields': {
    meaning: 'Parts of a packet that choose its path on an IPv6 multipath (ECMP) route',
    bits: HASH_FIELDS,
    added: '5.14',
    needs: [
      {
        oneOf: [{ key: 'net.ipv6.fib_multipath_hash_policy', is: '3', set: '3' }],
        because: 'the other policies hash fields of their own',
      },
    ],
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
    bounds: { earlier: { '5.14': '0..3' } },
  },
  'net.ipv6.fib_notify_on_flag_change': {
    meaning: "Whether routing daemons are told when an IPv6 route's hardware offload changes",
    values: { 0: 'no', 1: 'yes', 2: 'only of failures' },
    added: '5.12',
  },
  'net.ipv6.flowlabel_consistency': {
    meaning: 'Whether flow labels are kept unique, which bars sockets from reflecting them',
    added: '3.14',
  },
  'net.ipv6.flowlabel_reflect': {
    meaning: 'Which replies carry the flow label of the packet that they answer',
    bits: { 1: 'those of TCP connections', 2: 'TCP resets from closed ports', 4: 'ping replies' },
    added: '4.14',
    bounds: { earlier: { '5.4': '0..7' } },
  },
  'net.ipv6.flowlabel_state_ranges': {
    meaning: 'Whether flow labels that programs lease and automatic ones come from separate halves',
    added: '4.2',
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
    needs: [PINGS_ANSWERED],
  },
  'net.ipv6.icmp.echo_ignore_multicast': {
    meaning: 'Whether pings to an IPv6 multicast address go unanswered',
    added: '5.2',
    needs: [PINGS_ANSWERED],
  },
  'net.ipv6.icmp.error_anycast_as_unicast': {
    meaning: 'Whether a packet to an anycast address may draw an ICMPv6 error',
    added: '6.4',
  },
  'net.ipv6.icmp.errors_extension_mask': {
    meaning: 'What is appended to ICMPv6 errors, for traceroute to show',
    bits: { 1: 'the interface that took the packet' },
  },
  'net.ipv6.icmp.ratelimit': {
    meaning: 'Least time between rate-limited ICMPv6 messages to one host',
    unit: 'milliseconds',
    values: { 0: 'no limit' },
  },
  'net.ipv6.icmp.ratemask': {
    meaning: 'ICMPv6 types that are rate limited, as a list of numbers and ranges',
    added: '5.2',
    syntax: { kind: 'list', of: 'ICMPv6 types', max: 255 },
  },
  'net.ipv6.idgen_delay': {
    meaning: 'Wait before another stable private address is tried after a duplicate',
    unit: 'seconds',
    added: '4.1',
  },
  'net.ipv6.idgen_retries': {
    meaning: 'Further stable private addresses that are tried after a duplicate',
    added: '4.1',
  },
  'net.ipv6.ioam6_id': {
    meaning: 'Short number that stands for this host in IOAM telemetry',
    added: '5.15',
  },
  'net.ipv6.ioam6_id_wide': {
    meaning: 'Long number that stands for this host in IOAM telemetry',
    added: '5.15',
  },
  'net.ipv6.ip6frag_high_thresh': {
    meaning: 'Limit on memory for IPv6 fragments that await reassembly',
    unit: 'bytes',
    ceiling: true,
  },
  'net.ipv6.ip6frag_low_thresh': {
    meaning: 'Floor for ip6frag_high_thresh; before Linux 4.17 also the goal of eviction',
    unit: 'bytes',
    notAbove: { key: 'net.ipv6.ip6frag_high_thresh', since: '3.17' },
    inert: NO_EVICTION,
  },
  'net.ipv6.ip6frag_secret_interval': {
    meaning: 'Once the time between new hash keys for IPv6 fragments; now without effect',
    unit: 'seconds',
    inert: {
      since: '3.17',
      because: 'the table of fragments changes its hash key when it needs to',
    },
  },
  'net.ipv6.ip6frag_time': {
    meaning: 'How long IPv6 fragments wait for the rest of their packet',
    unit: 'seconds',
  },
  'net.ipv6.ip_nonlocal_bind': {
    meaning: 'Whether programs may bind to IPv6 addresses the host lacks, such as a floating IP',
    added: '4.3',
  },
  'net.ipv6.max_dst_opts_length': {
    meaning: 'Longest destination options header that is accepted',
    unit: 'bytes',
    added: '4.15',
  },
  'net.ipv6.max_dst_opts_number': {
    meaning: 'Most options in a destination header; a negative number also refuses unknown ones',
    added: '4.15',
  },
  'net.ipv6.max_hbh_length': {
    meaning: 'Longest hop-by-hop options header that is accepted',
    unit: 'bytes',
    added: '4.15',
  },
  'net.ipv6.max_hbh_opts_number': {
    meaning: 'Most options in a hop-by-hop header; a negative number also refuses unknown ones',
    added: '4.15',
  },
  'net.ipv6.mld_max_msf': {
    meaning: 'Limit on source addresses in one IPv6 multicast filter',
    ceiling: true,
  },
  'net.ipv6.mld_qrv': {
    meaning: 'How many times MLD reports are sent, to survive packet loss',
    added: '3.18',
    bounds: { earlier: { '4.9': POSITIVE } },
  },
  'net.ipv6.seg6_flowlabel': {
    meaning: 'Flow label of the outer header that segment routing (SRv6) adds',
    values: { '-1': 'zero', 0: 'that of an inner IPv6 packet', 1: 'computed from the inner flow' },
    added: '4.18',
  },
  'net.ipv6.xfrm6_gc_thresh': {
    meaning: 'Cached IPv6 IPsec routes at which old kernels began to discard them',
    inert: { since: '4.14', because: 'the IPsec flow cache that it limited is gone' },
  },
};
