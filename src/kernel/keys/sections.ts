/** What holds for every key of a section, even for one that has no record. */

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

/** The module that registers the section of a dotted key, if one does. */
export function moduleOfSection(key: string): string | undefined {
  return MODULE_BY_PREFIX.find(([prefix]) => key.startsWith(prefix))?.[1];
}

/** Whether a write to `default` also reaches the interfaces that were given no value of their own. */
export function passesDefaultOn(key: string): boolean {
  return /^net\.(?:ipv4\.conf|ipv[46]\.neigh)\./.test(key);
}

/** The directories that the section of a per-interface key has before any network card is found. */
export function stockInterfaces(key: string): string[] {
  if (key.startsWith('net.mpls.')) return ['lo'];
  return key.includes('.neigh.') ? ['default', 'lo'] : ['all', 'default', 'lo'];
}

/** The sections whose small keys shrank from an `int` to a byte, and when. */
export const BYTE_KEYS = { sections: /^net\.ipv[46]\./, since: '5.13', backportedTo: '5.10' };
