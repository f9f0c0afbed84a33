/** The settings that are tried with packets, and the experiment that shows each. */

type Settings = Record<string, number>;

export interface Subject {
  /** The setting on up0. */
  key: string;
  /** A function of experiments.py. */
  experiment: string;
  /** Tried in every pair of `all` and up0. */
  values?: number[];
  /** Other settings, under each set of which all pairs are tried. */
  given?: Settings[];
  /** What the experiment sees if a value is in force. By default, whether it is other than 0. */
  sees?: (value: number) => number | boolean;
}

const V4 = 'net.ipv4.conf.up0';
const V6 = 'net.ipv6.conf.up0';
const level = { values: [0, 1, 2], sees: (value: number) => value };
const hostAndRouter = (section: string) => [0, 1].map((on) => ({ [`${section}.forwarding`]: on }));
const sharedMedia = (on: number) => ({
  [`${V4}.accept_redirects`]: 1,
  [`${V4}.shared_media`]: on,
  'net.ipv4.conf.all.shared_media': 0,
});

export const SUBJECTS: Subject[] = [
  { key: `${V4}.rp_filter`, experiment: 'reverse_path_filter', ...level },
  { key: `${V4}.accept_local`, experiment: 'takes_own_address' },
  { key: `${V4}.route_localnet`, experiment: 'takes_loopback_address' },
  { key: `${V4}.accept_source_route`, experiment: 'takes_source_route' },
  { key: `${V4}.drop_unicast_in_l2_multicast`, experiment: 'drops_unicast_in_broadcast' },
  {
    key: `${V4}.accept_redirects`,
    experiment: 'follows_redirect',
    given: hostAndRouter(V4).map((each) => ({ ...sharedMedia(1), ...each })),
  },
  {
    key: `${V4}.secure_redirects`,
    experiment: 'refuses_unknown_gateway',
    given: [0, 1].map(sharedMedia),
  },
  { key: `${V4}.send_redirects`, experiment: 'sends_redirect', given: hostAndRouter(V4) },
  { key: `${V4}.forwarding`, experiment: 'forwards' },
  { key: `${V4}.bc_forwarding`, experiment: 'forwards_broadcast', given: hostAndRouter(V4) },
  { key: `${V4}.arp_ignore`, experiment: 'arp_ignore_level', ...level },
  { key: `${V4}.arp_accept`, experiment: 'arp_accept_level', ...level },
  { key: `${V4}.arp_filter`, experiment: 'filters_arp' },
  { key: `${V4}.proxy_arp`, experiment: 'answers_arp_as_proxy', given: hostAndRouter(V4) },
  {
    key: `${V4}.force_igmp_version`,
    experiment: 'igmp_version',
    values: [0, 1, 2],
    sees: (value) => value || 3,
  },
  {
    key: `${V6}.accept_ra`,
    experiment: 'learns_default_route',
    values: [0, 1, 2],
    given: hostAndRouter(V6),
  },
  {
    key: `${V6}.autoconf`,
    experiment: 'forms_address',
    given: [{}, { [`${V6}.accept_ra_pinfo`]: 0 }],
  },
  { key: `${V6}.use_tempaddr`, experiment: 'forms_temporary_address', values: [0, 2] },
  { key: `${V6}.accept_redirects`, experiment: 'follows_ipv6_redirect', given: hostAndRouter(V6) },
  { key: `${V6}.disable_ipv6`, experiment: 'drops_ipv6' },
  { key: `${V6}.drop_unicast_in_l2_multicast`, experiment: 'drops_ipv6_unicast_in_multicast' },
  { key: `${V6}.seg6_enabled`, experiment: 'takes_segment_routing' },
  { key: `${V6}.proxy_ndp`, experiment: 'answers_ndp_as_proxy', given: hostAndRouter(V6) },
  {
    key: `${V6}.keep_addr_on_down`,
    experiment: 'keeps_address_when_down',
    values: [-1, 0, 1],
    sees: (value) => value > 0,
  },
];

/** Only a kernel with `CONFIG_IPV6_MIP6` reads this key, so it is tried on the guest's. */
export const MOBILE_HEADER: Subject = {
  key: `${V6}.accept_source_route`,
  experiment: 'knows_mobile_header',
  values: [-1, 0],
  sees: (value) => value >= 0,
};
