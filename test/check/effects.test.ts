import { describe, expect, it } from 'vitest';
import { OverlayBackend } from '../../src/backends/overlay.js';
import { check } from '../../src/check/check.js';
import { stockFiles } from '../../src/kernel/catalog.js';
import { keyToPath } from '../../src/kernel/key.js';
import { writeFiles } from '../support/files.js';
import { brief, checkInCatalog, checkText, host } from './support.js';

const GIB = 2 ** 20;
const meminfo = (total: number, committed = GIB) =>
  `MemTotal: ${total} kB\nSwapTotal: 0 kB\nCommitted_AS: ${committed} kB\nHugepagesize: 2048 kB\n`;

const ZEROS = '0'.repeat(32);
const defaultRoute = (flags: string) =>
  `${ZEROS} 00 ${ZEROS} 00 fe80${'0'.repeat(27)}1 00000400 00000001 00000000 ${flags} up0\n`;

const routes = (ipv4: string) => ({
  '/proc/net/ipv6_route': defaultRoute('00000003'),
  '/proc/net/route': `Iface\tDestination\tGateway\tFlags\tRefCnt\tUse\tMetric\tMask\tMTU\tWindow\tIRTT\n${ipv4}`,
});

/** Linux 6.1 with two network cards, other values (by key) and other files (by path). */
function machine(changes: Record<string, string> = {}) {
  const target = new OverlayBackend();
  for (const [path, { text }] of stockFiles('6.1')) {
    for (const name of ['default', 'up0', 'eth0.7'])
      target.place(path.replace('/conf/default/', `/conf/${name}/`), text);
  }
  target.place(keyToPath('kernel.osrelease'), '6.1.0-18-amd64\n');
  for (const [name, text] of Object.entries(changes))
    target.place(name.startsWith('/') ? name.slice(1) : keyToPath(name), `${text}\n`);
  return target;
}

const checkOn = (changes: Record<string, string>, ...lines: string[]) =>
  check(machine(changes), { files: [{ file: 'a.conf', raw: lines.join('\n') }] });

const v4 = (text: string) => `net.ipv4.conf.${text}`;
const v6 = (text: string) => `net.ipv6.conf.${text}`;

