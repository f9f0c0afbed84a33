import type { KeyRecords } from '../record.js';

/** The SCTP transport. */
export const SCTP: KeyRecords = {
  'net.sctp.addip_enable': {
    meaning: 'Whether a live SCTP association may add and drop addresses',
  },
  'net.sctp.association_max_retrans': {
    meaning: 'Retransmissions in a row after which an SCTP association is given up',
  },
  'net.sctp.auth_enable': { meaning: 'Whether SCTP chunks can be authenticated' },
  'net.sctp.cookie_hmac_alg': {
    meaning: 'Hash with which a listening SCTP socket signs its cookies',
    syntax: {
      kind: 'matching',
      takes: 'md5, sha1, sha256 or none',
      pattern: /^(?:md5|sha1|sha256|none)/,
    },
  },
  'net.sctp.hb_interval': {
    meaning: 'Time between SCTP heartbeats on an idle path',
    unit: 'milliseconds',
  },
  'net.sctp.path_max_retrans': {
    meaning: 'Retransmissions in a row after which an SCTP path counts as down',
  },
  'net.sctp.pf_retrans': {
    meaning: 'Retransmissions on a path after which SCTP prefers another',
    notAbove: { key: 'net.sctp.ps_retrans', since: '5.5' },
  },
  'net.sctp.rto_initial': {
    meaning: 'SCTP retransmission timeout until a round trip has been measured',
    unit: 'milliseconds',
  },
  'net.sctp.rto_max': { meaning: 'Longest SCTP retransmission timeout', unit: 'milliseconds' },
  'net.sctp.rto_min': {
    meaning: 'Shortest SCTP retransmission timeout',
    unit: 'milliseconds',
    notAbove: { key: 'net.sctp.rto_max', since: '3.13' },
  },
  'net.sctp.sctp_mem': {
    meaning: 'Memory thresholds for all SCTP sockets together',
    unit: 'pages',
    fields: ['no pressure below', 'pressure above', 'limit'],
  },
};
