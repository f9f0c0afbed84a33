import { NOT_ZERO } from '../model/ranges.js';
import type { KeyRecords } from './record.js';

/** NFS, its lock manager, and the RPC layer below them. */
export const NFS: KeyRecords = {
  'fs.nfs.idmap_cache_timeout': {
    meaning: 'How long NFSv4 remembers which ID a user or group name maps to',
    unit: 'seconds',
  },
  'fs.nfs.nfs_callback_tcpport': {
    meaning: 'TCP port on which the NFSv4.0 client takes callbacks, to pin for a firewall',
    values: { 0: 'any' },
  },
  'fs.nfs.nfs_congestion_kb': {
    meaning: 'NFS writeback in flight at which the client holds further writes',
    unit: 'KiB',
  },
  'fs.nfs.nfs_mountpoint_timeout': {
    meaning: 'Idle time after which an automatic NFS submount is unmounted',
    unit: 'seconds',
  },
  'fs.nfs.nlm_grace_period': {
    meaning: 'Time that NFS clients get to reclaim their locks after a server restart',
    unit: 'seconds',
  },
  'fs.nfs.nlm_tcpport': {
    meaning: 'TCP port of the NFS lock manager (lockd), to pin for a firewall',
    values: { 0: 'any' },
  },
  'fs.nfs.nlm_timeout': {
    meaning: 'Base timeout of the calls that the NFS lock manager makes',
    unit: 'seconds',
  },
  'fs.nfs.nlm_udpport': {
    meaning: 'UDP port of the NFS lock manager (lockd), to pin for a firewall',
    values: { 0: 'any' },
  },
  'fs.nfs.nsm_local_state': {
    meaning: 'State number by which NFS lock servers notice that this host has restarted',
    volatile: true,
  },
  'fs.nfs.nsm_use_hostnames': {
    meaning: 'Whether NFS lock peers are watched for restarts by name rather than by address',
  },
  'sunrpc.max_resvport': {
    meaning: 'Highest privileged source port that NFS and other RPC clients use',
  },
  'sunrpc.min_resvport': {
    meaning: 'Lowest privileged source port that NFS and other RPC clients use',
    staysUnder: [
      {
        key: 'sunrpc.max_resvport',
        otherwise: 'there is no port to connect from, so NFS mounts fail',
      },
    ],
  },
  'sunrpc.nfs_debug': {
    meaning: 'Mask of the debugging messages that the NFS client logs',
    syntax: { kind: 'debug-mask' },
  },
  'sunrpc.nfsd_debug': {
    meaning: 'Mask of the debugging messages that the NFS server logs',
    syntax: { kind: 'debug-mask' },
  },
  'sunrpc.nlm_debug': {
    meaning: 'Mask of the debugging messages that the NFS lock manager logs',
    syntax: { kind: 'debug-mask' },
  },
  'sunrpc.rdma_inline_write_padding': {
    meaning: 'Once the padding of NFS writes over RDMA; now without effect',
    unit: 'bytes',
    inert: { for: NOT_ZERO, because: 'nothing reads it any more' },
  },
  'sunrpc.rdma_max_inline_read': {
    meaning: 'Largest NFS reply that a client takes over RDMA in a single message',
    unit: 'bytes',
  },
  'sunrpc.rdma_max_inline_write': {
    meaning: 'Largest NFS request that a client sends over RDMA in a single message',
    unit: 'bytes',
  },
  'sunrpc.rdma_memreg_strategy': {
    meaning: 'Once how an NFS client registered memory for RDMA; now without effect',
  },
  'sunrpc.rdma_pad_optimize': {
    meaning: 'Once whether an NFS client left padding out of RDMA transfers; now without effect',
  },
  'sunrpc.rdma_slot_table_entries': {
    meaning: 'Limit on NFS (RPC) requests in flight on one RDMA connection',
  },
  'sunrpc.rpc_debug': {
    meaning: 'Mask of the debugging messages that the RPC layer logs',
    syntax: { kind: 'debug-mask' },
  },
  'sunrpc.svc_rdma.max_outbound_read_requests': {
    meaning: 'Once a limit on the RDMA reads of the NFS server; now without effect',
  },
  'sunrpc.svc_rdma.max_req_size': {
    meaning: 'Largest message that the NFS server takes over RDMA in one piece',
    unit: 'bytes',
  },
  'sunrpc.svc_rdma.max_requests': {
    meaning: 'Requests that the NFS server lets one RDMA client have in flight',
  },
  'sunrpc.tcp_fin_timeout': {
    meaning: 'Once the wait for an RPC connection to close; now without effect',
    unit: 'seconds',
    inert: { since: '4.0', because: 'nothing reads it any more' },
  },
  'sunrpc.tcp_max_slot_table_entries': {
    meaning: 'Limit on NFS (RPC) requests in flight on one TCP connection',
  },
  'sunrpc.tcp_slot_table_entries': {
    meaning: 'Slots for NFS (RPC) requests that a TCP connection starts with',
    staysUnder: [
      {
        key: 'sunrpc.tcp_max_slot_table_entries',
        onlyFor: 'higher',
        otherwise: 'a connection keeps all the slots that it starts with, whatever the limit',
      },
    ],
  },
  'sunrpc.transports': {
    meaning: 'Transports that the RPC server can use, each with its largest payload',
  },
  'sunrpc.udp_slot_table_entries': {
    meaning: 'Limit on NFS (RPC) requests in flight over one UDP transport',
  },
};
