/** The modules that servers commonly have, each after those that it depends on. */
export const COMMON_MODULES = [
  ...['nf_conntrack', 'br_netfilter', 'ip_vs', 'sctp', 'mpls_router'],
  ...['sunrpc', 'lockd', 'nfs', 'xfs', 'cdrom', 'md_mod', 'sg', 'mac_hid'],
];
