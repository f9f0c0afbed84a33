import { INT } from '../../model/ranges.js';
import type { KeyRecords } from '../record.js';

/** Protocols with only a few keys. */
export const PROTOCOLS: KeyRecords = {
  'net.mpls.conf.*.input': {
    meaning: 'Whether MPLS packets that arrive on the interface are processed',
    added: '4.1',
  },
  'net.mpls.platform_labels': {
    meaning: 'Size of the MPLS label table',
    values: { 0: 'no MPLS forwarding' },
    added: '4.1',
  },
  'net.mptcp.available_path_managers': {
    meaning: 'Multipath TCP path managers that are loaded',
    unordered: true,
  },
  'net.mptcp.available_schedulers': {
    meaning: 'Multipath TCP packet schedulers that are loaded',
    unordered: true,
  },
  'net.mptcp.enabled': {
    meaning: 'Whether programs may open Multipath TCP sockets',
    added: '5.6',
    config: 'CONFIG_MPTCP',
  },
  'net.unix.max_dgram_qlen': {
    meaning: 'Datagrams that may wait on a Unix domain socket, such as the one for syslog',
    bounds: { widest: INT },
  },
};