describe('no-effect', () => {
  // prettier-ignore
  describe.each<[string[], Record<string, string>, number, RegExp]>([
    [[v4('all.rp_filter = 1'), v4('up0.rp_filter = 0')], {}, 2, /on up0, because \S+all.rp_filter is 1 \(line 1\)/],
    [[v4('all.log_martians = 0'), v4('default.log_martians = 0')], { [v4('up0.log_martians')]: '1' }, 1, /on up0, because \S+up0.log_martians is 1/],
    [[v4('all.send_redirects = 0')], {}, 1, /eth0\.7.*up0.*new interfaces/],
    [[v4('up0.send_redirects = 0')], {}, 1, /all.send_redirects is 1/],
    [[v4('up*.send_redirects = 0')], {}, 1, /on up0, because/],
    [[v4('default.accept_redirects = 0')], {}, 1, /new interfaces, because/],
    [[v4('up0.accept_source_route = 1')], {}, 1, /both/],
    [[v4('all.rp_filter = 1')], { [v4('up0.rp_filter')]: '2' }, 1, /on up0, because.*higher/],
    [[v6('all.accept_ra = 0')], {}, 1, /never that of "all"/],
    [[v6('all.accept_ra = 0'), v6('default.accept_ra = 0')], {}, 1, /on eth0\.7 and up0, because/],
    [[v6('all.accept_ra = 0'), v6('up0.accept_ra = 2')], {}, 1, /on eth0\.7\b(?!.*up0)/],
    [[v6('all.forwarding = 1'), v6('all.accept_ra = 2')], {}, 2, /up0/],
    [[v6('up0.forwarding = 1')], {}, 1, /because \S+all.forwarding is 0/],
    [[v4('up0.proxy_arp = 1')], {}, 1, /on up0, because \S+up0.forwarding is 0/],
    [['vm.overcommit_ratio = 80'], {}, 1, /vm.overcommit_memory is 0/],
    [['net.ipv4.tcp_tw_reuse = 1'], { 'net.ipv4.tcp_timestamps': '0' }, 1, /tcp_timestamps is 0/],
  ])('%j with %j', (lines, changes, line, cause) => {
    it('names the interfaces and the cause', async () => {
      const findings = await checkOn(changes, ...lines);
      expect(brief(findings)).toEqual([`${line} warning no-effect`]);
      expect(findings[0]!.message).toMatch(cause);
    });

    it('gives lines that work', async () => {
      const [finding] = await checkOn(changes, ...lines);
      const after = await checkOn(changes, ...lines.with(line - 1, finding!.correction!));
      const harmless = ['overridden', 'duplicate'];
      expect(after.filter(({ rule }) => !harmless.includes(rule))).toEqual([]);
    });
  });

  it.each([
    [[v4('all.send_redirects = 0'), v4('default.send_redirects = 0')]],
    [[v4('*.log_martians = 0'), v4('up0.log_martians = 1')]],
    [[v4('all.rp_filter = 1'), v4('up0.rp_filter = 2')]],
    [[v4('all.send_redirects = 0'), v4('up0.send_redirects = 0')]],
    [[v4('all.rp_filter = 0'), v4('default.rp_filter = 1')]],
    [[v4('all.accept_redirects = 0'), 'net.ipv4.ip_forward = 1']],
    [[v6('*.accept_ra = 0'), v6('up0.accept_ra = 2')]],
    [[v6('all.disable_ipv6 = 1')]],
    [['vm.overcommit_ratio = 80', 'vm.overcommit_memory = 2']],
    [['net.ipv4.tcp_sack = 0', 'net.ipv4.tcp_dsack = 0']],
  ])('leaves the deliberate %j alone', async (lines) => {
    expect(await checkOn({}, ...lines)).toEqual([]);
  });

  it.each([
    [
      'a.sh',
      '#!/bin/sh\nsysctl -w net.ipv6.conf.all.accept_ra=0\n',
      ['all', 'default', 'eth0/7', 'up0'],
    ],
    ['a.sh', '#!/bin/sh\necho net.ipv6.conf.all.accept_ra=0 >/etc/sysctl.d/a.conf\n', ['*']],
  ])('offers a glob in %s only where one works: %j', async (file, raw, names) => {
    const [finding] = await check(machine(), { files: [{ file, raw }] });
    expect(finding!.correction!.split('\n').sort()).toEqual(
      names.map((name) => v6(`${name}.accept_ra = 0`)),
    );
  });

  it('offers a TuneD profile no glob', async () => {
    const [finding] = await checkInCatalog(`[main]\n[sysctl]\n${v6('all.accept_ra=0')}\n`);
    expect(finding!.correction).toBe(
      ['all', 'default', '<each interface>'].map((name) => v6(`${name}.accept_ra = 0`)).join('\n'),
    );
  });

  it('does not take the interfaces that a file names for all that a machine has', async () => {
    const findings = await checkInCatalog(
      `${v4('all.send_redirects = 0')}\n${v4('eth0.rp_filter = 1')}`,
    );
    expect(findings[0]!.correction).toContain(v4('*.send_redirects = 0'));
  });

  it('names the other line that a correction replaces', async () => {
    const [finding] = await checkOn({}, 'net.ipv4.tcp_tw_reuse = 1', 'net.ipv4.tcp_timestamps = 0');
    expect(finding!.message).toMatch(/; the correction replaces line 2 too$/);
  });

  it('sees no harm in a value that the kernel never reads', async () => {
    expect(brief(await checkOn({}, v6('all.hop_limit = 1')))).toEqual(['1 warning no-effect']);
    expect(brief(await checkOn({}, v6('up0.hop_limit = 1')))).toEqual(['1 warning harmful-value']);
  });

  it('offers no line for a key that is read-only here', async () => {
    const root = host({}, { 'kernel.nmi_watchdog': '0', 'kernel.hardlockup_panic': '0' });
    writeFiles(root, { 'snapshot.json': '{"format":1,"readOnly":["kernel.nmi_watchdog"]}' });
    const findings = await checkText('kernel.hardlockup_panic = 1', {}, root);
    expect(findings).toMatchObject([{ rule: 'no-effect', correction: null }]);
  });

  it('offers no line for an interface on which another key keeps it idle', async () => {
    const changes = { [v6('up0.accept_ra')]: '0' };
    const [finding] = await checkOn(changes, v6('all.accept_ra_from_local = 1'));
    expect(await checkOn(changes, finding!.correction!)).toEqual([]);
  });

  it('advises forwarding only on the interface that needs it', async () => {
    const [finding] = await checkOn({}, v4('up0.proxy_arp = 1'));
    expect(finding!.correction).toBe(`${v4('up0.forwarding = 1')}\n${v4('up0.proxy_arp = 1')}`);
  });

  it('knows in which version a key stopped doing anything', async () => {
    const line = 'net.ipv4.tcp_low_latency = 1';
    expect(brief(await checkOn({}, line))).toEqual(['1 warning no-effect']);
    const old = new OverlayBackend();
    old.place(keyToPath('kernel.osrelease'), '3.10.0-1160.el7.x86_64\n');
    old.place(keyToPath('net.ipv4.tcp_low_latency'), '0\n');
    expect(await check(old, { files: [{ file: 'a.conf', raw: line }] })).toEqual([]);
  });

  it("sees a vendor's glob beat the user's line for all, and blames no vendor", async () => {
    const host = machine({
      '/usr/lib/sysctl.d/50-default.conf': `${v4('*.rp_filter = 2')}\n-${v4('all.rp_filter')}\nvm.overcommit_ratio = 9`,
      '/etc/sysctl.d/90-strict.conf': v4('all.rp_filter = 1'),
    });
    const findings = await check(host);
    expect(brief(findings)).toEqual(['1 warning no-effect']);
    expect(findings[0]!.message).toContain('is 2 (/usr/lib/sysctl.d/50-default.conf:1)');
  });

  it('does not advise a line that would hurt the machine', async () => {
    const busy = { '/proc/meminfo': meminfo(2 * GIB, 3 * GIB) };
    expect(await checkOn(busy, 'vm.overcommit_ratio = 80')).toMatchObject([
      { rule: 'no-effect', correction: null },
    ]);
  });

  it('assumes nothing of the keys that a script leaves alone', async () => {
    const raw = `#!/bin/sh\nsysctl vm.overcommit_ratio=80\nsysctl ${v6('all.accept_ra=0')}\n`;
    expect(brief(await check(machine(), { files: [{ file: 'a.sh', raw }] }))).toEqual([
      '3 note no-effect',
    ]);
  });

  it('with the catalog, only notes what depends on the interfaces of a machine', async () => {
    expect(brief(await checkInCatalog(v6('all.accept_ra = 0')))).toEqual(['1 warning no-effect']);
    const both = `${v6('all.accept_ra = 0')}\n${v6('default.accept_ra = 0')}`;
    expect(brief(await checkInCatalog(both))).toEqual(['1 note no-effect']);
  });
});

