/**
 * Captures `examples/snapshot` from the throwaway kernel, trimmed to keys that people often tune.
 *
 *   npm run build:cli && tsx scripts/guest/capture-example.ts
 */
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatManifest, MANIFEST_FILE, parseManifest } from '../../src/backends/manifest.js';
import { keyToPath } from '../../src/kernel/key.js';
import { CHECKOUT, runInGuest } from './run.js';

const PER_INTERFACE = `accept_redirects accept_source_route arp_announce arp_ignore forwarding
  log_martians rp_filter send_redirects`;

const PER_IPV6_INTERFACE =
  'accept_ra accept_redirects autoconf disable_ipv6 forwarding use_tempaddr';

const INTERFACES = ['all', 'default', 'eth0', 'lo'];

/** What tells the size of the machine. */
const FILES = ['proc/meminfo', 'proc/loadavg'];

const SECTIONS = {
  fs: `aio-max-nr file-max file-nr inotify.max_queued_events inotify.max_user_instances
    inotify.max_user_watches nr_open pipe-max-size protected_fifos protected_hardlinks
    protected_regular protected_symlinks suid_dumpable`,
  kernel: `core_pattern core_uses_pid dmesg_restrict domainname hostname hung_task_timeout_secs
    kexec_load_disabled kptr_restrict modprobe modules_disabled msgmax msgmnb msgmni osrelease ostype
    panic panic_on_oops perf_event_paranoid pid_max printk randomize_va_space sem shmall shmmax shmmni
    sysrq tainted threads-max unprivileged_bpf_disabled version yama.ptrace_scope`,
  'net.core': `bpf_jit_harden default_qdisc netdev_budget netdev_max_backlog optmem_max rmem_default
    rmem_max somaxconn wmem_default wmem_max`,
  'net.ipv4': `icmp_echo_ignore_all icmp_echo_ignore_broadcasts icmp_ignore_bogus_error_responses
    ip_default_ttl ip_forward ip_local_port_range ip_local_reserved_ports ip_nonlocal_bind
    ip_unprivileged_port_start neigh.default.gc_thresh1 neigh.default.gc_thresh2
    neigh.default.gc_thresh3 ping_group_range route.flush tcp_allowed_congestion_control
    tcp_available_congestion_control tcp_congestion_control tcp_ecn tcp_fastopen tcp_fin_timeout
    tcp_keepalive_intvl tcp_keepalive_probes tcp_keepalive_time tcp_max_orphans tcp_max_syn_backlog
    tcp_max_tw_buckets tcp_mem tcp_mtu_probing tcp_notsent_lowat tcp_retries2 tcp_rfc1337 tcp_rmem
    tcp_sack tcp_slow_start_after_idle tcp_syn_retries tcp_synack_retries tcp_syncookies
    tcp_timestamps tcp_tw_reuse tcp_window_scaling tcp_wmem udp_mem`,
  ...Object.fromEntries(
    INTERFACES.flatMap((name): [string, string][] => [
      [`net.ipv4.conf.${name}`, PER_INTERFACE],
      [`net.ipv6.conf.${name}`, PER_IPV6_INTERFACE],
    ]),
  ),
  vm: `compact_memory dirty_background_bytes dirty_background_ratio dirty_bytes dirty_expire_centisecs
    dirty_ratio dirty_writeback_centisecs drop_caches laptop_mode max_map_count min_free_kbytes
    mmap_min_addr nr_hugepages oom_dump_tasks oom_kill_allocating_task overcommit_kbytes
    overcommit_memory overcommit_ratio page-cluster panic_on_oom swappiness vfs_cache_pressure
    watermark_scale_factor zone_reclaim_mode`,
};

const keys = Object.entries(SECTIONS).flatMap(([section, names]) =>
  names.split(/\s+/).map((name) => `${section}.${name}`),
);

const script = `set -e
modprobe dummy numdummies=0
ip link add eth0 type dummy
sysknob snapshot /run/whole
cp -r /run/whole "$OUT"`;
const guest = await runInGuest(script, {
  kernelArgs: ['panic=0', 'hostname=example'],
});
if (guest.status !== 0) throw new Error(`the capture failed:\n${guest.output}`);

const [whole, example] = [join(guest.out, 'whole'), join(CHECKOUT, 'examples/snapshot')];
rmSync(example, { recursive: true, force: true });
for (const path of [...keys.map(keyToPath), ...FILES])
  cpSync(join(whole, path), join(example, path));

const manifest = parseManifest(readFileSync(join(whole, MANIFEST_FILE), 'utf8'), MANIFEST_FILE);
const isKept = (key: string): boolean => keys.includes(key);
const trimmed = formatManifest({
  ...manifest,
  // The guest has the host's accounts.
  users: { 0: 'root' },
  readOnly: manifest.readOnly?.filter(isKept),
  writeOnly: manifest.writeOnly?.filter(isKept),
  unreadable: Object.fromEntries(
    Object.entries(manifest.unreadable ?? {}).filter(([key]) => isKept(key)),
  ),
});
writeFileSync(join(example, MANIFEST_FILE), trimmed);
console.log(`Captured ${keys.length} keys of Linux ${guest.release}`);
