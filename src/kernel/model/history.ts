/**
 * Bounds that no probe of one machine shows, from the kernel's source and its history.
 * Nothing here is generated; what was measured is in `../measured`.
 */
import { INT, INT_MAX, UINT, ULONG } from './ranges.js';
import type { Facts } from './measurement.js';

const FLAG = ['0..1'];
const COUNT = `0..${INT_MAX}`;

/** In place of measurements that the guest's hardware, the probe's caution or a further rule skews. */
export const CORRECTIONS: Readonly<Record<string, Facts>> = {
  'kernel.cad_pid': { takes: [`1..${INT_MAX}`] },
  'kernel.kexec_load_limit_panic': { takes: [COUNT] },
  'kernel.kexec_load_limit_reboot': { takes: [COUNT] },
  'kernel.nmi_watchdog': { access: undefined, takes: FLAG, stores: 'exactly' },
  'kernel.sched_energy_aware': { takes: FLAG, stores: 'exactly' },
  'kernel.stack_tracer_enabled': { takes: [INT] },
  'net.core.flow_limit_table_len': { takes: [`1..${2 ** 30}`] },
  'net.core.rps_sock_flow_entries': { takes: [`0..${2 ** 29}`] },
  'net.ipv4.ping_group_range': { stores: 'exactly' },
  'net.ipv4.vs.sync_ports': { takes: [`1..${2 ** 30}`] },
  'net.ipv4.vs.sync_threshold': { takes: [COUNT, COUNT], atomic: true },
  'net.netfilter.nf_conntrack_buckets': { takes: [`1..${2 ** 28}`] },
  'net.netfilter.nf_conntrack_frag6_high_thresh': { takes: [ULONG] },
  'net.netfilter.nf_conntrack_frag6_low_thresh': { takes: [ULONG] },
  'vm.lowmem_reserve_ratio': { takes: Array<string>(5).fill(INT) },
  'vm.min_free_kbytes': { takes: [COUNT] },
  'vm.nr_hugepages': { takes: [ULONG] },
  'vm.nr_hugepages_mempolicy': { takes: [ULONG] },
};

/** The most that any build takes, where that depends on its options, architecture or patch level. */
export const WIDEST: Readonly<Record<string, string>> = {
  'kernel.hung_task_check_interval_secs': ULONG,
  'kernel.hung_task_timeout_secs': ULONG,
  'kernel.io_delay_type': INT,
  'net.core.bpf_jit_enable': '0..2',
  'net.core.bpf_jit_limit': `1..${2n ** 63n - 1n}`,
  'net.core.dev_weight': INT,
  'net.core.dev_weight_rx_bias': INT,
  'net.core.dev_weight_tx_bias': INT,
  'net.core.max_skb_frags': '1..45',
  'net.core.netdev_budget_usecs': COUNT,
  'net.core.rmem_default': `2048..${INT_MAX}`,
  'net.core.rmem_max': `2048..${INT_MAX}`,
  'net.core.wmem_default': `4096..${INT_MAX}`,
  'net.core.wmem_max': `4096..${INT_MAX}`,
  'net.ipv4.ping_group_range': `0..${2 ** 32 - 2}`,
  'net.ipv4.tcp_max_reordering': INT,
  'net.ipv4.tcp_probe_interval': UINT,
  'net.ipv4.tcp_reordering': INT,
  'net.ipv4.tcp_rmem': `1..${INT_MAX}`,
  'net.ipv4.tcp_tso_rtt_log': '0..255',
  'net.netfilter.nf_conntrack_expect_max': INT,
  'net.netfilter.nf_conntrack_max': INT,
  'net.nf_conntrack_max': INT,
  'net.unix.max_dgram_qlen': INT,
  'vm.mmap_rnd_bits': '8..33',
  'vm.mmap_rnd_compat_bits': '7..17',
};

/** Until recent updates of each series, these dropped a bad value without an error. */
export const ONCE_SILENT: readonly string[] = [
  'net.ipv6.conf.*.disable_ipv6',
  'net.ipv6.conf.*.forwarding',
  'net.ipv6.conf.*.ignore_routes_with_linkdown',
];

/** From this version on, until the oldest one measured, a key took these numbers. */
type Era = readonly [since: string, takes: string];

const SOCKET_BUFFER: readonly Era[] = [['3.10', `1..${INT_MAX}`]];

/** On a kernel older than all that were measured, only these bounds are certain. */
export const EARLIER: Readonly<Record<string, readonly Era[]>> = {
  'fs.protected_fifos': [['3.6', '0..2']],
  'fs.protected_hardlinks': [['2.6', '0..1']],
  'fs.protected_regular': [['3.6', '0..2']],
  'fs.protected_symlinks': [['2.6', '0..1']],
  'fs.suid_dumpable': [['2.6.32', '0..2']],
  'kernel.dmesg_restrict': [['2.6.37', '0..1']],
  'kernel.kexec_load_disabled': [['2.6', '1']],
  'kernel.kptr_restrict': [['2.6.38', '0..2']],
  'kernel.modules_disabled': [['2.6', '1']],
  'kernel.overflowgid': [['2.6', '0..65535']],
  'kernel.overflowuid': [['2.6', '0..65535']],
  'kernel.pid_max': [['2.6.12', '301..4194304']],
  'kernel.yama.ptrace_scope': [['3.4', '0..3']],
  'net.core.rmem_default': SOCKET_BUFFER,
  'net.core.rmem_max': SOCKET_BUFFER,
  'net.core.wmem_default': SOCKET_BUFFER,
  'net.core.wmem_max': SOCKET_BUFFER,
  'net.ipv4.ip_default_ttl': [['2.6.38', '1..255']],
  'net.ipv4.ip_local_port_range': [['2.6.24', '1..65535']],
  'net.ipv4.ip_unprivileged_port_start': [['2.6', '0..65535']],
  'net.ipv4.tcp_adv_win_scale': [['2.6.37', '-31..31']],
  'net.ipv4.tcp_retries1': [['2.6', `${-INT_MAX - 1n}..255`]],
  'net.ipv4.tcp_rmem': [['3.10', `1..${INT_MAX}`]],
  'net.ipv4.tcp_syn_retries': [['3.11', '1..127']],
  'net.ipv4.tcp_tw_reuse': [['4.18', '0..2']],
  'net.ipv4.tcp_wmem': [['3.10', `1..${INT_MAX}`]],
  'vm.dirty_background_ratio': [['2.6', '0..100']],
  'vm.dirty_ratio': [['2.6', '0..100']],
  'vm.drop_caches': [['2.6.39', '1..4']],
  'vm.max_map_count': [['2.6.33', COUNT]],
  'vm.min_free_kbytes': [['3.14', COUNT]],
  'vm.overcommit_memory': [['3.0', '0..2']],
  'vm.panic_on_oom': [['3.0', '0..2']],
  'vm.swappiness': [
    ['2.6', '0..100'],
    ['5.8', '0..200'],
  ],
  'vm.watermark_scale_factor': [['2.6', '1..1000']],
};

/** When the small `net.ipv4` and `net.ipv6` keys shrank from an `int` to a byte. */
export const BYTE_KEYS = { since: '5.13', backportedTo: '5.10' };

/** Red Hat's kernels since release 8 keep an old version number and take changes from new ones. */
export function hasBackports(release: string): boolean {
  return /\.el(?:[89]|\d\d)/.test(release);
}
