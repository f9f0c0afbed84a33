import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { nextBoot } from '../../src/sysctl/boot/next-boot.js';
import { peekValue } from '../../src/sysctl/read.js';
import { CONNTRACK, conntrack, SYSTEMD, tuned, ufw, WANTS } from '../support/boot.js';
import { sysknob, sysknobJson } from '../support/cli.js';
import { type Files, tempDir, tempSnapshot } from '../support/files.js';

const LOCAL = 'etc/sysctl.d/60-local.conf';
const FILTER = 'net.ipv4.conf.default.rp_filter';
const VENDOR = { 'usr/lib/sysctl.d/50-default.conf': 'net.ipv4.conf.*.rp_filter = 2' };
const KEYS = {
  'kernel.osrelease': '6.1.0-18-amd64',
  'vm.swappiness': '30',
  'net.ipv4.ip_forward': '1',
  [CONNTRACK]: '65536',
  [FILTER]: '0',
};

const on = (files: Files, ...args: string[]) =>
  sysknob([...args, '--snapshot', tempSnapshot(KEYS, files)]);

describe('explain', () => {
  it('lists the writers in their order, and marks the winner', async () => {
    const files = {
      'proc/cmdline': 'sysctl.vm.swappiness=5',
      [LOCAL]: 'vm.swappiness = 10',
      ...ufw('vm/swappiness=20'),
      ...tuned('[sysctl]\nvm.swappiness=30'),
    };
    expect((await on(files, 'explain', 'vm.swappiness')).stdout.match(/= \d+ +\(.*/g)).toEqual([
      '= 5  (by the kernel command line; overridden)',
      '= 20  (by ufw; overridden)',
      '= 30  (by TuneD; overridden)',
      '= 10  (by TuneD after its profile; wins)',
    ]);
  });

  it.each<[string, Files, RegExp]>([
    [CONNTRACK, { ...conntrack(), [LOCAL]: `${CONNTRACK}=1` }, /fails: the module nf_conntrack is/],
    [FILTER, { ...SYSTEMD, ...VENDOR }, /New interfaces .*\*\.rp_filter = 2 +\(by udev; wins/],
    ['net.ipv4.conf.wg0.rp_filter', { ...SYSTEMD, ...VENDOR }, /= 2 +\(by udev; wins/],
    ['net.ipv4.ip_forward', { 'etc/libvirt/a': '' }, /libvirt .*guess/],
    [
      'net.ipv4.ip_forward',
      { 'etc/libvirt/a': '', ...SYSTEMD, [`${WANTS}/a.service`]: '' },
      /^(?![^]*guess)/,
    ],
    ['net.ipv4.ip_forward', { [`${WANTS}/docker.service`]: { link: '/x' } }, /Docker .*guess/],
    [
      'net.ipv4.ip_forward',
      { 'proc/sys/net/ipv4/conf/kube-ipvs0/rp_filter': '0\n' },
      /kube-proxy in IPVS mode .*guess/,
    ],
    ['net.ipv4.ip_forward', { 'etc/kubernetes/a': '' }, /^(?![^]*guess)/],
    ['net.ipv4.conf.eth0.rp_filter', { 'etc/NetworkManager/a': '' }, /NetworkManager .*guess/],
    ['net.ipv4.conf.all.rp_filter', { 'etc/NetworkManager/a': '' }, /^(?![^]*guess)/],
  ])('tells what else befalls %s', async (key, files, words) =>
    expect((await on(files, 'explain', key)).stdout).toMatch(words),
  );
});

describe('diff --system', () => {
  it("finds no drift in ufw's value, and says that it replaces the file's", async () => {
    const files = { [LOCAL]: 'vm.swappiness = 10', ...ufw('vm/swappiness=30') };
    expect(await on(files, 'diff', '--system')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/local.conf:1: vm.swappiness: ufw replaces it at boot/),
    });
  });

  it('gives drift its cause', async () => {
    const files = {
      ...conntrack(),
      ...ufw('vm/swappiness=20'),
      [LOCAL]: `${CONNTRACK} = 500000\nnet.ipv4.ip_forward = 0`,
      'proc/sys/net/ipv4/conf/docker0/rp_filter': '0\n',
    };
    const { stdout, status } = await on(files, 'diff', '--system');
    expect(stdout).toMatch(/ip_forward = 1\n# Docker .*guess/);
    expect(stdout).toMatch(/max = 65536\n# .*modules-load.d/);
    expect(stdout).toMatch(/swappiness = 30\n# .*sysctl.conf:1: ufw/);
    expect(status).toBe(1);
  });
});

// prettier-ignore
it.each<[string, Files, number, RegExp]>([
  ['vm.swappiness=10', ufw('vm/swappiness=20'), 1, /sysctl.conf:1: .*applied by ufw, wins/],
  ['vm.swappiness=10', tuned('[sysctl]\nvm.swappiness=20'), 0, /persisted in \S+\n$/],
  ['vm.swappiness=10', { ...SYSTEMD, 'etc/sysctl.conf': 'vm.swappiness=20' }, 0, /persisted in \S+\n$/],
  [`${CONNTRACK}=500000`, conntrack(), 0, /modules-load.d\/nf_conntrack.conf/],
  [`${FILTER}=1`, { ...SYSTEMD, ...VENDOR }, 0, /on each new interface udev replaces it/],
  ['net.ipv4.conf.wg0.rp_filter=1', { ...SYSTEMD, ...VENDOR }, 0, /udev will apply it[^]*persisted in/],
  ['net.ipv4.conf.wg0.rp_filter=1', {}, 0, /only if the interface is there/],
  ['net.ipv4.conf.wg*.rp_filter=1', SYSTEMD, 0, /persisted in/],
  ['net.ipv4.conf.wg*.rp_filter=on', SYSTEMD, 1, /^(?![^]*persisted in).*bad value/],
  ['net.ipv4.conf.wg0.rp_filter=on', SYSTEMD, 1, /^(?![^]*persisted in).*bad value/],
])('set --persist-only %s weighs the boot', async (setting, files, status, words) =>
  expect(await on(files, 'set', '--persist-only', setting)).toMatchObject({
    status,
    stderr: expect.stringMatching(words),
  }),
);

it('rehearses the boot with a line left out, or a file added', async () => {
  const root = tempSnapshot(KEYS, { [LOCAL]: 'vm.swappiness = 10\nvm.swappiness = 20' });
  const after = async (options = {}) => {
    const { machine, setterOf } = await nextBoot(new SnapshotBackend(root), options);
    return [peekValue(machine, 'vm.swappiness'), setterOf('vm.swappiness')?.line];
  };
  expect(await after()).toEqual(['20', 2]);
  expect(await after({ omit: ({ line }) => line === 2 })).toEqual(['10', 1]);
  expect(await after({ files: { [LOCAL]: null } })).toEqual(['60', undefined]);
  expect(await after({ files: { 'run/sysctl.d/z.conf': 'vm.swappiness=7' } })).toEqual(['7', 1]);
});

it('goes by the present values only where the boot may have given them', async () => {
  const hops = (name: string) => `net.ipv6.conf.${name}.hop_limit`;
  const root = tempSnapshot(
    {
      ...KEYS,
      [CONNTRACK]: '500001',
      [hops('default')]: '70',
      [hops('veth0')]: '70',
      [hops('eth0')]: '80',
    },
    { ...conntrack(), [LOCAL]: `${hops('default')} = 70\n${CONNTRACK} = 500001` },
  );
  const { machine } = await nextBoot(new SnapshotBackend(root));
  expect(['veth0', 'eth0'].map((name) => peekValue(machine, hops(name)))).toEqual(['70', '64']);
  expect(peekValue(machine, CONNTRACK)).not.toBe('500001');
});

it('captures the evidence, and nothing private with it', async () => {
  const secret = '01234567-01234567-01234567-01234567';
  const original = tempSnapshot(KEYS, {
    ...SYSTEMD,
    ...conntrack(),
    ...ufw('vm/swappiness=20'),
    ...tuned('[sysctl]\nvm.swappiness=30'),
    [`${WANTS}/ufw.service`]: { link: '/lib/systemd/system/ufw.service' },
    [LOCAL]: `${CONNTRACK} = 500000\nvm.swappiness = 10`,
    'etc/credstore/sysctl.extra': `net.ipv4.tcp_fastopen_key=${secret}\nvm.swappiness=15`,
    'etc/security/limits.d/a.conf': '* hard nofile 65536\n',
    'proc/meminfo': 'MemTotal: 2097152 kB\n',
    'proc/cmdline': `key=hush sysctl.vm.swappiness=5 modules_load=nf_nat sysctl.net.ipv4.tcp_fastopen_key=${secret}`,
  });
  const copy = `${tempDir()}/copy`;
  await sysknob(['snapshot', copy, '--snapshot', original]);
  const text = (path: string) => readFileSync(`${copy}/${path}`, 'utf8');
  expect(text('proc/cmdline')).toBe('sysctl.vm.swappiness=5\n');
  expect(text('proc/modules')).not.toContain('ffff');
  expect(text('etc/credstore/sysctl.extra')).not.toContain(secret);
  expect(text('proc/meminfo') + text('etc/security/limits.d/a.conf')).toMatch(/MemTotal[^]*nofile/);
  const { json } = await sysknobJson(['check', '--snapshot', copy]);
  expect(json.findings.map(({ rule, message }) => `${rule} ${/by ufw/.test(message)}`)).toEqual(
    Array(3).fill('overridden true'),
  );
});
