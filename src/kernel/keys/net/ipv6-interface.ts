import type { KeyRecords } from '../record.js';

/** IPv6 settings of each interface, and of `all` and `default`. */
export const IPV6_INTERFACE: KeyRecords = {
  'net.ipv6.conf.*.accept_dad': {
    meaning: 'Duplicate address detection (DAD), which delays the use of a new address',
    values: {
      0: 'off',
      1: 'on',
      2: 'on, and a duplicate MAC-based link-local address disables IPv6',
    },
  },
  'net.ipv6.conf.*.accept_ra': {
    meaning: 'Whether router advertisements (RA) may configure addresses and routes',
    values: { 0: 'never', 1: 'unless forwarding is on', 2: 'even if forwarding is on' },
  },
  'net.ipv6.conf.*.accept_ra_defrtr': {
    meaning: 'Whether a router advertisement may set the default route',
  },
  'net.ipv6.conf.*.accept_ra_from_local': {
    meaning: "Whether router advertisements from one of this host's own addresses count",
    added: '3.17',
  },
  'net.ipv6.conf.*.accept_ra_min_lft': {
    meaning: 'Lifetime below which routes and prefixes in a router advertisement are ignored',
    unit: 'seconds',
    added: '6.6',
  },
  'net.ipv6.conf.*.accept_ra_mtu': {
    meaning: 'Whether a router advertisement may set the MTU',
    added: '4.0',
  },
  'net.ipv6.conf.*.accept_ra_pinfo': {
    meaning: 'Whether prefixes are learned from router advertisements',
  },
  'net.ipv6.conf.*.accept_ra_rt_info_max_plen': {
    meaning: 'Longest prefix for which a router advertisement may add a route',
    unit: 'bits',
  },
  'net.ipv6.conf.*.accept_ra_rtr_pref': {
    meaning: 'Whether the preference that a router advertises for itself is heeded',
  },
  'net.ipv6.conf.*.accept_redirects': {
    meaning: "Whether ICMPv6 redirects may change this host's routes, which invites spoofing",
  },
  'net.ipv6.conf.*.accept_source_route': {
    meaning: 'Whether the Mobile IPv6 routing header is accepted; only a negative value refuses it',
  },
  'net.ipv6.conf.*.addr_gen_mode': {
    meaning: 'How link-local and SLAAC addresses are formed',
    values: {
      0: 'from the MAC address (EUI-64)',
      1: 'no link-local address, otherwise EUI-64',
      2: 'stable and private, from stable_secret',
      3: 'stable and private, from a random secret',
    },
    added: '4.11',
    constraint: { kind: 'needs-secret', for: '2', key: 'net.ipv6.conf.*.stable_secret' },
    effects: [{ kind: 'copies', from: 'all' }],
  },
  'net.ipv6.conf.*.autoconf': {
    meaning: 'Whether addresses are formed from advertised prefixes (SLAAC)',
  },
  'net.ipv6.conf.*.dad_transmits': {
    meaning: 'Probes sent to check that a new address is not a duplicate',
  },
  'net.ipv6.conf.*.disable_ipv6': {
    meaning: 'Turns IPv6 off on the interface and removes its IPv6 addresses',
    effects: [{ kind: 'copies', from: 'all' }],
    bounds: { onceSilent: true },
  },
  'net.ipv6.conf.*.drop_unicast_in_l2_multicast': {
    meaning: 'Whether unicast IPv6 packets inside multicast frames are discarded',
    added: '4.6',
  },
  'net.ipv6.conf.*.drop_unsolicited_na': {
    meaning: 'Whether neighbour advertisements that nobody asked for are discarded',
    added: '4.6',
  },
  'net.ipv6.conf.*.force_forwarding': {
    meaning: 'Whether IPv6 packets from this interface are routed even if all.forwarding is 0',
    added: '6.17',
  },
  'net.ipv6.conf.*.forwarding': {
    meaning: 'On all, whether IPv6 is forwarded; on an interface, whether it acts as a router',
    effects: [{ kind: 'copies', from: 'all' }],
    bounds: { onceSilent: true },
  },
  'net.ipv6.conf.*.hop_limit': {
    meaning: 'Hop limit (TTL) of outgoing IPv6 packets',
    unit: 'hops',
  },
  'net.ipv6.conf.*.ignore_routes_with_linkdown': {
    meaning: 'Whether IPv6 routes through the interface are skipped while it has no carrier',
    added: '4.3',
    effects: [{ kind: 'copies', from: 'all' }],
    bounds: { onceSilent: true },
  },
  'net.ipv6.conf.*.keep_addr_on_down': {
    meaning: 'Whether static IPv6 addresses survive the interface going down',
    values: { 0: "the system's default", 1: 'yes', '-1': 'no' },
    added: '4.6',
  },
  'net.ipv6.conf.*.max_addresses': {
    meaning: 'Limit on autoconfigured addresses of the interface',
    values: { 0: 'no limit' },
  },
  'net.ipv6.conf.*.mtu': {
    meaning: 'Largest IPv6 packet that the interface sends',
    unit: 'bytes',
    constraint: { kind: 'device-mtu' },
  },
  'net.ipv6.conf.*.ndisc_notify': {
    meaning: 'Whether neighbours are told when the link comes up or its MAC address changes',
  },
  'net.ipv6.conf.*.optimistic_dad': {
    meaning: 'Whether a new address may be used while it is still checked for duplicates',
  },
  'net.ipv6.conf.*.proxy_ndp': {
    meaning: 'Whether neighbour discovery is answered for listed addresses, like proxy ARP',
  },
  'net.ipv6.conf.*.router_solicitations': {
    meaning: 'Requests for a router advertisement sent before giving up',
    values: { '-1': 'no limit' },
  },
  'net.ipv6.conf.*.seg6_enabled': {
    meaning: 'Whether segment routing (SRv6) packets are accepted',
    added: '4.10',
  },
  'net.ipv6.conf.*.stable_secret': {
    meaning: 'Secret from which stable private addresses are derived (RFC 7217)',
    added: '4.1',
    secret: true,
    oneWay: true,
    syntax: { kind: 'ipv6-secret' },
    effects: [{ kind: 'sets', key: 'net.ipv6.conf.*.addr_gen_mode', to: '2' }],
  },
  'net.ipv6.conf.*.temp_prefered_lft': {
    meaning: 'How long a temporary privacy address is used for new connections',
    unit: 'seconds',
  },
  'net.ipv6.conf.*.temp_valid_lft': {
    meaning: 'How long a temporary privacy address stays valid',
    unit: 'seconds',
  },
  'net.ipv6.conf.*.use_tempaddr': {
    meaning: 'Privacy extensions: random temporary addresses that hinder tracking',
    values: { 0: 'off', 1: 'created, but not preferred', 2: 'created and preferred', '-1': 'off' },
  },
};
