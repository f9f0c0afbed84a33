import { NOT_NEGATIVE } from '../../model/ranges.js';
import type { Need } from '../behaviour.js';
import type { KeyRecords } from '../record.js';

const DEFENCE_MODES = {
  0: 'never',
  1: 'when memory is short',
  2: 'when memory is short, as it is now',
  3: 'always',
};

const ESTIMATION: Need = {
  oneOf: [{ key: 'net.ipv4.vs.run_estimation', is: '1..', set: '1' }],
  because: 'it matters only while rate statistics are computed',
};

/** The IPVS load balancer. */
export const IPVS: KeyRecords = {
  'net.ipv4.vs.am_droprate': {
    meaning: 'One in how many packets IPVS drops while drop_packet is 3',
    needs: [
      {
        oneOf: [{ key: 'net.ipv4.vs.drop_packet', is: '3' }],
        because: 'the other modes work out a rate from free memory',
        minor: true,
      },
    ],
  },
  'net.ipv4.vs.amemthresh': {
    meaning: 'Available memory below which the automatic defences of IPVS start',
    unit: 'pages',
  },
  'net.ipv4.vs.backup_only': {
    meaning: 'Whether IPVS balances nothing while it is the backup, which prevents packet loops',
  },
  'net.ipv4.vs.cache_bypass': {
    meaning: 'Whether IPVS sends packets on to their destination when no cache server is up',
  },
  'net.ipv4.vs.conn_lfactor': {
    meaning: 'Connections in each bucket of the IPVS connection table, as a power of two',
  },
  'net.ipv4.vs.conn_max': { meaning: 'Limit on IPVS connections in this network namespace' },
  'net.ipv4.vs.conn_reuse_mode': {
    meaning: 'Whether IPVS picks a server anew when a client reuses a port',
    values: { 0: 'never' },
    added: '4.1',
  },
  'net.ipv4.vs.conntrack': {
    meaning: 'Whether IPVS connections stay in the conntrack table, for firewall rules and NAT',
  },
  'net.ipv4.vs.debug_level': {
    meaning: 'How much IPVS writes to the kernel log',
    config: 'CONFIG_IP_VS_DEBUG',
  },
  'net.ipv4.vs.drop_entry': {
    meaning: 'When IPVS discards half-open connections at random, against SYN floods',
    values: DEFENCE_MODES,
  },
  'net.ipv4.vs.drop_packet': {
    meaning: 'When IPVS drops a share of the packets that open connections, against floods',
    values: DEFENCE_MODES,
  },
  'net.ipv4.vs.est_cpulist': {
    meaning: 'CPUs on which IPVS computes its rate statistics',
    added: '6.2',
    syntax: { kind: 'cpu-list' },
    needs: [ESTIMATION],
  },
  'net.ipv4.vs.est_nice': {
    meaning: 'Nice value of the threads that compute IPVS rate statistics',
    added: '6.2',
    needs: [ESTIMATION],
  },
  'net.ipv4.vs.expire_nodest_conn': {
    meaning: 'Whether IPVS ends a connection whose server is gone, not just drops its packets',
  },
  'net.ipv4.vs.expire_quiescent_template': {
    meaning: 'Whether IPVS moves sticky clients off a server whose weight is 0',
  },
  'net.ipv4.vs.ignore_tunneled': {
    meaning: 'Whether IPVS leaves alone packets that came out of a tunnel, which prevents loops',
    added: '4.4',
  },
  'net.ipv4.vs.lblc_expiration': {
    meaning: 'Idle time after which the lblc scheduler forgets the server for a destination',
    unit: 'seconds',
  },
  'net.ipv4.vs.lblcr_expiration': {
    meaning: 'Idle time after which the lblcr scheduler forgets the servers for a destination',
    unit: 'seconds',
  },
  'net.ipv4.vs.nat_icmp_send': {
    meaning: "Whether a server's packet that belongs to no IPVS NAT connection draws an ICMP error",
  },
  'net.ipv4.vs.pmtu_disc': {
    meaning: "Whether IPVS tunnels refuse oversized packets that are marked don't fragment",
  },
  'net.ipv4.vs.run_estimation': {
    meaning: 'Whether IPVS computes rate statistics, which is slow with many services',
    added: '5.16',
  },
  'net.ipv4.vs.schedule_icmp': {
    meaning: 'Whether IPVS picks a server for an ICMP error that belongs to no known connection',
    added: '4.4',
  },
  'net.ipv4.vs.secure_tcp': {
    meaning: 'When IPVS follows TCP states more strictly, against SYN floods',
    values: DEFENCE_MODES,
  },
  'net.ipv4.vs.sloppy_sctp': {
    meaning: 'Whether IPVS picks up SCTP associations whose start it did not see',
    added: '3.11',
  },
  'net.ipv4.vs.sloppy_tcp': {
    meaning: 'Whether IPVS picks up TCP connections whose SYN it did not see',
    added: '3.11',
  },
  'net.ipv4.vs.snat_reroute': {
    meaning: 'Whether replies are routed anew once IPVS has given them the virtual address',
  },
  'net.ipv4.vs.svc_lfactor': {
    meaning: 'Services in each bucket of the IPVS service table, as a power of two',
  },
  'net.ipv4.vs.sync_persist_mode': {
    meaning: 'Whether the IPVS backup hears only of sticky clients, not of their connections',
    added: '3.11',
  },
  'net.ipv4.vs.sync_ports': {
    meaning: 'Threads, each with a UDP port, that keep the IPVS backup up to date',
    constraint: { kind: 'power-of-two' },
    bounds: { corrected: { takes: ['1..1073741824'] } },
  },
  'net.ipv4.vs.sync_qlen_max': { meaning: 'Messages that may wait to be sent to the IPVS backup' },
  'net.ipv4.vs.sync_refresh_period': {
    meaning: "Change in a connection's timeout at which the IPVS backup is told again",
    unit: 'seconds',
    values: { 0: 'go by sync_threshold' },
  },
  'net.ipv4.vs.sync_retries': {
    meaning: 'How often a message to the IPVS backup is repeated',
    needs: [
      {
        for: '1..',
        oneOf: [{ key: 'net.ipv4.vs.sync_refresh_period', is: '1..' }],
        because: 'repeats are timed by the refresh period',
      },
    ],
  },
  'net.ipv4.vs.sync_sock_size': {
    meaning: 'Buffer of the sockets that keep the IPVS backup up to date',
    unit: 'bytes',
    values: { 0: "the system's default" },
  },
  'net.ipv4.vs.sync_threshold': {
    meaning: 'At which of its packets the IPVS backup is told of a connection',
    unit: 'packets',
    fields: ['first at', 'then every'],
    constraint: { kind: 'threshold-and-period' },
    bounds: { corrected: { takes: [NOT_NEGATIVE, NOT_NEGATIVE], atomic: true } },
  },
  'net.ipv4.vs.sync_version': {
    meaning: 'Format of the messages to the IPVS backup',
    values: { 0: 'the old one, IPv4 only', 1: 'the current one' },
  },
};
