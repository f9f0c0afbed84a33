import { expect } from 'vitest';
import { type Files, tempDir } from '../support/files.js';
import { inSandbox } from '../support/sandbox.js';

/** A fresh network namespace, with sysctl directories that hold only the test's files. */
const SETUP = `set -e
  ip link add v0.7 type veth peer name v0
  mount -t tmpfs run /run
  for d in etc usr/lib usr/local/lib; do
    if [ -d /$d/sysctl.d ]; then mount --bind $d/sysctl.d /$d/sysctl.d; fi
  done
  if [ -e /etc/sysctl.conf ]; then mount --bind etc/sysctl.conf /etc/sysctl.conf; fi
  if [ -d run ]; then cp -r run/. /run; fi
  set +e`;

/** The keys of the namespace, without those that are random or counted machine-wide. */
const STATE = "sysctl net.ipv4 net.ipv6 2>/dev/null | grep -Ev 'fastopen_key|_count|gc_thresh'";

const BASE: Files = {
  'etc/sysctl.conf': '',
  'etc/sysctl.d/README': '',
  'usr/lib/sysctl.d/README': '',
  'usr/local/lib/sysctl.d/README': '',
};

/** What a command prints on a fresh kernel, then its status and the state that it leaves. */
export async function observe(command: string, files: Files = {}) {
  const { stdout, stderr } = await inSandbox(`${SETUP}\n${command}\necho "[status $?]"\n${STATE}`, {
    cwd: tempDir({ ...BASE, ...files }),
  });
  expect(stdout, stderr).toMatch(/\[status \d+\]\n[^]*conf\.v0\/7\.rp_filter/);
  return stdout;
}

/** Runs two commands on twin kernels, and expects the same output, status and resulting state. */
export async function expectSame(theirs: string, ours: string, files: Files = {}) {
  const [expected, actual] = await Promise.all([observe(theirs, files), observe(ours, files)]);
  expect(actual).toBe(expected);
}

const conf = (...lines: string[]) => lines.map((line) => `${line}\n`).join('');

/** Files on which each loader is compared with its imitation. */
export const CONFIGS: Record<string, string> = {
  'both separators': conf(
    '# a',
    ' ; b',
    'net/ipv4/conf/v0.7/rp_filter=2',
    '\tnet.ipv4.conf.v0/7.arp_ignore  =  1 ',
  ),
  'CRLF and no last newline': 'net.ipv4.ip_default_ttl = 70\r\n\r\nnet.ipv4.tcp_ecn = 1',
  'a glob with an explicit key and an exclusion': conf(
    'net.ipv4.conf.lo.arp_ignore = 2',
    'net.ipv4.conf.*.arp_ignore = 1',
    '-net.ipv4.conf.v0.arp_ignore',
  ),
  'globs with classes': conf(
    'net.ipv[46].conf.v?.accept_redirects = 0',
    'net.ipv4.conf.[!a-l]*.log_martians = 1',
    'net.ipv4.conf.none*.rp_filter = 1',
  ),
  'a key assigned twice, badly the second time': conf(
    'net.ipv4.ip_default_ttl = 70',
    'net.ipv4.ip_default_ttl = 700',
  ),
  'a repetition around a side effect': conf(
    'net.ipv4.conf.lo.forwarding = 0',
    'net.ipv4.ip_forward = 1',
    'net.ipv4.conf.lo.forwarding = 0',
  ),
  'a default after an equal value': conf(
    'net.ipv4.conf.v0.arp_announce = 0',
    'net.ipv4.conf.default.arp_announce = 2',
  ),
  'an unknown key': conf('net.ipv4.nope = 1', 'net.ipv4.tcp_ecn = 1'),
  'bad values': conf(
    'net.ipv4.ping_group_range = "0 0"',
    'net.ipv4.tcp_rmem = 5000 x 7',
    'net.ipv4.tcp_congestion_control = ',
    'net.ipv4.tcp_ecn = 1',
  ),
  'comments, octal and vectors': conf(
    'net.ipv4.ip_default_ttl = 010 # why',
    'net.ipv4.tcp_wmem = 8192',
    'net.ipv4.ip_local_reserved_ports = 8080,8081,22',
  ),
  'a machine-wide key': conf('vm.swappiness = 61', 'net.ipv4.tcp_ecn = 1'),
};

/** Every directory, with shadowing, a mask, bytewise order and a file that is never read. */
export const SYSTEM: Files = {
  'usr/lib/sysctl.d/10-a.conf': conf('net.ipv4.tcp_retries2 = 5'),
  'etc/sysctl.d/10-a.conf': conf('net.ipv4.tcp_retries1 = 5', 'net.ipv4.nope = 1'),
  'usr/lib/sysctl.d/20-masked.conf': conf('net.ipv4.tcp_sack = 0'),
  'etc/sysctl.d/20-masked.conf': { link: '/dev/null' },
  'run/sysctl.d/9-late.conf': conf(
    'net.ipv4.tcp_fin_timeout = 9',
    'net.ipv4.conf.*.arp_filter = 1',
  ),
  'etc/sysctl.d/50-early.conf': conf(
    'net.ipv4.tcp_fin_timeout = 50',
    'net.ipv4.conf.lo.arp_filter = 0',
  ),
  'etc/sysctl.d/a.conf': conf('net.ipv4.tcp_syn_retries = 2'),
  'usr/lib/sysctl.d/Z.conf': conf('net.ipv4.tcp_syn_retries = 3'),
  'etc/sysctl.d/.hidden.conf': conf('net.ipv4.tcp_dsack = 0'),
  'etc/sysctl.d/tuning': conf('net.ipv4.tcp_ecn = 0'),
  'etc/sysctl.conf': conf('net.ipv4.ip_default_ttl = 99'),
};