describe('out-of-order', () => {
  it.each([
    [['net.ipv4.tcp_rmem = 4096 16777216 8388608'], 1],
    [['net.ipv4.neigh.default.gc_thresh2 = 8192'], 1],
    [['vm.dirty_ratio = 30', 'vm.dirty_background_ratio = 30'], 2],
    [['vm.dirty_ratio = 5'], 1],
    [['net.core.rmem_default = 16777216', 'net.core.rmem_max = 8388608'], 1],
  ])('reports %j once', async (lines, line) => {
    expect(brief(await checkOn({}, ...lines))).toEqual([`${line} warning out-of-order`]);
  });

  it("compares bytes with a percentage by the machine's memory", async () => {
    const lines = ['vm.dirty_ratio = 10', 'vm.dirty_background_bytes = 1073741824'];
    const on = async (total: number) =>
      brief(await checkOn({ '/proc/meminfo': meminfo(total) }, ...lines));
    expect(await on(4 * GIB)).toEqual(['2 warning out-of-order']);
    expect(await on(64 * GIB)).toEqual([]);
    expect(await checkOn({}, ...lines)).toEqual([]);
  });

  it('does not compare a limit that its partner has switched off', async () => {
    expect(await checkOn({}, 'vm.dirty_bytes = 1073741824')).toEqual([]);
  });
});

