/** Seeded configurations in which every writer of a boot has a say on the same few keys. */
import fc from 'fast-check';

export const EARLY_INTERFACE = 'dummy0';
export const LATE_INTERFACE = 'late0';

const onInterfaces = (section: string, name: string, values: string[]) =>
  ['all', 'default', '*', 'lo', EARLY_INTERFACE, LATE_INTERFACE].map(
    (each) => [`${section}.${each}.${name}`, values] as const,
  );

/** Each with the values that lines give it. The kernel refuses 700. */
const KEYS = new Map<string, string[]>([
  ['vm.swappiness', ['1', '10', '30', '700']],
  ['vm.vfs_cache_pressure', ['50', '70', '90']],
  ['vm.dirty_ratio', ['15', '25', '35']],
  ['vm.dirty_bytes', ['100000000', '200000000']],
  ['net.core.somaxconn', ['1024', '8192', '16384']],
  ['net.ipv4.ip_default_ttl', ['70', '80', '700']],
  ['net.ipv4.ip_forward', ['0', '1']],
  ['net.ipv6.conf.all.forwarding', ['0', '1']],
  [`net.ipv6.conf.${EARLY_INTERFACE}.forwarding`, ['0', '1']],
  ['net.ipv4.conf.all.accept_redirects', ['0', '1']],
  ['net.netfilter.nf_conntrack_max', ['111111', '222222', '333333']],
  ['net.netfilter.nf_conntrack_udp_timeout', ['11', '22', '33']],
  ...onInterfaces('net.ipv4.conf', 'rp_filter', ['0', '1', '2']),
  ...onInterfaces('net.ipv6.conf', 'hop_limit', ['50', '60', '70']),
]);

/** Every key that a line can reach, as a side effect too. */
export const WATCHED =
  /^(?:vm\.(?:swappiness|vfs_cache_pressure|dirty_(?:background_)?(?:ratio|bytes))|net\.(?:core\.somaxconn|ipv4\.ip_(?:default_ttl|forward)|netfilter\.nf_conntrack_(?:max|udp_timeout)|ipv4\.conf\.all\.accept_redirects|ipv[46]\.conf\.\w+\.(?:forwarding|rp_filter|hop_limit)))$/;

const setting = fc
  .constantFrom(...KEYS)
  .chain(([key, values]) => fc.constantFrom(...values).map((value) => ({ key, value })));

const line = fc
  .tuple(setting, fc.constantFrom('', '', '', '', '', 'slashes', 'optional'))
  .map(({ 0: { key, value }, 1: style }) => {
    if (style === 'slashes') return `${key.replaceAll('.', '/')}=${value}`;
    return `${style === 'optional' ? '-' : ''}${key} = ${value}`;
  });

const some = <T>(each: fc.Arbitrary<T>, minLength: number, maxLength: number) =>
  fc.array(each, { minLength, maxLength, size: 'max' });
const lines = (least: number, most: number) =>
  some(line, least, most).map((all) => all.map((each) => `${each}\n`).join(''));
const usually = fc.integer({ min: 0, max: 4 }).map(Boolean);

const profile = fc
  .record({
    first: lines(3, 6),
    second: lines(1, 3),
    priority: fc.constantFrom(-1, 1),
    vm: fc.constantFrom('', 'dirty_ratio=41', 'dirty_bytes=300000000', 'dirty_background_ratio=7'),
    bound: fc.constantFrom('', 'net.core.somaxconn=>2048', 'vm.vfs_cache_pressure=<80'),
  })
  .map(
    ({ first, second, priority, vm, bound }) =>
      `[sysctl]\n${first}${bound}\n[more]\ntype=sysctl\npriority=${priority}\n${second}[vm]\n${vm}\n`,
  );

const configuration = fc.record({
  vendor: lines(3, 6),
  local: lines(3, 7),
  late: lines(0, 3),
  main: lines(1, 3),
  isMainLinked: fc.boolean(),
  commandLine: some(setting, 1, 3),
  credential: lines(1, 3),
  credentialFrom: fc.constantFrom('store', 'command-line', 'nowhere'),
  conntrackBy: fc.constantFrom('modules-load', 'dependency', 'ufw', 'ufw', 'hook'),
  hasOwnUnit: usually.map((is) => !is),
  ufw: lines(2, 5),
  hasUfw: usually,
  parent: lines(1, 3),
  profile,
  hasTuned: usually,
  reapplies: usually,
});

export function configurationOf(seed: number) {
  return fc.sample(configuration, { seed, numRuns: 1, unbiased: true })[0]!;
}
