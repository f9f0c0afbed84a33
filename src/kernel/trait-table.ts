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
export const MAY_MISS = /^(?:dev\.mac_hid\.mouse_button2_keycode|dev\.mac_hid\.mouse_button3_keycode|dev\.raid\.speed_limit_max|dev\.raid\.speed_limit_min|fs\.fuse\.default_request_timeout|fs\.fuse\.max_request_timeout|fs\.lease-break-time|fs\.mqueue\.msg_default|fs\.mqueue\.msg_max|fs\.mqueue\.msgsize_default|fs\.mqueue\.msgsize_max|fs\.pipe-user-pages-hard|fs\.pipe-user-pages-soft|fs\.suid_dumpable|kernel\.acct|kernel\.auto_msgmni|kernel\.firmware_config\.force_sysfs_fallback|kernel\.hardlockup_all_cpu_backtrace|kernel\.hardlockup_panic|kernel\.hung_task_all_cpu_backtrace|kernel\.hung_task_check_count|kernel\.hung_task_check_interval_secs|kernel\.hung_task_panic|kernel\.hung_task_timeout_secs|kernel\.hung_task_warnings|kernel\.io_uring_group|kernel\.kexec_load_limit_panic|kernel\.kexec_load_limit_reboot|kernel\.max_rcu_stall_to_panic|kernel\.msgmax|kernel\.msgmnb|kernel\.nmi_watchdog|kernel\.numa_balancing_promote_rate_limit_MBps|kernel\.oops_limit|kernel\.printk_ratelimit_burst|kernel\.pty\.max|kernel\.pty\.reserve|kernel\.random\.urandom_min_reseed_secs|kernel\.random\.write_wakeup_threshold|kernel\.sched_child_runs_first|kernel\.sched_util_clamp_min|kernel\.sched_util_clamp_min_rt_default|kernel\.sem|kernel\.shmall|kernel\.shmmax|kernel\.soft_watchdog|kernel\.softlockup_all_cpu_backtrace|kernel\.softlockup_panic|kernel\.stack_tracer_enabled|kernel\.unprivileged_userns_clone|kernel\.warn_limit|kernel\.watchdog|kernel\.watchdog_thresh|net\.bridge\.bridge-nf-pass-vlan-input-dev|net\.core\.bpf_jit_kallsyms|net\.core\.rmem_default|net\.core\.rmem_max|net\.core\.warnings|net\.core\.wmem_default|net\.core\.wmem_max|net\.ipv4\.cipso_cache_bucket_size|net\.ipv4\.conf\.[^.]+\.accept_local|net\.ipv4\.conf\.[^.]+\.accept_redirects|net\.ipv4\.conf\.[^.]+\.accept_source_route|net\.ipv4\.conf\.[^.]+\.arp_accept|net\.ipv4\.conf\.[^.]+\.arp_announce|net\.ipv4\.conf\.[^.]+\.arp_evict_nocarrier|net\.ipv4\.conf\.[^.]+\.arp_filter|net\.ipv4\.conf\.[^.]+\.arp_ignore|net\.ipv4\.conf\.[^.]+\.arp_notify|net\.ipv4\.conf\.[^.]+\.bc_forwarding|net\.ipv4\.conf\.[^.]+\.bootp_relay|net\.ipv4\.conf\.[^.]+\.disable_policy|net\.ipv4\.conf\.[^.]+\.disable_xfrm|net\.ipv4\.conf\.[^.]+\.drop_gratuitous_arp|net\.ipv4\.conf\.[^.]+\.drop_unicast_in_l2_multicast|net\.ipv4\.conf\.[^.]+\.force_igmp_version|net\.ipv4\.conf\.[^.]+\.forwarding|net\.ipv4\.conf\.[^.]+\.igmpv2_unsolicited_report_interval|net\.ipv4\.conf\.[^.]+\.igmpv3_unsolicited_report_interval|net\.ipv4\.conf\.[^.]+\.ignore_routes_with_linkdown|net\.ipv4\.conf\.[^.]+\.log_martians|net\.ipv4\.conf\.[^.]+\.mc_forwarding|net\.ipv4\.conf\.[^.]+\.medium_id|net\.ipv4\.conf\.[^.]+\.promote_secondaries|net\.ipv4\.conf\.[^.]+\.proxy_arp|net\.ipv4\.conf\.[^.]+\.proxy_arp_pvlan|net\.ipv4\.conf\.[^.]+\.route_localnet|net\.ipv4\.conf\.[^.]+\.rp_filter|net\.ipv4\.conf\.[^.]+\.secure_redirects|net\.ipv4\.conf\.[^.]+\.send_redirects|net\.ipv4\.conf\.[^.]+\.shared_media|net\.ipv4\.conf\.[^.]+\.src_valid_mark|net\.ipv4\.fib_multipath_hash_fields|net\.ipv4\.icmp_echo_ignore_broadcasts|net\.ipv4\.icmp_ratelimit|net\.ipv4\.inet_peer_maxttl|net\.ipv4\.inet_peer_minttl|net\.ipv4\.ipfrag_low_thresh|net\.ipv4\.ipfrag_secret_interval|net\.ipv4\.neigh\.[^.]+\.anycast_delay|net\.ipv4\.neigh\.[^.]+\.gc_interval|net\.ipv4\.neigh\.[^.]+\.gc_thresh1|net\.ipv4\.neigh\.[^.]+\.gc_thresh2|net\.ipv4\.route\.error_burst|net\.ipv4\.route\.error_cost|net\.ipv4\.route\.gc_elasticity|net\.ipv4\.route\.gc_interval|net\.ipv4\.route\.gc_min_interval|net\.ipv4\.route\.gc_min_interval_ms|net\.ipv4\.route\.gc_thresh|net\.ipv4\.route\.max_size|net\.ipv4\.tcp_adv_win_scale|net\.ipv4\.tcp_base_mss|net\.ipv4\.tcp_comp_sack_delay_ns|net\.ipv4\.tcp_comp_sack_nr|net\.ipv4\.tcp_comp_sack_rtt_percent|net\.ipv4\.tcp_comp_sack_slack_ns|net\.ipv4\.tcp_dsack|net\.ipv4\.tcp_early_demux|net\.ipv4\.tcp_early_retrans|net\.ipv4\.tcp_ecn_option|net\.ipv4\.tcp_ecn_option_beacon|net\.ipv4\.tcp_fack|net\.ipv4\.tcp_fastopen|net\.ipv4\.tcp_fastopen_blackhole_timeout_sec|net\.ipv4\.tcp_fastopen_key|net\.ipv4\.tcp_low_latency|net\.ipv4\.tcp_max_reordering|net\.ipv4\.tcp_mem|net\.ipv4\.tcp_mtu_probe_floor|net\.ipv4\.tcp_no_ssthresh_metrics_save|net\.ipv4\.tcp_plb_cong_thresh|net\.ipv4\.tcp_plb_idle_rehash_rounds|net\.ipv4\.tcp_plb_rehash_rounds|net\.ipv4\.tcp_plb_suspend_rto_sec|net\.ipv4\.tcp_probe_interval|net\.ipv4\.tcp_probe_threshold|net\.ipv4\.tcp_rcvbuf_low_rtt|net\.ipv4\.tcp_recovery|net\.ipv4\.tcp_reordering|net\.ipv4\.tcp_retries1|net\.ipv4\.tcp_retries2|net\.ipv4\.tcp_rmem|net\.ipv4\.tcp_shrink_window|net\.ipv4\.tcp_tw_recycle|net\.ipv4\.tcp_tw_reuse|net\.ipv4\.tcp_tw_reuse_delay|net\.ipv4\.tcp_wmem|net\.ipv4\.udp_early_demux|net\.ipv4\.udp_mem|net\.ipv4\.udp_wmem_min|net\.ipv4\.vs\.est_cpulist|net\.ipv4\.vs\.est_nice|net\.ipv4\.vs\.sync_retries|net\.ipv4\.xfrm4_gc_thresh|net\.ipv6\.anycast_src_echo_reply|net\.ipv6\.calipso_cache_bucket_size|net\.ipv6\.conf\.[^.]+\.accept_dad|net\.ipv6\.conf\.[^.]+\.accept_ra|net\.ipv6\.conf\.[^.]+\.accept_ra_defrtr|net\.ipv6\.conf\.[^.]+\.accept_ra_from_local|net\.ipv6\.conf\.[^.]+\.accept_ra_min_hop_limit|net\.ipv6\.conf\.[^.]+\.accept_ra_min_lft|net\.ipv6\.conf\.[^.]+\.accept_ra_mtu|net\.ipv6\.conf\.[^.]+\.accept_ra_pinfo|net\.ipv6\.conf\.[^.]+\.accept_ra_rt_info_max_plen|net\.ipv6\.conf\.[^.]+\.accept_ra_rt_info_min_plen|net\.ipv6\.conf\.[^.]+\.accept_ra_rtr_pref|net\.ipv6\.conf\.[^.]+\.accept_redirects|net\.ipv6\.conf\.[^.]+\.accept_source_route|net\.ipv6\.conf\.[^.]+\.accept_untracked_na|net\.ipv6\.conf\.[^.]+\.addr_gen_mode|net\.ipv6\.conf\.[^.]+\.autoconf|net\.ipv6\.conf\.[^.]+\.dad_transmits|net\.ipv6\.conf\.[^.]+\.disable_ipv6|net\.ipv6\.conf\.[^.]+\.disable_policy|net\.ipv6\.conf\.[^.]+\.drop_unicast_in_l2_multicast|net\.ipv6\.conf\.[^.]+\.drop_unsolicited_na|net\.ipv6\.conf\.[^.]+\.enhanced_dad|net\.ipv6\.conf\.[^.]+\.force_forwarding|net\.ipv6\.conf\.[^.]+\.force_mld_version|net\.ipv6\.conf\.[^.]+\.force_tllao|net\.ipv6\.conf\.[^.]+\.forwarding|net\.ipv6\.conf\.[^.]+\.hop_limit|net\.ipv6\.conf\.[^.]+\.ignore_routes_with_linkdown|net\.ipv6\.conf\.[^.]+\.ioam6_enabled|net\.ipv6\.conf\.[^.]+\.ioam6_id|net\.ipv6\.conf\.[^.]+\.ioam6_id_wide|net\.ipv6\.conf\.[^.]+\.keep_addr_on_down|net\.ipv6\.conf\.[^.]+\.max_addresses|net\.ipv6\.conf\.[^.]+\.max_desync_factor|net\.ipv6\.conf\.[^.]+\.mldv1_unsolicited_report_interval|net\.ipv6\.conf\.[^.]+\.mldv2_unsolicited_report_interval|net\.ipv6\.conf\.[^.]+\.mtu|net\.ipv6\.conf\.[^.]+\.ndisc_evict_nocarrier|net\.ipv6\.conf\.[^.]+\.ndisc_notify|net\.ipv6\.conf\.[^.]+\.ndisc_tclass|net\.ipv6\.conf\.[^.]+\.optimistic_dad|net\.ipv6\.conf\.[^.]+\.proxy_ndp|net\.ipv6\.conf\.[^.]+\.ra_defrtr_metric|net\.ipv6\.conf\.[^.]+\.ra_honor_pio_life|net\.ipv6\.conf\.[^.]+\.ra_honor_pio_pflag|net\.ipv6\.conf\.[^.]+\.regen_max_retry|net\.ipv6\.conf\.[^.]+\.regen_min_advance|net\.ipv6\.conf\.[^.]+\.router_probe_interval|net\.ipv6\.conf\.[^.]+\.router_solicitation_delay|net\.ipv6\.conf\.[^.]+\.router_solicitation_interval|net\.ipv6\.conf\.[^.]+\.router_solicitation_max_interval|net\.ipv6\.conf\.[^.]+\.router_solicitations|net\.ipv6\.conf\.[^.]+\.rpl_seg_enabled|net\.ipv6\.conf\.[^.]+\.seg6_enabled|net\.ipv6\.conf\.[^.]+\.seg6_require_hmac|net\.ipv6\.conf\.[^.]+\.suppress_frag_ndisc|net\.ipv6\.conf\.[^.]+\.temp_prefered_lft|net\.ipv6\.conf\.[^.]+\.temp_valid_lft|net\.ipv6\.conf\.[^.]+\.use_oif_addrs_only|net\.ipv6\.conf\.[^.]+\.use_optimistic|net\.ipv6\.conf\.[^.]+\.use_tempaddr|net\.ipv6\.fib_multipath_hash_fields|net\.ipv6\.icmp\.echo_ignore_anycast|net\.ipv6\.icmp\.echo_ignore_multicast|net\.ipv6\.ip6frag_low_thresh|net\.ipv6\.ip6frag_secret_interval|net\.ipv6\.neigh\.[^.]+\.anycast_delay|net\.ipv6\.neigh\.[^.]+\.gc_interval|net\.ipv6\.neigh\.[^.]+\.gc_thresh1|net\.ipv6\.neigh\.[^.]+\.gc_thresh2|net\.ipv6\.neigh\.[^.]+\.locktime|net\.ipv6\.route\.max_size|net\.ipv6\.xfrm6_gc_thresh|net\.mpls\.conf\.[^.]+\.input|net\.mptcp\.add_addr_timeout|net\.mptcp\.add_addr_v6_port_drop_ts|net\.mptcp\.allow_join_initial_addr_port|net\.mptcp\.blackhole_timeout|net\.mptcp\.checksum_enabled|net\.mptcp\.close_timeout|net\.mptcp\.pm_type|net\.mptcp\.stale_loss_cnt|net\.mptcp\.syn_retrans_before_tcp_fallback|net\.netfilter\.nf_conntrack_frag6_low_thresh|net\.sctp\.encap_port|net\.sctp\.pf_retrans|net\.sctp\.sctp_mem|sunrpc\.max_resvport|sunrpc\.min_resvport|sunrpc\.rdma_inline_write_padding|sunrpc\.tcp_fin_timeout|sunrpc\.tcp_max_slot_table_entries|sunrpc\.tcp_slot_table_entries|vm\.admin_reserve_kbytes|vm\.dirty_background_bytes|vm\.dirty_background_ratio|vm\.dirty_bytes|vm\.dirty_expire_centisecs|vm\.dirty_ratio|vm\.laptop_mode|vm\.memory_failure_early_kill|vm\.min_slab_ratio|vm\.min_unmapped_ratio|vm\.mmap_rnd_bits|vm\.mmap_rnd_compat_bits|vm\.oom_kill_allocating_task|vm\.overcommit_kbytes|vm\.overcommit_ratio|vm\.user_reserve_kbytes)$/;

