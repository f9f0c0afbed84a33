import type { KeyRecords } from '../record.js';

const RENAMED = [
  'buckets',
  'checksum',
  'count',
  'generic_timeout',
  'icmp_timeout',
  'log_invalid',
  'max',
  'tcp_be_liberal',
  'tcp_loose',
  'tcp_max_retrans',
  'tcp_timeout_close',
  'tcp_timeout_close_wait',
  'tcp_timeout_established',
  'tcp_timeout_fin_wait',
  'tcp_timeout_last_ack',
  'tcp_timeout_max_retrans',
  'tcp_timeout_syn_recv',
  'tcp_timeout_syn_sent',
  'tcp_timeout_time_wait',
  'udp_timeout',
  'udp_timeout_stream',
];

/** The names that connection tracking had while it was for IPv4 alone. Old guides still set them. */
export const IP_CONNTRACK: KeyRecords = Object.fromEntries(
  RENAMED.map((name) => [
    `net.ipv4.netfilter.ip_conntrack_${name}`,
    {
      meaning: `Former name of nf_conntrack_${name}`,
      removed: '4.9',
      replacedBy: `net.netfilter.nf_conntrack_${name}`,
      ...(name === 'count' && { volatile: true }),
    },
  ]),
);
