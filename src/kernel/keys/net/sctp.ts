import { NOT_NEGATIVE, POSITIVE } from '../../model/ranges.js';
import type { KeyRecords } from '../record.js';
import { PROTOCOL_MEMORY } from './shared.js';

/** The SCTP transport. */
export const SCTP: KeyRecords = {
  'net.sctp.addip_enable': {
    meaning: 'Whether a live SCTP association may add and drop addresses',
    needs: [
      {
        for: '1..',
        oneOf: [
          { key: 'net.sctp.auth_enable', is: '1..', set: '1' },
          { key: 'net.sctp.addip_noauth_enable', is: '1..' },
        ],
        because:
          'address changes must be authenticated, which a socket may also turn on for itself',
        minor: true,
      },
    ],
  },
  'net.sctp.addip_noauth_enable': {
    meaning: 'Whether SCTP accepts address changes that are not authenticated',
  },
  'net.sctp.addr_scope_policy': {
    meaning: 'Which IPv4 addresses SCTP offers to a peer',
    values: {
      0: 'all',
      1: "those whose scope suits the peer's",
      2: 'those, and private ones',
      3: 'those, and link-local ones',
    },
  },
  'net.sctp.association_max_retrans': {
    meaning: 'Retransmissions in a row after which an SCTP association is given up',
    bounds: { earlier: { '4.9': POSITIVE } },
  },
  'net.sctp.auth_enable': { meaning: 'Whether SCTP chunks can be authenticated' },
  'net.sctp.cookie_hmac_alg': {
    meaning: 'Algorithm that signs the cookies of a listening SCTP socket, or none',
    syntax: {
      kind: 'matching',
      takes: 'md5, sha1, sha256 or none',
      pattern: /^(?:md5|sha1|sha256|none)/,
    },
  },
  'net.sctp.cookie_preserve_enable': {
    meaning: 'Whether an SCTP handshake whose cookie went stale asks for a longer-lived one',
  },
  'net.sctp.default_auto_asconf': {
    meaning: "Whether SCTP sockets bound to all addresses tell their peers when the host's change",
  },
  'net.sctp.ecn_enable': {
    meaning: 'Whether SCTP offers explicit congestion notification (ECN)',
    added: '5.4',
  },
  'net.sctp.encap_port': {
    meaning: "The peer's UDP port for SCTP inside UDP",
    values: { 0: 'plain SCTP is sent' },
    added: '5.11',
    needs: [
      {
        for: '1..',
        oneOf: [{ key: 'net.sctp.udp_port', is: '1..' }],
        because: 'SCTP goes inside UDP only when it has a local port too',
      },
    ],
  },
  'net.sctp.hb_interval': {
    meaning: 'Time between SCTP heartbeats on an idle path',
    unit: 'milliseconds',
    bounds: { earlier: { '4.9': '1..86400000' } },
  },
  'net.sctp.intl_enable': {
    meaning: 'Whether SCTP offers to interleave the fragments of messages on different streams',
    added: '4.16',
  },
  'net.sctp.l3mdev_accept': {
    meaning: 'Whether SCTP listeners outside any VRF accept associations from all VRFs',
    added: '6.2',
  },
  'net.sctp.max_autoclose': {
    meaning: 'Longest idle time that a program may choose for closing SCTP associations',
    unit: 'seconds',
  },
  'net.sctp.max_burst': {
    meaning: 'Most new SCTP packets that are sent at once',
    unit: 'packets',
    bounds: { earlier: { '4.9': NOT_NEGATIVE } },
  },
  'net.sctp.max_init_retransmits': {
    meaning: 'Retransmissions before an attempt to open an SCTP association is given up',
    bounds: { earlier: { '4.9': POSITIVE } },
  },
  'net.sctp.path_max_retrans': {
    meaning: 'Retransmissions in a row after which an SCTP path counts as down',
    bounds: { earlier: { '4.9': POSITIVE } },
  },
  'net.sctp.pf_enable': {
    meaning: 'Whether an SCTP path can count as potentially failed, for a quicker failover',
    added: '4.5',
  },
  'net.sctp.pf_expose': {
    meaning: 'Whether programs learn that an SCTP path has potentially failed',
    values: { 0: 'only by asking', 1: 'no', 2: 'by asking, and by an event' },
    added: '5.5',
  },
  'net.sctp.pf_retrans': {
    meaning: 'Retransmissions after which an SCTP path counts as potentially failed',
    notAbove: { key: 'net.sctp.ps_retrans', since: '5.5' },
    needs: [
      {
        for: '1..',
        oneOf: [{ key: 'net.sctp.pf_enable', is: '1..', set: '1' }],
        because: 'only with that key can a path count as potentially failed',
      },
    ],
  },
  'net.sctp.plpmtud_probe_interval': {
    meaning: 'Time between the probes with which SCTP finds the path MTU by trial',
    unit: 'milliseconds',
    values: { 0: 'no probing' },
    added: '5.14',
  },
  'net.sctp.prsctp_enable': {
    meaning: 'Whether SCTP offers partial reliability, which lets a sender abandon late messages',
  },
  'net.sctp.ps_retrans': {
    meaning: 'Retransmissions after which another SCTP path becomes the primary one for good',
    values: { 65535: 'never' },
    added: '5.5',
  },
  'net.sctp.rcvbuf_policy': {
    meaning: 'What an SCTP receive buffer belongs to',
    values: { 0: 'the socket', 1: 'each association' },
  },
  'net.sctp.reconf_enable': {
    meaning: 'Whether SCTP offers to reset and add streams in a live association',
    added: '4.11',
  },
  'net.sctp.rto_alpha_exp_divisor': {
    meaning: "How slowly SCTP's average round trip follows new samples, as a power of two",
  },
  'net.sctp.rto_beta_exp_divisor': {
    meaning: "How slowly SCTP's round trip variation follows new samples, as a power of two",
  },
  'net.sctp.rto_initial': {
    meaning: 'SCTP retransmission timeout until a round trip has been measured',
    unit: 'milliseconds',
    bounds: { earlier: { '4.9': '1..86400000' } },
  },
  'net.sctp.rto_max': { meaning: 'Longest SCTP retransmission timeout', unit: 'milliseconds' },
  'net.sctp.rto_min': {
    meaning: 'Shortest SCTP retransmission timeout',
    unit: 'milliseconds',
    notAbove: { key: 'net.sctp.rto_max', since: '3.13' },
  },
  'net.sctp.rwnd_update_shift': {
    meaning: 'Freed part of the SCTP receive buffer that the peer is told of, as a bit shift',
    bounds: { earlier: { '4.9': '1..16' } },
  },
  'net.sctp.sack_timeout': {
    meaning: 'Longest delay of an SCTP acknowledgement',
    unit: 'milliseconds',
    bounds: { earlier: { '4.9': '1..500' } },
  },
  'net.sctp.sctp_mem': {
    meaning: 'Memory thresholds for all SCTP sockets together',
    unit: 'pages',
    fields: ['no pressure below', 'pressure above', 'limit'],
    ...PROTOCOL_MEMORY,
  },
  'net.sctp.sctp_rmem': {
    meaning: 'Receive buffer that an SCTP socket keeps even under memory pressure',
    unit: 'bytes',
    fields: ['minimum', 'unused', 'unused'],
  },
  'net.sctp.sctp_wmem': {
    meaning: 'Send buffer that an SCTP socket keeps even under memory pressure',
    unit: 'bytes',
    fields: ['minimum', 'unused', 'unused'],
  },
  'net.sctp.sndbuf_policy': {
    meaning: 'What an SCTP send buffer belongs to',
    values: { 0: 'the socket', 1: 'each association' },
  },
  'net.sctp.udp_port': {
    meaning: 'Local UDP port for SCTP inside UDP, which gets it through NAT',
    values: { 0: 'none' },
    added: '5.11',
  },
  'net.sctp.valid_cookie_life': {
    meaning: 'How long the cookie of an SCTP handshake stays valid',
    unit: 'milliseconds',
    bounds: { earlier: { '4.9': '1..86400000' } },
  },
};
