import { expect, it } from 'vitest';
import { inSandbox, needsSandbox } from '../support/sandbox.js';
import { CONFIGS, expectSame, SYSTEM } from './compare.js';

needsSandbox('sysctl', 'ip');

const TTL = 'net.ipv4.ip_default_ttl';
const FILES = {
  ...SYSTEM,
  'a.conf': `${TTL} = 70\nno equals sign\nnet.ipv6.conf.lo.hop_limit = 9\n`,
  'b.conf': 'net.ipv4.tcp_ecn = 1\nnet.ipv4.nope = 1\n',
};

it.each([
  TTL,
  `-n ${TTL} net/ipv4/tcp_rmem`,
  `-N ${TTL} net.ipv4.route`,
  `-b ${TTL} net.ipv4.ip_local_reserved_ports net.ipv4.tcp_rmem`,
  'net/ipv4/conf/v0.7/rp_filter net.ipv4.conf.v0/7',
  'net.ipv6.conf.lo',
  'net.ipv6.conf',
  '--deprecated net.ipv4.neigh.lo',
  'net.ipv4.neigh.lo.retrans_time net.ipv4.route.flush',
  `net.nope ${TTL} net.nor`,
  `-e net.nope ${TTL}`,
  "'net.ipv4.tcp_?mem'",
  "-r 'mem$' net.ipv4",
  "-ar '^net\\.ipv[[:digit:]]\\.(conf|neigh)\\.v0/7'",
  "-A --deprecated --pattern='^net.ipv6.neigh.lo'",
  '-XN',
  "-anr '('",
  "--al --val --pat '^kernel.os'",
  `${TTL}=70`,
  `-w ${TTL}=70 'net.ipv4.tcp_rmem = 1 2 3'`,
  `-qw ${TTL}=70`,
  `-nw ${TTL}=70`,
  `-bw ${TTL}=70`,
  `-Nw ${TTL}=70`,
  `-ox ${TTL} ${TTL}=71 ${TTL} net.nope ${TTL}=700`,
  `-w ${TTL} ${TTL}=70`,
  `-ew net.nope=1 ${TTL}=70`,
  "-w 'net.ipv4.conf.*.rp_filter=2'",
  '-w vm.swappiness=61',
  '-w net.ipv4.route.flush=1 net.ipv4.ip_local_reserved_ports=',
  `--dry-run -q ${TTL}=70`,
  `-Nq ${TTL}`,
  '-n',
  '-p',
  '-p a.conf',
  '-pa.conf b.conf',
  '--load=b.conf -e',
  '-qf a.conf',
  "-p '?.conf'",
  '-p missing.conf a.conf',
  '-p - < a.conf',
  '-r ipv6 -np a.conf',
  '--dry-run -p a.conf',
  '--system',
  '-q --system',
  '-r retries --system',
])('sysctl %s', (args) => expectSame(`sysctl ${args}`, `sysknob ${args}`, FILES));

it.each(Object.entries(CONFIGS))('loads %s', (_, text) =>
  expectSame('sysctl -p f', 'sysknob load f', { f: text }),
);

it('loads the system', () => expectSame('sysctl --system', 'sysknob load --system', SYSTEM));

it('lists byte for byte', () => {
  const steady =
    " 2>/dev/null | grep -Ev '^(fs\\..*(state|nr) |kernel\\.(random|ns_last|pty.nr|perf_event_max_s))|_count|fastopen_key'";
  return expectSame(`sysctl -a ${steady}`, `sysknob list ${steady}`);
});

it('has no command words when it is run through a link named sysctl', async () => {
  const { stdout, stderr } =
    await inSandbox(`mount -t tmpfs run /run; ln -s "$(command -v sysknob)" /run/sysctl
    /run/sysctl -n ${TTL}; /run/sysctl list; echo $?`);
  expect(stdout).toBe('64\n1\n');
  expect(stderr).toContain('list: unknown key');
});

it('reads a value longer than a page', async () => {
  const { stdout } =
    await inSandbox(`key=net.ipv4.ip_local_reserved_ports; ports=$(seq -s, 10000 2 16000)
    sysknob set -q $key=$ports; [ "$(sysknob get -n $key)" = $ports ] && echo \${#ports}`);
  expect(stdout).toBe('18005\n');
});

it('differs on purpose where procps hides a failure, or writes in a dry run', async () => {
  const { stdout } =
    await inSandbox(`mount -t tmpfs run /run; mkdir /run/sysctl.d; echo '${TTL} = 70' > /run/sysctl.d/z.conf
    sysknob -w net.ipv4.tcp_available_ulp=x; echo $?
    sysknob --dry-run ${TTL}=on; echo $?
    sysknob --system --dry-run >/dev/null; sysctl -n ${TTL}
    echo '-${TTL} = 700' | sysknob -p -; echo $?`);
  expect(stdout).toBe('1\n1\n64\n0\n');
});
