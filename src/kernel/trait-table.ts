// Generated from `keys/` by `npm run generate`. Do not edit.
import type { Coupled } from './keys/record.js';

// prettier-ignore
export const ACTION = /^(?:fs\.binfmt_misc\.register|net\.ipv4\.route\.flush|net\.ipv6\.route\.flush|vm\.compact_memory|vm\.drop_caches|vm\.stat_refresh)$/;
// prettier-ignore
export const ACTS_WHEN_READ = /^(?:vm\.stat_refresh)$/;
// prettier-ignore
export const DEPRECATED = /^(?:net\.ipv4\.neigh\.[^.]+\.base_reachable_time|net\.ipv4\.neigh\.[^.]+\.retrans_time|net\.ipv6\.neigh\.[^.]+\.base_reachable_time|net\.ipv6\.neigh\.[^.]+\.retrans_time)$/;
// prettier-ignore
export const REWRITTEN_BY_READING = /^(?:kernel\.nmi_watchdog|kernel\.soft_watchdog|kernel\.watchdog)$/;
// prettier-ignore
export const SECRET = /^(?:net\.ipv4\.tcp_fastopen_key|net\.ipv6\.conf\.[^.]+\.stable_secret)$/;
// prettier-ignore
export const VOLATILE = /^(?:fs\.aio-nr|fs\.dentry-state|fs\.file-nr|fs\.inode-nr|fs\.inode-state|fs\.nfs\.nsm_local_state|fs\.quota\.allocated_dquots|fs\.quota\.cache_hits|fs\.quota\.drops|fs\.quota\.free_dquots|fs\.quota\.lookups|fs\.quota\.reads|fs\.quota\.syncs|fs\.quota\.writes|kernel\.hung_task_detect_count|kernel\.ns_last_pid|kernel\.perf_event_max_sample_rate|kernel\.pty\.nr|kernel\.random\.boot_id|kernel\.random\.entropy_avail|kernel\.random\.uuid|^kernel\.sched_domain\.cpu\d+\.domain\d+\.max_newidle_lb_cost$|kernel\.tainted|net\.core\.netdev_rss_key|net\.ipv4\.netfilter\.ip_conntrack_count|net\.ipv4\.tcp_fastopen_key|net\.netfilter\.nf_conntrack_count|vm\.nr_pdflush_threads)$/;

// prettier-ignore
export const ONE_WAY = new Map<string, string | true>([
  ["kernel.kexec_load_disabled","1"],
  ["kernel.kexec_load_limit_panic","0.."],
  ["kernel.kexec_load_limit_reboot","0.."],
  ["kernel.modules_disabled","1"],
  ["kernel.tainted","1.."],
  ["kernel.unprivileged_bpf_disabled","1"],
  ["kernel.usermodehelper.bset",true],
  ["kernel.usermodehelper.inheritable",true],
  ["kernel.yama.ptrace_scope","3"],
  ["net.ipv6.conf.*.stable_secret",true],
  ["net.netfilter.nf_hooks_lwtunnel","1"],
]);

// prettier-ignore
export const COUPLED: readonly (readonly [string, Coupled['relation'], string])[] = [
  ["fs.fanotify.max_user_groups","mirrors","user.max_fanotify_groups"],
  ["fs.fanotify.max_user_marks","mirrors","user.max_fanotify_marks"],
  ["fs.inotify.max_user_instances","mirrors","user.max_inotify_instances"],
  ["fs.inotify.max_user_watches","mirrors","user.max_inotify_watches"],
  ["net.ipv4.ip_forward","mirrors","net.ipv4.conf.all.forwarding"],
  ["net.ipv4.neigh.*.base_reachable_time","rescales","net.ipv4.neigh.*.base_reachable_time_ms"],
  ["net.ipv4.neigh.*.retrans_time","rescales","net.ipv4.neigh.*.retrans_time_ms"],
  ["net.ipv4.neigh.*.unres_qlen","rescales","net.ipv4.neigh.*.unres_qlen_bytes"],
  ["net.ipv4.route.gc_min_interval","rescales","net.ipv4.route.gc_min_interval_ms"],
  ["net.ipv6.neigh.*.base_reachable_time","rescales","net.ipv6.neigh.*.base_reachable_time_ms"],
  ["net.ipv6.neigh.*.retrans_time","rescales","net.ipv6.neigh.*.retrans_time_ms"],
  ["net.ipv6.neigh.*.unres_qlen","rescales","net.ipv6.neigh.*.unres_qlen_bytes"],
  ["net.ipv6.route.gc_min_interval","rescales","net.ipv6.route.gc_min_interval_ms"],
  ["net.nf_conntrack_max","mirrors","net.netfilter.nf_conntrack_max"],
  ["vm.dirty_background_bytes","zeroes","vm.dirty_background_ratio"],
  ["vm.dirty_bytes","zeroes","vm.dirty_ratio"],
  ["vm.nr_hugepages","mirrors","vm.nr_hugepages_mempolicy"],
  ["vm.overcommit_kbytes","zeroes","vm.overcommit_ratio"],
];
