/** Which keys container runtimes let a container set. They go by name, not by asking the kernel. */

export type ContainerNamespace = 'net' | 'ipc' | 'uts' | 'user';

/** As runc's `libcontainer/configs/validate/validator.go`. */
const ALLOWED: readonly (readonly [ContainerNamespace, RegExp])[] = [
  ['net', /^net\./],
  ['ipc', /^fs\.mqueue\.|^kernel\.(?:msg(?:max|mnb|mni)|sem|shm(?:all|max|mni|_rmid_forced))$/],
  ['uts', /^kernel\.domainname$/],
  ['user', /^user\./],
];

/** The namespace that a runtime requires for this key; undefined if it refuses the key. */
export function namespaceRequiredFor(
  key: string,
  platform: 'docker' | 'kubernetes',
): ContainerNamespace | undefined {
  const namespace = ALLOWED.find(([, pattern]) => pattern.test(key))?.[0];
  // The kubelet cannot be told to allow a key of the UTS namespace.
  return platform === 'kubernetes' && namespace === 'uts' ? undefined : namespace;
}

/** Keys that are namespaced, but that runc refuses in favour of an option of their own. */
export const CONTAINER_OPTIONS: ReadonlyMap<string, string> = new Map([
  ['kernel.hostname', 'hostname'],
]);

/** As the kubelet's `pkg/kubelet/sysctl/safe_sysctls.go` in Kubernetes 1.37. */
export const SAFE_IN_KUBERNETES: ReadonlySet<string> = new Set([
  'kernel.shm_rmid_forced',
  'net.ipv4.ip_local_port_range',
  'net.ipv4.ip_local_reserved_ports',
  'net.ipv4.ip_unprivileged_port_start',
  'net.ipv4.ping_group_range',
  'net.ipv4.tcp_fin_timeout',
  'net.ipv4.tcp_keepalive_intvl',
  'net.ipv4.tcp_keepalive_probes',
  'net.ipv4.tcp_keepalive_time',
  'net.ipv4.tcp_notsent_lowat',
  'net.ipv4.tcp_rmem',
  'net.ipv4.tcp_slow_start_after_idle',
  'net.ipv4.tcp_syncookies',
  'net.ipv4.tcp_wmem',
]);
