import { describe, expect, it } from 'vitest';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { check, type CheckOptions } from '../../src/check/check.js';
import { readLayer } from '../../src/check/layer.js';
import { openUserFile } from '../../src/conf/opened.js';
import { type Files, tempDir } from '../support/files.js';
import { host, located } from './support.js';

const VENDOR = { 'usr/lib/sysctl.d/protect.conf': '# links\nfs.protected_fifos = 1\n' };
const LINK = { 'etc/sysctl.d/99-sysctl.conf': { link: '../sysctl.conf' } };

async function checkBoot(files: Files, options: CheckOptions = {}, keys = {}) {
  const root = host(files, keys);
  const findings = await check(new SnapshotBackend(root), options);
  return { findings, lines: located(findings, root) };
}

describe('the boot configuration', () => {
  it("warns when a vendor's file wins by name, and names both lines", async () => {
    const { findings, lines } = await checkBoot({
      ...VENDOR,
      'etc/sysctl.d/local.conf': 'fs.protected_fifos = 2',
    });
    expect(lines).toEqual(['etc/sysctl.d/local.conf:1 warning overridden']);
    expect(findings[0]!.message).toContain('/usr/lib/sysctl.d/protect.conf:2');
  });

  it('judges two keys that limit each other from their values before the boot', async () => {
    const [range, start] = ['net.ipv4.ip_local_port_range', 'net.ipv4.ip_unprivileged_port_start'];
    const booted = { [range]: '32768\t60999', [start]: '0' };
    const linesOf = async (text: string) =>
      (await checkBoot({ 'etc/sysctl.d/a.conf': text }, {}, booted)).lines;
    expect(await linesOf(`${range} = 1000 65535\n${start} = 0`)).toEqual([
      'etc/sysctl.d/a.conf:1 error bad-value',
    ]);
    expect(await linesOf(`${start} = 0\n${range} = 1000 65535`)).toEqual([]);
  });

  // prettier-ignore
  it.each<[string, Files, string[]]>([
    ['overriding a vendor', { ...VENDOR, 'etc/sysctl.d/zz.conf': 'fs.protected_fifos = 2' }, []],
    ['repeating a vendor', { ...VENDOR, 'etc/sysctl.d/a.conf': 'fs.protected_fifos = 1' }, []],
    ['masking a vendor', { ...VENDOR, 'etc/sysctl.d/protect.conf': { link: '/dev/null' }, 'etc/sysctl.d/a.conf': 'fs.protected_fifos = 2' }, []],
    ["faults in a vendor's file", { 'usr/lib/sysctl.d/a.conf': 'vm.nope = 1\nvm.swappiness = 700\nnet.x.* = 1' },
      ['usr/lib/sysctl.d/a.conf:1 note unknown-key', 'usr/lib/sysctl.d/a.conf:2 warning bad-value', 'usr/lib/sysctl.d/a.conf:3 note unmatched-glob']],
    ["a link to a vendor's file", { 'usr/share/x.conf': 'vm.nope = 1', 'etc/sysctl.d/x.conf': { link: '/usr/share/x.conf' } }, ['usr/share/x.conf:1 note unknown-key']],
    ['a file that is reached twice', { ...LINK, 'etc/sysctl.conf': 'vm.swappiness = 700\nvm.dirty_ratio = 5' }, ['etc/sysctl.conf:1 error bad-value']],
    ['keys that may yet appear', { 'etc/sysctl.d/a.conf': 'net.ipv4.conf.wg0.rp_filter = 1\nnet.bridge.bridge-nf-call-iptables = 1' },
      ['etc/sysctl.d/a.conf:1 warning missing-interface', 'etc/sysctl.d/a.conf:2 warning missing-module']],
    ['a name without .conf', { 'etc/sysctl.d/tuning': '# mine\nvm.swappiness = 1' }, ['etc/sysctl.d/tuning:2 warning never-read']],
    ['a README and a backup', { 'etc/sysctl.d/README': 'a.b = 1', 'etc/sysctl.d/a.conf.bak': 'a.b = 1' }, ['etc/sysctl.d/a.conf.bak:1 note never-read']],
    ['a hidden name', { 'etc/sysctl.d/a.conf': '', 'run/sysctl.d/a.conf': 'vm.swappiness = 1' }, ['run/sysctl.d/a.conf:1 warning never-read']],
    ['a TuneD profile in sysctl.d', { 'etc/sysctl.d/a.conf': '[sysctl]\nvm.swappiness = 1' }, ['etc/sysctl.d/a.conf:1 error syntax']],
    ['a link to nothing', LINK, ['etc/sysctl.d/99-sysctl.conf:null warning unreadable']],
    ['sysctl.conf without its link', { 'etc/sysctl.conf': 'vm.swappiness = 1\nvm.dirty_ratio = 5' }, ['etc/sysctl.conf:1 warning loader-mismatch']],
    ['a file that sorts after the link', { ...LINK, 'etc/sysctl.conf': 'vm.swappiness = 1', 'etc/sysctl.d/zz.conf': 'vm.swappiness = 2' },
      ['etc/sysctl.d/zz.conf:1 warning overridden', 'etc/sysctl.conf:1 warning loader-mismatch']],
    ["a glob against a vendor's key", { 'usr/lib/sysctl.d/a.conf': 'net.ipv4.conf.default.rp_filter = 2', 'etc/sysctl.d/z.conf': 'net.ipv4.conf.*.rp_filter = 1' },
      ['etc/sysctl.d/z.conf:1 warning overridden']],
  ])('%s', async (_, files, expected) => expect((await checkBoot(files)).lines).toEqual(expected));

  it('knows that systemd never reads sysctl.conf by itself', async () => {
    const { lines } = await checkBoot(
      { 'etc/sysctl.conf': 'vm.swappiness = 1' },
      { loader: 'systemd' },
    );
    expect(lines).toEqual(['etc/sysctl.conf:1 warning never-read']);
  });

  it('knows that a switch thrown now is open again at the boot', async () => {
    const files = { 'etc/sysctl.d/a.conf': 'kernel.unprivileged_bpf_disabled = 0' };
    expect((await checkBoot(files, {}, { 'kernel.unprivileged_bpf_disabled': '1' })).lines).toEqual(
      [],
    );
  });
});

