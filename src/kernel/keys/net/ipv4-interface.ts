import type { KeyRecords } from '../record.js';

/** IPv4 settings of each interface, and of `all` and `default`. */
export const IPV4_INTERFACE: KeyRecords = {
  'net.ipv4.conf.*.accept_local': {
    meaning: "Whether packets that arrive with one of this host's addresses as source are accepted",
  },
  'net.ipv4.conf.*.accept_redirects': {
    meaning: "Whether ICMP redirects may change this host's routes, which invites spoofing",
  },
  'net.ipv4.conf.*.accept_source_route': {
    meaning: 'Whether source-routed packets, whose sender dictates the path, are accepted',
  },
  'net.ipv4.conf.*.arp_accept': {
    meaning: 'Whether gratuitous ARP from an unknown host adds it to the ARP table',
    values: { 0: 'no', 1: 'yes', 2: "only from the interface's subnet" },
  },
  'net.ipv4.conf.*.arp_announce': {
    meaning: 'Which source address goes into ARP requests',
    values: {
      0: 'that of the waiting packet',
      1: "that one only if it is in the target's subnet",
      2: 'the best one for the target',
    },
  },
  'net.ipv4.conf.*.arp_evict_nocarrier': {
    meaning: 'Whether the ARP cache is emptied when the link loses its carrier',
    added: '5.16',
  },
  'net.ipv4.conf.*.arp_filter': {
    meaning: 'Whether ARP is answered only on the interface that routes to the asker (ARP flux)',
  },
  'net.ipv4.conf.*.arp_ignore': {
    meaning: "For which of this host's addresses ARP requests are answered",
    values: {
      0: 'all',
      1: 'those on the receiving interface',
      2: "those on the receiving interface, in the asker's subnet",
      3: 'all but those of host scope',
      8: 'none',
    },
  },
  'net.ipv4.conf.*.arp_notify': {
    meaning: 'Whether gratuitous ARP is sent when the link comes up or its MAC address changes',
  },
  'net.ipv4.conf.*.bc_forwarding': {
    meaning: 'Whether directed broadcasts are forwarded, as for Wake-on-LAN across subnets',
    added: '4.19',
  },
  'net.ipv4.conf.*.bootp_relay': {
    meaning: 'Meant to pass BOOTP packets to a relay daemon, but never implemented',
  },
  'net.ipv4.conf.*.disable_policy': {
    meaning: 'Whether packets arriving on the interface skip IPsec policy checks',
    notInherited: true,
  },
  'net.ipv4.conf.*.disable_xfrm': {
    meaning: 'Whether packets leaving by the interface skip IPsec encryption',
    notInherited: true,
  },
  'net.ipv4.conf.*.drop_gratuitous_arp': {
    meaning: 'Whether gratuitous ARP is discarded, against ARP cache poisoning',
    added: '4.6',
  },
  'net.ipv4.conf.*.drop_unicast_in_l2_multicast': {
    meaning: 'Whether unicast packets inside broadcast or multicast frames are discarded',
    added: '4.6',
    notInherited: true,
  },
  'net.ipv4.conf.*.force_igmp_version': {
    meaning: 'IGMP version used to join multicast groups',
    values: { 0: '3, or older if the network needs it', 1: 'IGMPv1', 2: 'IGMPv2', 3: 'IGMPv3' },
  },
  'net.ipv4.conf.*.forwarding': {
    meaning: 'Whether IPv4 packets that arrive on the interface are routed onward',
    effects: [
      { kind: 'copies', from: 'all', onChange: true },
      { kind: 'opposes', from: 'all', onChange: true, key: 'net.ipv4.conf.all.accept_redirects' },
    ],
    notInherited: true,
  },
  'net.ipv4.conf.*.ignore_routes_with_linkdown': {
    meaning: 'Whether routes through the interface are skipped while it has no carrier',
    added: '4.2',
  },
  'net.ipv4.conf.*.log_martians': {
    meaning: 'Whether packets with impossible or spoofed addresses (martians) are logged',
  },
  'net.ipv4.conf.*.mc_forwarding': {
    meaning: 'Whether a multicast routing daemon is forwarding on the interface',
  },
  'net.ipv4.conf.*.medium_id': {
    meaning: 'Label of the attached medium, so that proxy ARP answers only across different ones',
    values: { 0: 'alone on its medium', '-1': 'unknown' },
  },
  'net.ipv4.conf.*.promote_secondaries': {
    meaning: "Whether secondary addresses survive the removal of their subnet's primary address",
    notInherited: true,
  },
  'net.ipv4.conf.*.proxy_arp': {
    meaning: 'Whether ARP is answered on behalf of hosts that this one can route to',
  },
  'net.ipv4.conf.*.proxy_arp_pvlan': {
    meaning: 'Whether proxy ARP also answers for hosts on the same interface, for private VLANs',
  },
  'net.ipv4.conf.*.route_localnet': {
    meaning: 'Whether 127.0.0.0/8 may be routed beyond loopback, as for NAT to localhost',
    notInherited: true,
  },
  'net.ipv4.conf.*.rp_filter': {
    meaning: 'Reverse path filter against spoofing; the higher of all and the interface applies',
    values: {
      0: 'off',
      1: 'strict: the route to the source must use this interface',
      2: 'loose: any route to the source will do',
    },
  },
  'net.ipv4.conf.*.secure_redirects': {
    meaning: 'Whether ICMP redirects count only if they point to a known gateway',
  },
  'net.ipv4.conf.*.send_redirects': {
    meaning: 'Whether a router sends ICMP redirects to tell hosts of a shorter path',
  },
  'net.ipv4.conf.*.shared_media': {
    meaning: 'Whether ICMP redirects may point to another subnet on the same link',
  },
  'net.ipv4.conf.*.src_valid_mark': {
    meaning: "Whether the reverse path filter heeds firewall marks, as WireGuard's routing needs",
  },
};