describe('harmful-value', () => {
  const small = { '/proc/meminfo': meminfo(2 * GIB) };
  const harms = async (changes: Record<string, string>, ...lines: string[]) =>
    (await checkOn(changes, ...lines)).filter(({ rule }) => rule === 'harmful-value');

  // prettier-ignore
  it.each<[string[], Record<string, string>, Record<string, string>, string, RegExp]>([
    [['vm.min_free_kbytes = 4194304'], small, { '/proc/meminfo': meminfo(512 * GIB) }, '1 error', /4\.0 GiB.*2\.0 GiB/],
    [['vm.min_free_kbytes = 4194304', 'vm.min_free_kbytes = 65536'], small, {}, '1 error', /panic/],
    [['net.ipv4.tcp_mem = 8388608 12582912 16777216'], small, { '/proc/meminfo': meminfo(512 * GIB) }, '1 warning', /pages/],
    [['fs.nr_open = 1000000'], { '/etc/security/limits.d/db.conf': '# x\n* - nofile 1048576' }, { '/etc/security/limits.conf': '#* - nofile 1048576' }, '1 warning', /limits.d\/db.conf:2/],
    [['fs.file-max = 20000'], { 'fs.file-nr': '30000\t0\t100000' }, { 'fs.file-nr': '900\t0\t100000' }, '1 error', /30000 files/],
    [['kernel.pid_max = 4096'], { '/proc/loadavg': '0.1 0.1 0.1 1/5000 9' }, { '/proc/loadavg': '0.1 0.1 0.1 1/90 9' }, '1 error', /5000 processes/],
    [['vm.overcommit_memory = 2', 'vm.overcommit_ratio = 20'], small, { '/proc/meminfo': meminfo(64 * GIB) }, '2 error', /1\.0 GiB is committed/],
    [[v6('all.forwarding = 1')], { '/proc/net/ipv6_route': defaultRoute('00450003') }, { '/proc/net/ipv6_route': defaultRoute('00000003') }, '1 warning', /route on up0/],
    [[v6('all.disable_ipv6 = 1')], routes(''), routes('up0\t00000000\t0100000A\t0003\t0\t0\t0\t00000000\t0\t0\t0'), '1 warning', /only default route is IPv6's, on up0/],
    [[v6('up0.disable_ipv6 = 1')], routes(''), { '/proc/net/ipv6_route': defaultRoute('00000003') }, '1 warning', /only default route/],
  ])('%j depends on the machine', async (lines, hurt, spared, verdict, evidence) => {
    const findings = await harms(hurt, ...lines);
    expect(brief(findings)).toEqual([`${verdict} harmful-value`]);
    expect(findings[0]!.message).toMatch(evidence);
    expect(await harms(spared, ...lines)).toEqual([]);
  });

  it('keeps the route of an interface that takes advertisements as a router', async () => {
    const changes = { '/proc/net/ipv6_route': defaultRoute('00450003') };
    const [finding] = await harms(changes, v6('all.forwarding = 1'));
    expect(await checkOn(changes, finding!.correction!)).toEqual([]);
  });

  it.each(['watches', 'instances'])('knows the limit on inotify %s by both names', async (what) => {
    for (const key of [`fs.inotify.max_user_${what}`, `user.max_inotify_${what}`])
      expect(brief(await harms({}, `${key} = 0`)), key).toEqual(['1 warning harmful-value']);
  });

  it('assumes no size of machine with the catalog', async () => {
    expect(await checkInCatalog('vm.min_free_kbytes = 4194304')).toEqual([]);
  });
});

describe('lowers-limit', () => {
  it("compares with the default of the target's kernel", async () => {
    const findings = await checkOn({}, 'net.core.somaxconn = 1024');
    expect(brief(findings)).toEqual(['1 note lowers-limit']);
    expect(findings[0]!.message).toContain('4096');
    expect(await checkOn({}, 'net.core.somaxconn = 4096')).toEqual([]);
  });
});

it.each([
  ['60000 60001', '', ['1 warning harmful-value']],
  ['40000 60999', '', []],
  ['1024 65000', '48270-48279', ['1 note harmful-value']],
  ['1024 65000', '3306,48270', []],
])('judges the port range %s, with %j reserved', async (range, reserved, expected) => {
  const changes = { 'net.ipv4.ip_local_reserved_ports': reserved };
  expect(brief(await checkOn(changes, `net.ipv4.ip_local_port_range = ${range}`))).toEqual(
    expected,
  );
});

it('warns of socket memory that is too little for one socket', async () => {
  expect(brief(await checkOn({}, 'net.ipv4.tcp_mem = 1 2 3'))).toContain('1 warning harmful-value');
});
