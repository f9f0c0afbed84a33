import { INT } from '../../model/ranges.js';
import type { Need } from '../behaviour.js';
import type { KeyRecords } from '../record.js';

const MPTCP_ENABLED: Need = {
  for: '1..',
  oneOf: [{ key: 'net.mptcp.enabled', is: '1', set: '1' }],
  because: 'it matters only while Multipath TCP is on',
};

/** Protocols with only a few keys. */
export const PROTOCOLS: KeyRecords = {
  'net.mpls.conf.*.input': {
    meaning: 'Whether MPLS packets that arrive on the interface are processed',
    added: '4.1',
    needs: [
      {
        for: '1..',
        oneOf: [{ key: 'net.mpls.platform_labels', is: '1..' }],
        because: 'with an empty label table every MPLS packet is dropped',
      },
    ],
  },
  'net.mpls.default_ttl': {
    meaning: 'TTL of an MPLS label when it is not copied from the IP packet',
    unit: 'hops',
    added: '4.12',
    needs: [
      {
        oneOf: [{ key: 'net.mpls.ip_ttl_propagate', is: '0', set: '0' }],
        because: 'a propagated TTL takes its place, unless a route says otherwise',
        minor: true,
      },
    ],
  },
  'net.mpls.ip_ttl_propagate': {
    meaning: 'Whether the TTL is copied between IP and MPLS, which shows MPLS hops to traceroute',
    added: '4.12',
  },
  'net.mpls.platform_labels': {
    meaning: 'Size of the MPLS label table',
    values: { 0: 'no MPLS forwarding' },
    added: '4.1',
  },
  'net.mptcp.add_addr_timeout': {
    meaning: 'Longest wait before an unconfirmed announcement of an address is repeated',
    unit: 'seconds',
    added: '5.11',
    needs: [MPTCP_ENABLED],
  },
  'net.mptcp.add_addr_v6_port_drop_ts': {
    meaning: 'Whether the timestamp makes way for the announcement of an IPv6 address and port',
    needs: [MPTCP_ENABLED],
  },
  'net.mptcp.allow_join_initial_addr_port': {
    meaning: 'Whether peers may open more subflows to the address and port of the first',
    added: '5.14',
    needs: [MPTCP_ENABLED],
  },
  'net.mptcp.available_path_managers': {
    meaning: 'Multipath TCP path managers that are registered',
    added: '6.15',
    unordered: true,
  },
  'net.mptcp.available_schedulers': {
    meaning: 'Multipath TCP packet schedulers that are registered',
    added: '6.10',
    unordered: true,
  },
  'net.mptcp.blackhole_timeout': {
    meaning: 'How long Multipath TCP is suspended once a firewall seems to drop it',
    unit: 'seconds',
    values: { 0: 'never' },
    added: '6.12',
    needs: [MPTCP_ENABLED],
  },
  'net.mptcp.checksum_enabled': {
    meaning: 'Whether Multipath TCP data carries a checksum that detects meddling on the path',
    added: '5.14',
    needs: [MPTCP_ENABLED],
  },
  'net.mptcp.close_timeout': {
    meaning: 'How long a Multipath TCP socket outlives its last subflow',
    unit: 'seconds',
    added: '6.7',
    needs: [MPTCP_ENABLED],
  },
  'net.mptcp.enabled': {
    meaning: 'Whether programs may open Multipath TCP sockets',
    added: '5.6',
    config: 'CONFIG_MPTCP',
  },
  'net.mptcp.path_manager': {
    meaning: 'Who opens and announces the subflows of new connections, such as kernel or userspace',
    added: '6.15',
    syntax: {
      kind: 'subset',
      of: 'net.mptcp.available_path_managers',
      code: 'ENOENT',
      single: true,
    },
  },
  'net.mptcp.pm_type': {
    meaning: 'Who opens and announces subflows; the older form of net.mptcp.path_manager',
    values: { 0: 'the kernel', 1: 'a daemon' },
    added: '5.19',
    needs: [MPTCP_ENABLED],
  },
  'net.mptcp.scheduler': {
    meaning: 'Scheduler that spreads the data of new connections over their subflows',
    added: '6.6',
    syntax: { kind: 'subset', of: 'net.mptcp.available_schedulers', code: 'ENOENT', single: true },
  },
  'net.mptcp.stale_loss_cnt': {
    meaning: 'Retransmission timeouts without progress after which a subflow is passed over',
    added: '5.15',
    needs: [MPTCP_ENABLED],
  },
  'net.mptcp.syn_retrans_before_tcp_fallback': {
    meaning: 'SYN retransmissions that offer Multipath TCP before plain TCP is tried',
    added: '6.14',
    needs: [MPTCP_ENABLED],
  },
  'net.unix.max_dgram_qlen': {
    meaning: 'Datagrams that may wait on a Unix domain socket, such as the one for syslog',
    bounds: { widest: INT },
    ceiling: true,
  },
  'net.vsock.child_ns_mode': {
    meaning: 'Whether new child namespaces share virtual machine sockets (global) or not (local)',
  },
  'net.vsock.g2h_fallback': {
    meaning: 'Whether a vsock address that no local guest has is tried through the hypervisor',
  },
  'net.vsock.ns_mode': {
    meaning: 'Whether this namespace shares virtual machine sockets (global) or not (local)',
  },
};
