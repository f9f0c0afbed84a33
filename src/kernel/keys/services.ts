/** The keys that common services write while they run, whatever the files say. */
export interface Service {
  readonly name: string;
  /** One of these is enabled where it runs. */
  readonly units: readonly string[];
  /** Network interfaces that it makes. */
  readonly interfaces?: readonly string[];
  /** Paths that exist where it is installed. */
  readonly files: readonly string[];
  /** Keys, or patterns for them. */
  readonly keys: readonly string[];
}

const FORWARDING = [
  'net.ipv4.ip_forward',
  'net.ipv[46].conf.all.forwarding',
  'net.ipv[46].conf.default.forwarding',
  'net.ipv[46].conf.*.forwarding',
  // Turning forwarding on resets it.
  'net.ipv4.conf.all.accept_redirects',
];

const KEY_QUOTAS = ['kernel.keys.root_maxkeys', 'kernel.keys.root_maxbytes'];

const keysIn = (section: string, names: string): string[] =>
  names.split(' ').map((name) => `${section}.${name}`);

const KUBERNETES = {
  units: ['kubelet.service', 'k3s.service', 'k3s-agent.service'],
  interfaces: ['cni0', 'kube-ipvs0'],
  files: ['etc/kubernetes', 'var/lib/kubelet'],
};

export const SERVICES: readonly Service[] = [
  {
    name: 'the kubelet',
    ...KUBERNETES,
    keys: [
      ...KEY_QUOTAS,
      'kernel.panic',
      'kernel.panic_on_oops',
      'vm.overcommit_memory',
      'vm.panic_on_oom',
    ],
  },
  {
    name: 'kube-proxy',
    ...KUBERNETES,
    keys: [
      'net.ipv4.conf.all.route_localnet',
      'net.nf_conntrack_max',
      'net.netfilter.nf_conntrack_max',
      'net.netfilter.nf_conntrack_tcp_timeout_close_wait',
      'net.netfilter.nf_conntrack_tcp_timeout_established',
    ],
  },
  {
    name: 'kube-proxy in IPVS mode',
    units: [],
    interfaces: ['kube-ipvs0'],
    files: [],
    keys: [
      'net.ipv4.ip_forward',
      ...keysIn('net.ipv4.conf.all', 'arp_announce arp_ignore'),
      ...keysIn('net.ipv4.vs', 'conn_reuse_mode conntrack'),
      ...keysIn('net.ipv4.vs', 'expire_nodest_conn expire_quiescent_template'),
    ],
  },
  {
    name: 'Docker',
    units: ['docker.service'],
    interfaces: ['docker0'],
    files: ['etc/docker'],
    keys: [
      ...FORWARDING,
      ...KEY_QUOTAS,
      'net.bridge.bridge-nf-call-ip*tables',
      'net.ipv4.conf.docker0.route_localnet',
      ...keysIn('net.ipv6.conf.docker0', 'accept_ra disable_ipv6'),
    ],
  },
  {
    name: 'libvirt',
    units: ['libvirtd.service', 'virtnetworkd.service'],
    interfaces: ['virbr0'],
    files: ['etc/libvirt'],
    keys: [...FORWARDING, ...keysIn('net.ipv6.conf.virbr0', 'accept_ra autoconf disable_ipv6')],
  },
  {
    name: 'NetworkManager',
    units: ['NetworkManager.service'],
    files: ['etc/NetworkManager'],
    keys: [
      ...keysIn('net.ipv4.conf.*', 'forwarding rp_filter'),
      ...keysIn('net.ipv6.conf.*', 'accept_ra addr_gen_mode disable_ipv6 hop_limit mtu'),
      ...keysIn('net.ipv6.conf.*', 'temp_prefered_lft temp_valid_lft use_tempaddr'),
      ...keysIn('net.ipv6.neigh.*', 'base_reachable_time_ms gc_stale_time retrans_time_ms'),
    ],
  },
  {
    name: 'systemd-networkd',
    units: ['systemd-networkd.service'],
    files: ['run/systemd/netif/state'],
    keys: [
      ...FORWARDING,
      ...keysIn('net.ipv4.conf.*', 'accept_local promote_secondaries proxy_arp'),
      ...keysIn('net.ipv4.conf.*', 'route_localnet rp_filter'),
      ...keysIn('net.ipv6.conf.*', 'accept_ra addr_gen_mode dad_transmits disable_ipv6'),
      ...keysIn('net.ipv6.conf.*', 'hop_limit mtu proxy_ndp use_tempaddr'),
    ],
  },
  {
    name: 'Apport',
    units: ['apport.service'],
    files: ['etc/default/apport'],
    keys: ['fs.suid_dumpable', 'kernel.core_pattern', 'kernel.core_pipe_limit'],
  },
];
