import { NOT_NEGATIVE } from '../../model/ranges.js';
import type { KeyRecords } from '../record.js';

/** The IPVS load balancer. */
export const IPVS: KeyRecords = {
  'net.ipv4.vs.conn_reuse_mode': {
    meaning: 'Whether IPVS picks a server anew when a client reuses a port',
    values: { 0: 'never' },
    added: '4.1',
  },
  'net.ipv4.vs.conntrack': {
    meaning: 'Whether IPVS connections stay in the conntrack table, for firewall rules and NAT',
  },
  'net.ipv4.vs.est_cpulist': {
    meaning: 'CPUs on which IPVS computes its rate statistics',
    syntax: { kind: 'list', of: 'CPUs', max: 8191 },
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
  'net.ipv4.vs.sync_ports': {
    meaning: 'Number of threads, each with a port, that send IPVS state to a backup',
    constraint: { kind: 'power-of-two' },
    bounds: { corrected: { takes: ['1..1073741824'] } },
  },
  'net.ipv4.vs.sync_threshold': {
    meaning: 'After how many packets, and then how often, IPVS syncs a connection to a backup',
    constraint: { kind: 'threshold-and-period' },
    bounds: { corrected: { takes: [NOT_NEGATIVE, NOT_NEGATIVE], atomic: true } },
  },
};