describe('a named file in sysctl.d', () => {
  const checkNamed = async (files: Files, name: string) => {
    const root = host({ ...VENDOR, 'etc/sysctl.d/other.conf': 'vm.nope = 1', ...files });
    const named = [openUserFile(`${root}/etc/sysctl.d/${name}`)];
    return located(await check(new SnapshotBackend(root), { files: named }), root);
  };

  it('is checked in its place, and alone is reported', async () => {
    expect(await checkNamed({ 'etc/sysctl.d/a.conf': 'fs.protected_fifos = 2' }, 'a.conf')).toEqual(
      ['etc/sysctl.d/a.conf:1 warning overridden'],
    );
  });

  it('is checked even if the boot never reads it', async () => {
    expect(await checkNamed({ 'etc/sysctl.d/a': 'vm.swappiness = 700' }, 'a')).toEqual([
      'etc/sysctl.d/a:1 warning never-read',
      'etc/sysctl.d/a:1 error bad-value',
    ]);
  });
});

describe('an overlay', () => {
  const checkOverlay = async (repository: Files, files: Files) => {
    const root = tempDir(repository);
    const overlay = readLayer(`${root}/sysctl.d`);
    return located((await checkBoot(files, { overlay })).findings, root);
  };

  it("replaces the target's file, and is reported by its own path", async () => {
    const repository = {
      'sysctl.d/a.conf': 'fs.protected_fifos = 2',
      'sysctl.d/b': 'vm.swappiness = 1',
    };
    expect(await checkOverlay(repository, { ...VENDOR, 'etc/sysctl.d/a.conf': 'broken' })).toEqual([
      'sysctl.d/a.conf:1 warning overridden',
      'sysctl.d/b:1 warning never-read',
    ]);
  });

  it('names its own link to nothing', async () => {
    expect(await checkOverlay({ 'sysctl.d/a.conf': { link: '/gone' } }, {})).toEqual([
      'sysctl.d/a.conf:null warning unreadable',
    ]);
  });

  it("masks, and links to the target's files or to its own", async () => {
    const repository = {
      'common/a.conf': 'fs.protected_fifos = 2\nvm.swappiness = 010',
      'sysctl.d/a.conf': { link: '../common/a.conf' },
      'sysctl.d/protect.conf': { link: '/dev/null' },
      'sysctl.d/99-sysctl.conf': { link: '../sysctl.conf' },
    };
    expect(
      await checkOverlay(repository, { ...VENDOR, 'etc/sysctl.conf': 'vm.dirty_ratio = 5' }),
    ).toEqual(['sysctl.d/a.conf:2 warning octal']);
  });
});
