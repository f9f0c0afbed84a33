/** How keys behave, where no probe of their bounds shows it. Small enough for the start-up path. */

const ACTION =
  /^(?:vm\.(?:drop_caches|compact_memory|stat_refresh)|net\.ipv[46]\.route\.flush|fs\.binfmt_misc\.register)$/;
const SECRET = /^net\.(?:ipv4\.tcp_fastopen_key|ipv6\.conf\.[^.]+\.stable_secret)$/;
const DEPRECATED = /\.(?:base_reachable_time|retrans_time)$/;
const VOLATILE =
  /^(?:fs\.(?:aio-nr|dentry-state|file-nr|inode-(?:nr|state)|quota\.(?!warnings).+|nfs\.nsm_local_state)|kernel\.(?:ns_last_pid|pty\.nr|random\.(?:boot_id|entropy_avail|uuid)|tainted|perf_event_max_sample_rate|hung_task_detect_count|sched_domain\..+\.max_newidle_lb_cost)|net\.(?:core\.netdev_rss_key|ipv4\.tcp_fastopen_key|(?:ipv4\.)?netfilter\.(?:nf|ip)_conntrack_count)|vm\.nr_pdflush_threads)$/;

/** Writing it does something and sets nothing: never drift, never unchanged, never rolled back. */
export function isAction(key: string): boolean {
  return ACTION.test(key);
}

/** Its value stays out of snapshots. */
export function isSecret(key: string): boolean {
  return SECRET.test(key);
}

/** Reading it logs a warning, so it is listed only on request. */
export function isDeprecated(key: string): boolean {
  return DEPRECATED.test(key);
}

/** Reading it has a side effect, so it is read only when named. */
export function actsWhenRead(key: string): boolean {
  return key === 'vm.stat_refresh';
}

/** It changes by itself, or differs at each boot. */
export function isVolatile(key: string): boolean {
  return VOLATILE.test(key);
}

/** For each switch that only a reboot resets, the values that throw it. */
const ONE_WAY = new Map<string, (value: number) => boolean>([
  ['kernel.kexec_load_disabled', (value) => value === 1],
  ['kernel.kexec_load_limit_panic', (value) => value >= 0],
  ['kernel.kexec_load_limit_reboot', (value) => value >= 0],
  ['kernel.modules_disabled', (value) => value === 1],
  ['kernel.tainted', (value) => value > 0],
  ['kernel.unprivileged_bpf_disabled', (value) => value === 1],
  ['kernel.usermodehelper.bset', () => true],
  ['kernel.usermodehelper.inheritable', () => true],
  ['kernel.yama.ptrace_scope', (value) => value === 3],
  ['net.netfilter.nf_hooks_lwtunnel', (value) => value === 1],
]);

/** Whether only a reboot undoes writing `value`; without a value, whether some value is like that. */
export function isOneWay(key: string, value?: string): boolean {
  // A secret can be replaced, but never unset.
  if (key.endsWith('.stable_secret')) return true;
  const throwsIt = ONE_WAY.get(key);
  return throwsIt !== undefined && (value === undefined || throwsIt(Number.parseInt(value)));
}
