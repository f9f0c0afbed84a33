import { it } from 'vitest';
import { needsSandbox } from '../support/sandbox.js';
import { CONFIGS, expectSame, SYSTEM } from './compare.js';

needsSandbox('systemd-sysctl', 'sysctl', 'ip');

const OURS = 'sysknob load --loader systemd -q';

const CASES = Object.entries({
  ...CONFIGS,
  'a line with no =': 'junk\nnet.ipv4.tcp_ecn = 1\n',
  'a failure that is marked as tolerated': '-net.ipv4.ip_default_ttl = 700\n-net.ipv4.nope = 1\n',
  'a glob as an exclusion': 'net.ipv4.conf.*.arp_ignore = 1\n-net.ipv4.conf.lo.*\n',
  'braces in a glob': 'net.ipv4.conf.{lo,v0}.arp_ig* = 1\n',
  'a read-only key': 'net.ipv4.tcp_available_ulp = x\n',
});

it.each(CASES)('loads %s', (_, text) =>
  expectSame('systemd-sysctl "$PWD/f"', `${OURS} f`, { f: text }),
);

it.each(['an unknown key', 'a machine-wide key', 'both separators'])('is strict with %s', (name) =>
  expectSame('systemd-sysctl --strict "$PWD/f"', `${OURS} --strict f`, { f: CONFIGS[name]! }),
);

it.each([
  '',
  '--prefix=/net/ipv4/conf/v0.7',
  '--prefix=net.ipv4.conf.v0 --prefix=net.ipv4.tcp_retries1',
])('loads the system %s', (flags) =>
  expectSame(`systemd-sysctl ${flags}`, `${OURS} --system ${flags}`, SYSTEM),
);
