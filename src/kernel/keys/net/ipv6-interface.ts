import type { Need } from '../behaviour.js';
import type { KeyRecords } from '../record.js';
import { FEW_HOPS } from './shared.js';

const HEEDED_AS_ROUTER: Need = {
  for: '1..',
  oneOf: [
    { key: 'net.ipv6.conf.*.forwarding', is: '0' },
    { key: 'net.ipv6.conf.*.accept_ra', is: '2', set: '2' },
  ],
  because: 'a forwarding interface ignores router advertisements unless accept_ra is 2',
};

const ADVERTISEMENTS_HEEDED: readonly Need[] = [
  {
    for: '1..',
    oneOf: [{ key: 'net.ipv6.conf.*.accept_ra', is: '1..' }],
    because: 'it applies only to router advertisements that the kernel takes',
  },
  HEEDED_AS_ROUTER,
];

const PREFIXES_LEARNED: Need = {
  for: '1..',
  oneOf: [{ key: 'net.ipv6.conf.*.accept_ra_pinfo', is: '1..', set: '1' }],
  because: 'it applies only to prefixes that are learned from routers',
};

const IPV6_ENABLED: Need = {
  for: '1..',
  oneOf: [{ key: 'net.ipv6.conf.*.disable_ipv6', is: '0' }],
  because: 'it matters only while IPv6 is on',
  minor: true,
};

const DUPLICATES_DETECTED: Need = {
  for: '1..',
  oneOf: [{ key: 'net.ipv6.conf.*.accept_dad', is: '1..', set: '1' }],
  because: 'only duplicate address detection uses it',
};

const TEMPORARY_ADDRESSES: Need = {
  for: '1..',
  oneOf: [{ key: 'net.ipv6.conf.*.use_tempaddr', is: '1..', set: '2' }],
  because: 'it applies only to temporary addresses, which a network manager may also turn on',
  minor: true,
};

const FORWARDED_BY_ALL: Need = {
  for: '1..',
  oneOf: [{ key: 'net.ipv6.conf.all.forwarding', is: '1..', set: '1' }],
  because: "unlike in IPv4, an interface's own value forwards no packets",
};

const ROUTER: Omit<Need, 'because'> = {
  for: '1..',
  oneOf: [{ key: 'net.ipv6.conf.*.forwarding', is: '1..' }],
};

/** A limit on advertisements is often kept in reserve. */
const ADVERTISEMENTS_LIMITED = ADVERTISEMENTS_HEEDED.map((need): Need => ({
  ...need,
  minor: true,
}));