// prettier-ignore
export const MAY_HARM = new Map<string, string | true>([
  ["fs.aio-max-nr",true],
  ["fs.epoll.max_user_watches","0"],
  ["fs.file-max",true],
  ["fs.inotify.max_user_instances","0"],
  ["fs.inotify.max_user_watches","0"],
  ["fs.nr_open",true],
  ["fs.pipe-user-pages-hard","1..15"],
  ["kernel.core_pattern",true],
  ["kernel.pid_max",true],
  ["kernel.pty.max",true],
  ["kernel.threads-max",true],
  ["net.core.dev_weight","..0"],
  ["net.ipv4.conf.*.arp_ignore","8"],
  ["net.ipv4.ip_default_ttl","1..3"],
  ["net.ipv4.ip_local_port_range",true],
  ["net.ipv4.neigh.*.gc_thresh3","0"],
  ["net.ipv4.tcp_fin_timeout","9999.."],
  ["net.ipv4.tcp_keepalive_intvl","9999.."],
  ["net.ipv4.tcp_keepalive_time","259200.."],
  ["net.ipv4.tcp_mem",true],
  ["net.ipv4.tcp_notsent_lowat","0"],
  ["net.ipv4.tcp_rmem",true],
  ["net.ipv4.tcp_tw_recycle","1.."],
  ["net.ipv4.tcp_wmem",true],
  ["net.ipv4.udp_mem",true],
  ["net.ipv6.conf.*.forwarding","1.."],
  ["net.ipv6.conf.*.hop_limit","1..3"],
  ["net.ipv6.neigh.*.gc_thresh3","0"],
  ["net.netfilter.nf_conntrack_max","1.."],
  ["net.nf_conntrack_max","1.."],
  ["net.sctp.sctp_mem",true],
  ["user.max_mnt_namespaces","0"],
  ["vm.admin_reserve_kbytes",true],
  ["vm.dirty_background_bytes",true],
  ["vm.dirty_bytes","1..1048575"],
  ["vm.max_map_count","..16,..1000"],
  ["vm.min_free_kbytes",true],
  ["vm.mmap_min_addr","4194304.."],
  ["vm.nr_hugepages",true],
  ["vm.nr_hugepages_mempolicy",true],
  ["vm.overcommit_kbytes",true],
  ["vm.overcommit_memory",true],
  ["vm.overcommit_ratio",true],
]);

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
