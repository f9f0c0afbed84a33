import type { Need } from '../behaviour.js';
import type { KeyRecords } from '../record.js';

const PROXY_FORWARDS: Need = {
  for: '1..',
  oneOf: [{ key: 'net.ipv4.conf.*.forwarding', is: '1..', set: '1' }],
  because: 'only a forwarding interface answers for other hosts',
};

/** IPv4 settings of each interface, and of `all` and `default`. */
export const IPV4_INTERFACE: KeyRecords = {
  'net.ipv4.conf.*.accept_local': {
    meaning: "Whether packets that arrive with one of this host's addresses as source are accepted",
    inForce: 'either',
  },
  'net.ipv4.conf.*.accept_redirects': {
    meaning: "Whether ICMP redirects may change this host's routes, which invites spoofing",
    inForce: [
      { combination: 'both', when: { key: 'net.ipv4.conf.*.forwarding', is: '1..' } },
      { combination: 'either' },
    ],
  },
  'net.ipv4.conf.*.accept_source_route': {
    meaning: 'Whether source-routed packets, whose sender dictates the path, are accepted',
    inForce: 'both',
  },
  'net.ipv4.conf.*.arp_accept': {
    meaning: 'Whether gratuitous ARP from an unknown host adds it to the ARP table',
    values: { 0: 'no', 1: 'yes', 2: "only from the interface's subnet" },
    inForce: [{ combination: 'higher', since: '6.0' }, { combination: 'either' }],
  },
  'net.ipv4.conf.*.arp_announce': {
    meaning: 'Which source address goes into ARP requests',
    values: {
      0: 'that of the waiting packet',
      1: "that one only if it is in the target's subnet",
      2: 'the best one for the target',
    },
    inForce: 'higher',
  },
  'net.ipv4.conf.*.arp_evict_nocarrier': {
    meaning: 'Whether the ARP cache is emptied when the link loses its carrier',
    added: '5.16',
    inForce: 'both',
  },
  'net.ipv4.conf.*.arp_filter': {
    meaning: 'Whether ARP is answered only on the interface that routes to the asker (ARP flux)',
    inForce: 'either',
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
    inForce: 'higher',
    harms: [
      {
        gravity: 'harmful',
        for: '8',
        given: [{ key: 'net.ipv4.conf.all.arp_ignore', is: '8' }],
        result: 'no interface answers ARP, so neighbours cannot reach this host over IPv4',
      },
    ],
  },
  'net.ipv4.conf.*.arp_notify': {
    meaning: 'Whether gratuitous ARP is sent when the link comes up or its MAC address changes',
    inForce: 'higher',
  },
  'net.ipv4.conf.*.bc_forwarding': {
    meaning: 'Whether directed broadcasts are forwarded, as for Wake-on-LAN across subnets',
    added: '4.19',
    inForce: 'both',
  },
  'net.ipv4.conf.*.bootp_relay': {
    meaning: 'Meant to pass BOOTP packets to a relay daemon, but never implemented',
    inForce: 'both',
    inert: { for: '1..', because: 'the kernel never had the code to relay BOOTP' },
  },
  'net.ipv4.conf.*.disable_policy': {
    meaning: 'Whether packets arriving on the interface skip IPsec policy checks',
    notInherited: true,
    inForce: [{ combination: 'either', since: '5.11' }],
  },
  'net.ipv4.conf.*.disable_xfrm': {
    meaning: 'Whether packets leaving by the interface skip IPsec encryption',
    notInherited: true,
    inForce: [{ combination: 'either', since: '5.11' }],
  },
  'net.ipv4.conf.*.drop_gratuitous_arp': {
    meaning: 'Whether gratuitous ARP is discarded, against ARP cache poisoning',
    added: '4.6',
    inForce: 'either',
  },
  'net.ipv4.conf.*.drop_unicast_in_l2_multicast': {
    meaning: 'Whether unicast packets inside broadcast or multicast frames are discarded',
    added: '4.6',
    notInherited: true,
    inForce: 'either',
  },
  'net.ipv4.conf.*.force_igmp_version': {
    meaning: 'IGMP version used to join multicast groups',
    values: {
      0: '3, or older if the network needs it',
      1: 'IGMPv1',
      2: 'IGMPv2',
      3: 'the same as 0',
    },
    inForce: [
      { combination: 'all', when: { key: 'net.ipv4.conf.all.force_igmp_version', is: '1' } },
      { combination: 'own-else-all' },
    ],
  },
  'net.ipv4.conf.*.forwarding': {
    meaning: 'Whether IPv4 packets that arrive on the interface are routed onward',
    effects: [
      { kind: 'copies', from: 'all', onChange: true },
      { kind: 'opposes', from: 'all', onChange: true, key: 'net.ipv4.conf.all.accept_redirects' },
    ],
    notInherited: true,
    inForce: 'copied',
  },
  'net.ipv4.conf.*.igmpv2_unsolicited_report_interval': {
    meaning: 'Longest wait before an IGMPv1 or IGMPv2 report of a newly joined group is repeated',
    unit: 'milliseconds',
    added: '3.12',
    inForce: 'own',
  },
  'net.ipv4.conf.*.igmpv3_unsolicited_report_interval': {
    meaning: 'Longest wait before an IGMPv3 report of a newly joined group is repeated',
    unit: 'milliseconds',
    added: '3.12',
    inForce: 'own',
  },
  'net.ipv4.conf.*.ignore_routes_with_linkdown': {
    meaning: 'Whether routes through the interface are skipped while it has no carrier',
    added: '4.2',
    inForce: [{ combination: 'either', since: '5.11' }],
  },
  'net.ipv4.conf.*.log_martians': {
    meaning: 'Whether packets with impossible or spoofed addresses (martians) are logged',
    inForce: 'either',
    messages: ['martian source', 'martian destination'],
  },
  'net.ipv4.conf.*.mc_forwarding': {
    meaning: 'Whether a multicast routing daemon is forwarding on the interface',
    inForce: 'both',
  },
  'net.ipv4.conf.*.medium_id': {
    meaning: 'Label of the attached medium, so that proxy ARP answers only across different ones',
    values: { 0: 'alone on its medium', '-1': 'unknown' },
    inForce: 'own',
  },
  'net.ipv4.conf.*.promote_secondaries': {
    meaning: "Whether secondary addresses survive the removal of their subnet's primary address",
    notInherited: true,
    inForce: 'either',
  },
  'net.ipv4.conf.*.proxy_arp': {
    meaning: 'Whether ARP is answered on behalf of hosts that this one can route to',
    inForce: 'either',
    needs: [PROXY_FORWARDS],
  },
  'net.ipv4.conf.*.proxy_arp_pvlan': {
    meaning: 'Whether proxy ARP also answers for hosts on the same interface, for private VLANs',
    inForce: [{ combination: 'either', since: '5.11' }],
    needs: [PROXY_FORWARDS],
  },
  'net.ipv4.conf.*.route_localnet': {
    meaning: 'Whether 127.0.0.0/8 may be routed beyond loopback, as for NAT to localhost',
    notInherited: true,
    inForce: 'either',
  },
  'net.ipv4.conf.*.rp_filter': {
    meaning: 'Reverse path filter, which drops packets whose source address looks spoofed',
    values: {
      0: 'off',
      1: 'strict: the route to the source must use this interface',
      2: 'loose: any route to the source will do',
    },
    inForce: 'higher',
    messages: ['martian source', 'IPReversePathFilter'],
  },
  'net.ipv4.conf.*.secure_redirects': {
    meaning: 'Whether ICMP redirects count only if they point to a known gateway',
    inForce: 'either',
    needs: [
      {
        for: '1..',
        oneOf: [
          { key: 'net.ipv4.conf.*.shared_media', is: '0', set: '0' },
          { key: 'net.ipv4.conf.*.accept_redirects', is: '0', set: '0' },
        ],
        because: 'on shared media the kernel follows a redirect to any gateway',
      },
    ],
  },
  'net.ipv4.conf.*.send_redirects': {
    meaning: 'Whether a router sends ICMP redirects to tell hosts of a shorter path',
    inForce: 'either',
    needs: [
      {
        for: '1..',
        oneOf: [{ key: 'net.ipv4.conf.*.forwarding', is: '1..' }],
        because: 'only a forwarded packet draws a redirect',
        minor: true,
      },
    ],
    messages: ['ignores redirects for'],
  },
  'net.ipv4.conf.*.shared_media': {
    meaning: 'Whether ICMP redirects may point to another subnet on the same link',
    inForce: 'either',
  },
  'net.ipv4.conf.*.src_valid_mark': {
    meaning: "Whether the reverse path filter heeds firewall marks, as WireGuard's routing needs",
    inForce: 'either',
  },
  'net.ipv4.conf.*.tag': {
    meaning: 'A number that programs may attach to the interface; the kernel only stores it',
  },
};
