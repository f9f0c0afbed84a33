/** The calls on which `systemd-sysctl` and its imitation are compared. */
import type { Files } from '../support/files.js';
import { CONFIGS, SYSTEM } from './compare.js';

const OURS = 'sysknob load --loader systemd -q';

const FILES: Record<string, string> = {
  ...CONFIGS,
  'a line with no =': 'junk\nnet.ipv4.tcp_ecn = 1\n',
  'a failure that is marked as tolerated': '-net.ipv4.ip_default_ttl = 700\n-net.ipv4.nope = 1\n',
  'a glob as an exclusion': 'net.ipv4.conf.*.arp_ignore = 1\n-net.ipv4.conf.lo.*\n',
  'braces in a glob': 'net.ipv4.conf.{lo,v0}.arp_ig* = 1\n',
  'a read-only key': 'net.ipv4.tcp_available_ulp = x\n',
  'a write-only key': 'net.ipv4.route.flush = 1\nnet.ipv4.tcp_ecn = 1\n',
  'a write-only key with a bad value': 'net.ipv4.route.flush = x\n',
  'a key that cannot be read yet': 'net.ipv6.conf.v0.stable_secret = ::1\n',
  'a deprecated key': 'net.ipv4.neigh.v0.base_reachable_time = 20\n',
  'an exclusion after an assignment': 'net.ipv4.tcp_ecn = 1\n-net.ipv4.tcp_ecn\n',
  'a value that is there already, with a side effect':
    'net.ipv6.conf.v0.forwarding = 1\nnet.ipv6.conf.all.forwarding = 0\n',
  'a glob that matches nothing': 'net.ipv4.conf.none*.rp_filter = 1\n',
  'a glob that matches a section': 'net.ipv4.co?f = 1\n',
};

const STRICT = [
  'an unknown key',
  'a machine-wide key',
  'both separators',
  'a read-only key',
  'a write-only key',
  'a glob that matches nothing',
];

const WITH_CREDENTIAL: Files = {
  ...SYSTEM,
  'given/sysctl.extra': 'net.ipv4.tcp_syn_retries = 4\nnet.ipv4.conf.v0.arp_filter = 0\n',
};

export const CASES = [
  ...Object.entries(FILES).map(([name, f]) => ({
    name: `loads ${name}`,
    theirs: 'systemd-sysctl "$PWD/f"',
    ours: `${OURS} f`,
    files: { f },
  })),
  ...STRICT.map((name) => ({
    name: `is strict with ${name}`,
    theirs: 'systemd-sysctl --strict "$PWD/f"',
    ours: `${OURS} --strict f`,
    files: { f: FILES[name]! },
  })),
  ...[
    '',
    '--prefix=/net/ipv4/conf/v0.7',
    '--prefix=net.ipv4.conf.v0 --prefix=net.ipv4.tcp_retries1',
  ].map((flags) => ({
    name: `loads the system ${flags}`,
    theirs: `systemd-sysctl ${flags}`,
    ours: `${OURS} --system ${flags}`,
    files: SYSTEM,
  })),
  {
    name: 'loads the credential last',
    theirs: 'CREDENTIALS_DIRECTORY=$PWD/given systemd-sysctl',
    ours: `CREDENTIALS_DIRECTORY=$PWD/given ${OURS} --system`,
    files: WITH_CREDENTIAL,
  },
];
