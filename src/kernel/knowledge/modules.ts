/** Key prefixes and the module that registers them. The first match wins. */
const MODULE_BY_PREFIX: readonly (readonly [prefix: string, module: string])[] = [
  ['dev.cdrom.', 'cdrom'],
  ['dev.raid.', 'md_mod'],
  ['fs.binfmt_misc.', 'binfmt_misc'],
  ['fs.nfs.', 'nfs'],
  ['fs.xfs.', 'xfs'],
  ['net.bridge.', 'br_netfilter'],
  ['net.ipv4.vs.', 'ip_vs'],
  ['net.mpls.', 'mpls_router'],
  ['net.netfilter.nf_conntrack_', 'nf_conntrack'],
  ['net.nf_conntrack_max', 'nf_conntrack'],
  ['net.rds.', 'rds'],
  ['net.sctp.', 'sctp'],
  ['sunrpc.', 'sunrpc'],
];

/** The module that must be loaded before a dotted key exists, if it belongs to one. */
export function moduleOfKey(key: string): string | undefined {
  return MODULE_BY_PREFIX.find(([prefix]) => key.startsWith(prefix))?.[1];
}
