/** The keys that common services write while they run, whatever the files say. */
export interface Service {
  readonly name: string;
  /** One of these is enabled where it runs. */
  readonly units: readonly string[];
  /** Paths that exist only where it has run. */
  readonly traces: readonly string[];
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

const ofEach = (section: string, names: string): string[] =>
  names.split(' ').map((name) => `${section}.*.${name}`);

const interfaceNamed = (name: string): string => `proc/sys/net/ipv4/conf/${name}`;

export const SERVICES: readonly Service[] = [
  {
    name: 'the kubelet',
    units: ['kubelet.service', 'k3s.service', 'k3s-agent.service'],
    traces: ['var/lib/kubelet/config.yaml', interfaceNamed('cni0')],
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
    units: ['kubelet.service', 'k3s.service', 'k3s-agent.service'],
    traces: ['var/lib/kubelet/config.yaml', interfaceNamed('cni0'), interfaceNamed('kube-ipvs0')],
    keys: [
      'net.ipv4.conf.all.route_localnet',
      'net.nf_conntrack_max',
      'net.netfilter.nf_conntrack_max',
      'net.netfilter.nf_conntrack_tcp_timeout_close_wait',
      'net.netfilter.nf_conntrack_tcp_timeout_established',
    ],
  },
  {
    name: 'Docker',
    units: ['docker.service'],
    traces: [interfaceNamed('docker0')],
    keys: [
      ...FORWARDING,
      ...KEY_QUOTAS,
      'net.bridge.bridge-nf-call-ip*tables',
      'net.ipv6.conf.docker0.accept_ra',
    ],
  },
  {
    name: 'libvirt',
    units: ['libvirtd.service', 'virtnetworkd.service'],
    traces: [interfaceNamed('virbr0')],
    keys: FORWARDING,
  },
  {
    name: 'NetworkManager',
    units: ['NetworkManager.service'],
    traces: ['run/NetworkManager'],
    keys: [
      ...ofEach('net.ipv6.conf', 'accept_ra addr_gen_mode disable_ipv6 hop_limit mtu use_tempaddr'),
      ...ofEach('net.ipv6.neigh', 'base_reachable_time_ms retrans_time_ms'),
    ],
  },
  {
    name: 'systemd-networkd',
    units: ['systemd-networkd.service'],
    traces: ['run/systemd/netif/state'],
    keys: [
      ...FORWARDING,
      ...ofEach('net.ipv4.conf', 'accept_local promote_secondaries proxy_arp route_localnet'),
      ...ofEach('net.ipv6.conf', 'accept_ra addr_gen_mode disable_ipv6 mtu proxy_ndp use_tempaddr'),
    ],
  },
  {
    name: 'Apport',
    units: ['apport.service'],
    traces: [],
    keys: ['fs.suid_dumpable', 'kernel.core_pattern', 'kernel.core_pipe_limit'],
  },
];