/** IPv6 settings of each interface, and of `all` and `default`. */
export const IPV6_INTERFACE: KeyRecords = {
  'net.ipv6.conf.*.accept_dad': {
    meaning: 'Duplicate address detection (DAD), which delays the use of a new address',
    values: {
      '-1': 'off',
      0: 'off',
      1: 'on',
      2: 'on, and a duplicate MAC-based link-local address disables IPv6',
    },
    inForce: [{ combination: 'higher', since: '4.14' }],
    messages: ['IPv6 duplicate address detected', 'IPv6 being disabled'],
  },
  'net.ipv6.conf.*.accept_ra': {
    meaning: 'Whether router advertisements (RA) may configure addresses and routes',
    values: { 0: 'never', 1: 'unless forwarding is on', 2: 'even if forwarding is on' },
    inForce: 'own',
    needs: [{ ...HEEDED_AS_ROUTER, for: '1' }, IPV6_ENABLED],
    harms: [
      {
        situation: 'advertised-route',
        gravity: 'risky',
        for: '0',
        result: 'that route will expire, and not be renewed',
      },
    ],
  },
  'net.ipv6.conf.*.accept_ra_defrtr': {
    meaning: 'Whether a router advertisement may set the default route',
    inForce: 'own',
    needs: ADVERTISEMENTS_HEEDED,
  },
  'net.ipv6.conf.*.accept_ra_from_local': {
    meaning: "Whether router advertisements from one of this host's own addresses count",
    added: '3.17',
    inForce: 'own',
    needs: ADVERTISEMENTS_HEEDED,
  },
  'net.ipv6.conf.*.accept_ra_min_hop_limit': {
    meaning: 'Lowest hop limit that a router advertisement may set',
    unit: 'hops',
    added: '4.3',
    inForce: 'own',
    needs: ADVERTISEMENTS_LIMITED,
  },
  'net.ipv6.conf.*.accept_ra_min_lft': {
    meaning: 'Lifetime below which routes and prefixes in a router advertisement are ignored',
    unit: 'seconds',
    added: '6.6',
    inForce: 'own',
    needs: ADVERTISEMENTS_LIMITED,
  },
  'net.ipv6.conf.*.accept_ra_mtu': {
    meaning: 'Whether a router advertisement may set the MTU',
    added: '4.0',
    inForce: 'own',
    needs: ADVERTISEMENTS_HEEDED,
  },
  'net.ipv6.conf.*.accept_ra_pinfo': {
    meaning: 'Whether prefixes are learned from router advertisements',
    inForce: 'own',
    needs: ADVERTISEMENTS_HEEDED,
  },
  'net.ipv6.conf.*.accept_ra_rt_info_max_plen': {
    meaning: 'Longest prefix for which a router advertisement may add a route',
    unit: 'bits',
    inForce: 'own',
    needs: [
      ...ADVERTISEMENTS_HEEDED,
      {
        for: '1..',
        oneOf: [{ key: 'net.ipv6.conf.*.accept_ra_rtr_pref', is: '1..', set: '1' }],
        because: 'advertised routes are read only together with router preferences',
      },
    ],
  },
  'net.ipv6.conf.*.accept_ra_rt_info_min_plen': {
    meaning: 'Shortest prefix for which a router advertisement may add a route',
    unit: 'bits',
    added: '4.12',
    inForce: 'own',
    staysUnder: [
      {
        key: 'net.ipv6.conf.*.accept_ra_rt_info_max_plen',
        except: '..-1',
        otherwise: 'no advertised route is accepted',
      },
    ],
  },
  'net.ipv6.conf.*.accept_ra_rtr_pref': {
    meaning: 'Whether the preference that a router advertises for itself is heeded',
    inForce: 'own',
    needs: ADVERTISEMENTS_HEEDED,
  },
  'net.ipv6.conf.*.accept_redirects': {
    meaning: "Whether ICMPv6 redirects may change this host's routes, which invites spoofing",
    inForce: 'own',
    needs: [
      {
        for: '1..',
        oneOf: [{ key: 'net.ipv6.conf.*.forwarding', is: '0' }],
        because: 'a forwarding interface ignores every redirect',
      },
    ],
  },
  'net.ipv6.conf.*.accept_source_route': {
    meaning: 'Whether the Mobile IPv6 routing header is accepted; only a negative value refuses it',
    inForce: 'lower',
    inert: {
      for: '1..',
      since: '2.6.23',
      because: 'IPv6 source routing is gone, and every value from 0 up means the same',
    },
  },
  'net.ipv6.conf.*.accept_untracked_na': {
    meaning: 'Whether a router learns a neighbour from an advertisement that it did not ask for',
    values: { 0: 'no', 1: 'yes', 2: "only from the interface's subnet" },
    added: '5.19',
    inForce: 'own',
    needs: [{ ...ROUTER, because: 'only a forwarding interface learns neighbours that way' }],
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
    inForce: [{ combination: 'copied', since: '4.19' }],
  },
  'net.ipv6.conf.*.autoconf': {
    meaning: 'Whether addresses are formed from advertised prefixes (SLAAC)',
    inForce: 'own',
    needs: [...ADVERTISEMENTS_HEEDED, PREFIXES_LEARNED],
  },
  'net.ipv6.conf.*.dad_transmits': {
    meaning: 'Probes sent to check that a new address is not a duplicate',
    inForce: 'own',
    needs: [DUPLICATES_DETECTED],
  },
  'net.ipv6.conf.*.disable_ipv6': {
    meaning: 'Turns IPv6 off on the interface and removes its IPv6 addresses',
    effects: [{ kind: 'copies', from: 'all' }],
    bounds: { onceSilent: true },
    inForce: 'copied',
    harms: [
      {
        gravity: 'harmful',
        for: '1..',
        situation: 'only-route',
        result: 'the machine loses it, and with it every connection beyond its own network',
      },
    ],
    messages: ['IPv6 is disabled on this device', 'IPv6 is disabled on nexthop device'],
  },
  'net.ipv6.conf.*.disable_policy': {
    meaning: 'Whether IPv6 packets arriving on the interface skip IPsec policy checks',
    added: '4.12',
    inForce: 'either',
  },
  'net.ipv6.conf.*.drop_unicast_in_l2_multicast': {
    meaning: 'Whether unicast IPv6 packets inside multicast frames are discarded',
    added: '4.6',
    inForce: 'own',
  },
  'net.ipv6.conf.*.drop_unsolicited_na': {
    meaning: 'Whether neighbour advertisements that nobody asked for are discarded',
    added: '4.6',
    inForce: 'own',
  },
  'net.ipv6.conf.*.enhanced_dad': {
    meaning: 'Whether duplicate address probes carry a nonce, so that an echo of one is ignored',
    added: '4.10',
    inForce: 'either',
    needs: [DUPLICATES_DETECTED],
  },
  'net.ipv6.conf.*.force_forwarding': {
    meaning: 'Whether IPv6 packets from this interface are routed even if all.forwarding is 0',
    added: '6.17',
    inForce: 'copied',
  },
  'net.ipv6.conf.*.force_mld_version': {
    meaning: 'MLD version used to join IPv6 multicast groups',
    values: { 0: '2, or 1 if the network needs it', 1: 'MLDv1', 2: 'MLDv2' },
    inForce: [{ combination: 'all-else-own', since: '3.12' }],
  },
  'net.ipv6.conf.*.force_tllao': {
    meaning: 'Whether answers to unicast neighbour solicitations carry the MAC address too',
    inForce: 'own',
  },
  'net.ipv6.conf.*.forwarding': {
    meaning: 'On all, whether IPv6 is forwarded; on an interface, whether it acts as a router',
    effects: [{ kind: 'copies', from: 'all' }],
    bounds: { onceSilent: true },
    inForce: 'copied',
    needs: [
      { ...FORWARDED_BY_ALL, until: '6.17' },
      {
        ...FORWARDED_BY_ALL,
        since: '6.17',
        oneOf: [...FORWARDED_BY_ALL.oneOf, { key: 'net.ipv6.conf.*.force_forwarding', is: '1' }],
      },
    ],
    harms: [
      {
        situation: 'advertised-route',
        gravity: 'harmful',
        for: '1..',
        result: 'forwarding drops that route, and it is not learned again',
      },
    ],
  },
  'net.ipv6.conf.*.hop_limit': {
    meaning: 'Hop limit (TTL) of outgoing IPv6 packets',
    unit: 'hops',
    inForce: 'own',
    harms: [FEW_HOPS],
    bounds: { earlier: { '4.9': '1..255' } },
  },
  'net.ipv6.conf.*.ignore_routes_with_linkdown': {
    meaning: 'Whether IPv6 routes through the interface are skipped while it has no carrier',
    added: '4.3',
    effects: [{ kind: 'copies', from: 'all' }],
    bounds: { onceSilent: true },
    inForce: 'copied',
  },
  'net.ipv6.conf.*.ioam6_enabled': {
    meaning: 'Whether in-band telemetry (IOAM) options in arriving packets are filled in',
    added: '5.15',
    inForce: 'own',
  },
  'net.ipv6.conf.*.ioam6_id': {
    meaning: 'Short number that stands for the interface in IOAM telemetry',
    added: '5.15',
    inForce: 'own',
  },
  'net.ipv6.conf.*.ioam6_id_wide': {
    meaning: 'Long number that stands for the interface in IOAM telemetry',
    added: '5.15',
    inForce: 'own',
  },
  'net.ipv6.conf.*.keep_addr_on_down': {
    meaning: 'Whether static IPv6 addresses survive the interface going down',
    values: { '-1': 'no', 0: 'no, unless the other of all and the interface says yes', 1: 'yes' },
    added: '4.6',
    inForce: 'all-else-own',
  },
  'net.ipv6.conf.*.max_addresses': {
    meaning: 'Addresses on the interface, link-local included, at which autoconfiguration stops',
    values: { 0: 'no limit' },
    inForce: 'own',
  },
  'net.ipv6.conf.*.max_desync_factor': {
    meaning: 'Most time by which the use of a temporary address is shortened at random',
    unit: 'seconds',
    inForce: 'own',
    needs: [TEMPORARY_ADDRESSES],
  },
  'net.ipv6.conf.*.mc_forwarding': {
    meaning: 'Whether an IPv6 multicast routing daemon is forwarding on the interface',
  },
  'net.ipv6.conf.*.mldv1_unsolicited_report_interval': {
    meaning: 'Longest wait before an MLDv1 report of a newly joined group is repeated',
    unit: 'milliseconds',
    added: '3.12',
    inForce: 'own',
  },
  'net.ipv6.conf.*.mldv2_unsolicited_report_interval': {
    meaning: 'Longest wait before an MLDv2 report of a newly joined group is repeated',
    unit: 'milliseconds',
    added: '3.12',
    inForce: 'own',
  },
  'net.ipv6.conf.*.mtu': {
    meaning: 'Largest IPv6 packet sent; a new interface starts from its link MTU, not from default',
    unit: 'bytes',
    constraint: { kind: 'device-mtu' },
    bounds: { corrected: { varies: true } },
    inForce: 'own',
  },
  'net.ipv6.conf.*.ndisc_evict_nocarrier': {
    meaning: 'Whether the IPv6 neighbour cache is emptied when the link loses its carrier',
    added: '5.16',
    inForce: 'both',
  },
  'net.ipv6.conf.*.ndisc_notify': {
    meaning: 'Whether neighbours are told when the link comes up or its MAC address changes',
    inForce: [{ combination: 'either', since: '4.15' }],
  },
  'net.ipv6.conf.*.ndisc_tclass': {
    meaning: 'Traffic class (DSCP and ECN bits) of neighbour discovery packets',
    added: '4.15',
    inForce: 'own',
  },
  'net.ipv6.conf.*.optimistic_dad': {
    meaning: 'Whether a new address may be used while it is still checked for duplicates',
    inForce: [{ combination: 'either', since: '4.14' }],
    needs: [
      {
        for: '1..',
        oneOf: [{ key: 'net.ipv6.conf.all.forwarding', is: '0' }],
        because: 'a router forms no optimistic addresses by itself',
        minor: true,
      },
    ],
  },
  'net.ipv6.conf.*.proxy_ndp': {
    meaning: 'Whether neighbour discovery is answered for listed addresses, like proxy ARP',
    inForce: 'either',
    needs: [{ ...ROUTER, because: 'only a forwarding interface answers for other hosts' }],
  },
  'net.ipv6.conf.*.ra_defrtr_metric': {
    meaning: 'Metric of the default route that a router advertisement sets',
    added: '5.12',
    inForce: 'own',
    needs: [
      ...ADVERTISEMENTS_HEEDED,
      {
        oneOf: [{ key: 'net.ipv6.conf.*.accept_ra_defrtr', is: '1..', set: '1' }],
        because: 'it applies only to a default route that is learned from a router',
      },
    ],
  },
  'net.ipv6.conf.*.ra_honor_pio_life': {
    meaning: "Whether a router advertisement may cut an address's remaining life below two hours",
    added: '6.7',
    inForce: 'own',
    needs: [...ADVERTISEMENTS_HEEDED, PREFIXES_LEARNED],
  },
  'net.ipv6.conf.*.ra_honor_pio_pflag': {
    meaning: 'Whether no address is formed from a prefix whose router prefers DHCPv6 delegation',
    added: '6.12',
    inForce: 'own',
  },
  'net.ipv6.conf.*.regen_max_retry': {
    meaning: 'Duplicate temporary addresses in a row after which no more are made',
    inForce: 'own',
    needs: [TEMPORARY_ADDRESSES],
    messages: ['regeneration time exceeded - disabled temporary address support'],
  },
  'net.ipv6.conf.*.regen_min_advance': {
    meaning: 'Least time by which a new temporary address is made before the old one retires',
    unit: 'seconds',
    added: '6.9',
    inForce: 'own',
    needs: [TEMPORARY_ADDRESSES],
  },
  'net.ipv6.conf.*.router_probe_interval': {
    meaning: 'Least time between checks of whether an unreachable router is back',
    unit: 'seconds',
    inForce: 'own',
  },
  'net.ipv6.conf.*.router_solicitation_delay': {
    meaning: 'Longest random wait before a new address is probed and routers are solicited',
    unit: 'seconds',
    inForce: 'own',
  },
  'net.ipv6.conf.*.router_solicitation_interval': {
    meaning: 'Time between the first requests for a router advertisement',
    unit: 'seconds',
    inForce: 'own',
  },
  'net.ipv6.conf.*.router_solicitation_max_interval': {
    meaning: 'Time up to which the wait between requests for a router advertisement doubles',
    unit: 'seconds',
    added: '4.9',
    inForce: 'own',
  },
  'net.ipv6.conf.*.router_solicitations': {
    meaning: 'Requests for a router advertisement sent before giving up',
    values: { '-1': 'no limit' },
    inForce: 'own',
    needs: [
      {
        for: '-1,1..',
        oneOf: [{ key: 'net.ipv6.conf.*.accept_ra', is: '1..' }],
        because: 'the kernel asks for no advertisement that it would ignore',
        minor: true,
      },
    ],
    bounds: { earlier: { '4.9': '-1..2147483647' } },
  },
  'net.ipv6.conf.*.rpl_seg_enabled': {
    meaning: 'Whether packets with the routing header of low-power meshes (RPL) are accepted',
    added: '5.7',
    inForce: 'both',
  },
  'net.ipv6.conf.*.seg6_enabled': {
    meaning: 'Whether segment routing (SRv6) packets are accepted',
    added: '4.10',
    inForce: 'both',
  },
  'net.ipv6.conf.*.seg6_require_hmac': {
    meaning: 'How the signature (HMAC) of segment routing packets is checked',
    values: { '-1': 'not at all', 0: 'if there is one', 1: 'it must be there and be right' },
    added: '4.10',
    config: 'CONFIG_IPV6_SEG6_HMAC',
    inForce: 'own',
  },
  'net.ipv6.conf.*.stable_secret': {
    meaning: 'Secret from which stable private addresses are derived (RFC 7217)',
    added: '4.1',
    secret: true,
    oneWay: true,
    syntax: { kind: 'ipv6-secret' },
    effects: [{ kind: 'sets', key: 'net.ipv6.conf.*.addr_gen_mode', to: '2' }],
  },
  'net.ipv6.conf.*.suppress_frag_ndisc': {
    meaning: 'Whether fragmented neighbour discovery, which can slip past RA guards, is discarded',
    added: '3.12',
    inForce: 'own',
    messages: ['Received fragmented ndisc packet'],
  },
  'net.ipv6.conf.*.temp_prefered_lft': {
    meaning: 'How long a temporary privacy address is used for new connections',
    unit: 'seconds',
    inForce: 'own',
    needs: [TEMPORARY_ADDRESSES],
    staysUnder: [
      {
        key: 'net.ipv6.conf.*.temp_valid_lft',
        onlyFor: 'lower',
        otherwise: 'a temporary address expires before that time is up',
      },
    ],
  },
  'net.ipv6.conf.*.temp_valid_lft': {
    meaning: 'How long a temporary privacy address stays valid',
    unit: 'seconds',
    inForce: 'own',
    needs: [TEMPORARY_ADDRESSES],
  },
  'net.ipv6.conf.*.use_oif_addrs_only': {
    meaning: 'Whether a source address is chosen only among those of the outgoing interface',
    added: '4.3',
    inForce: 'own',
  },
  'net.ipv6.conf.*.use_optimistic': {
    meaning: 'Whether an address that is still checked for duplicates is as good a source as any',
    added: '3.19',
    inForce: [{ combination: 'either', since: '4.14' }],
    needs: [
      {
        for: '1..',
        oneOf: [{ key: 'net.ipv6.conf.*.optimistic_dad', is: '1..', set: '1' }],
        because: 'it applies only to optimistic addresses',
      },
    ],
  },
  'net.ipv6.conf.*.use_tempaddr': {
    meaning: 'Privacy extensions: random temporary addresses that hinder tracking',
    values: { 0: 'off', 1: 'created, but not preferred', 2: 'created and preferred', '-1': 'off' },
    inForce: 'own',
  },
};
