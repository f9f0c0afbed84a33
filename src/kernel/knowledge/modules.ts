/** Key prefixes and the module that registers them. The first match wins. */
const MODULE_BY_PREFIX: readonly (readonly [prefix: string, module: string])[] = [
  ['dev.cdrom.', 'cdrom'],
  ['dev.i915.', 'i915'],
  ['dev.parport.', 'parport'],
  ['dev.raid.', 'md_mod'],
  ['dev.scsi.', 'scsi_mod'],
  ['fs.binfmt_misc.', 'binfmt_misc'],
  ['fs.fuse.', 'fuse'],
  ['fs.nfs.idmap_', 'nfsv4'],
  ['fs.nfs.nfs_callback_', 'nfsv4'],
  ['fs.nfs.nlm_', 'lockd'],
  ['fs.nfs.nsm_', 'lockd'],
  ['fs.nfs.', 'nfs'],
  ['fs.xfs.', 'xfs'],
  ['net.bridge.', 'br_netfilter'],
  ['net.dccp.', 'dccp'],
  ['net.ipv4.vs.lblc_', 'ip_vs_lblc'],
  ['net.ipv4.vs.lblcr_', 'ip_vs_lblcr'],
  ['net.ipv4.vs.', 'ip_vs'],
  ['net.mpls.', 'mpls_router'],
  ['net.netfilter.nf_conntrack_', 'nf_conntrack'],
  ['net.netfilter.nf_flowtable_', 'nf_conntrack'],
  ['net.nf_conntrack_max', 'nf_conntrack'],
  ['net.rds.tcp.', 'rds_tcp'],
  ['net.rds.', 'rds'],
  ['net.sctp.', 'sctp'],
  ['net.tipc.', 'tipc'],
  ['sunrpc.rdma_', 'rpcrdma'],
  ['sunrpc.svc_rdma.', 'rpcrdma'],
  ['sunrpc.', 'sunrpc'],
];

/** The module that must be loaded before a dotted key exists, if it belongs to one. */
export function moduleOfKey(key: string): string | undefined {
  return MODULE_BY_PREFIX.find(([prefix]) => key.startsWith(prefix))?.[1];
}
