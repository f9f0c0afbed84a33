/** What is asked of procps and of sysknob alike. */
import type { Files } from '../support/files.js';
import { CONFIGS, SYSTEM } from './compare.js';

export const TTL = 'net.ipv4.ip_default_ttl';
const FILES = {
  ...SYSTEM,
  'a.conf': `${TTL} = 70\nno equals sign\nnet.ipv6.conf.lo.hop_limit = 9\n`,
  'b.conf': 'net.ipv4.tcp_ecn = 1\nnet.ipv4.nope = 1\n',
};

const CALLS = [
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
];

const STEADY =
  " 2>/dev/null | grep -Ev '^(fs\\..*(state|nr) |kernel\\.(random|ns_last|pty.nr|perf_event_max_s))|_count|fastopen_key'";

export const CASES: { name: string; theirs: string; ours: string; files?: Files }[] = [
  ...CALLS.map((args) => ({
    name: `sysctl ${args}`,
    theirs: `sysctl ${args}`,
    ours: `sysknob ${args}`,
    files: FILES,
  })),
  ...Object.entries(CONFIGS).map(([name, f]) => ({
    name: `loads ${name}`,
    theirs: 'sysctl -p f',
    ours: 'sysknob load f',
    files: { f },
  })),
  {
    name: 'loads the system',
    theirs: 'sysctl --system',
    ours: 'sysknob load --system',
    files: SYSTEM,
  },
  { name: 'lists byte for byte', theirs: `sysctl -a ${STEADY}`, ours: `sysknob list ${STEADY}` },
];
