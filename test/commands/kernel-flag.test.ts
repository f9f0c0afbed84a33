import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CatalogBackend } from '../../src/backends/catalog.js';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { check } from '../../src/check/check.js';
import { upgrade } from '../../src/check/upgrade.js';
import { defaultSides } from '../../src/diff/defaults.js';
import { diff } from '../../src/diff/diff.js';
import { explain } from '../../src/explain/explain.js';
import { brief, host } from '../check/support.js';
import { sysknob, sysknobJson } from '../support/cli.js';
import { tempDir } from '../support/files.js';

const LOCAL = 'etc/sysctl.d/60-local.conf';
const lines = (...all: string[]) => all.map((line) => `${line}\n`).join('');
const on = (release: string, snapshot: string) => upgrade(new SnapshotBackend(snapshot), release);
const inCatalog = (release: string, ...all: string[]) =>
  check(new CatalogBackend(release), { files: [{ file: 'a.conf', raw: lines(...all) }] });

describe('check on another kernel', () => {
  it("judges the target's boot files by that kernel's keys and bounds", async () => {
    const snapshot = host({
      [LOCAL]: lines('kernel.sched_child_runs_first = 1', 'net.ipv4.tcp_rto_max_ms = 60000'),
    });
    const [removed, ...others] = await check(await on('7.3', snapshot));
    expect(others).toEqual([]);
    expect(removed).toMatchObject({ line: 1, severity: 'error', rule: 'unknown-key' });
    expect(removed?.message).toMatch(/removed in Linux 6\.\d/);
    const [tooNew] = await check(await on('6.1', snapshot));
    expect(tooNew).toMatchObject({
      line: 2,
      message: expect.stringMatching(/added in Linux 6\.15/),
    });
  });

  it("keeps the target's interfaces, modules and own keys", async () => {
    const files = {
      [LOCAL]: lines(
        'net.ipv6.conf.bond0/12.force_forwarding = 0',
        'net.ipv4.conf.eth1.arp_ignore = 1',
        'vm.vendor_knob = 6',
        'net.sctp.addip_enable = 1',
        'net.ipv4.vs.conntrack = 0',
      ),
      'proc/modules': 'ip_vs 1 0 - Live 0x0\n',
      'etc/modules': 'ip_vs\n',
    };
    expect(brief(await check(await on('7.3', host(files))))).toEqual([
      '2 warning missing-interface',
      '4 warning missing-module',
    ]);
  });

  it('checks a file against the machine as its boot would leave it', async () => {
    const snapshot = host({ [LOCAL]: 'net.ipv4.ip_unprivileged_port_start = 2000\n' });
    const booted = await upgrade(new SnapshotBackend(snapshot), '7.3', {});
    const raw = 'net.ipv4.ip_local_port_range = 1500 60999\n';
    expect(brief(await check(booted, { files: [{ file: 'a.conf', raw }] }))).toContain(
      '1 error bad-value',
    );
  });

  it('needs no machine', async () => {
    expect(await inCatalog('7.3', 'net.ipv4.tcp_ecn = 3')).toEqual([]);
    expect(brief(await inCatalog('6.1', 'net.ipv4.tcp_ecn = 3'))).toEqual(['1 error bad-value']);
    expect(brief(await inCatalog('6.1', 'net.ipv4.tcp_rto_max_ms = 60000'))).toEqual([
      '1 error unknown-key',
    ]);
  });

  it('knows the keys that went before any kernel was measured', async () => {
    expect(await inCatalog('4.9', 'net.ipv4.tcp_tw_recycle = 0')).toEqual([]);
    const [finding] = await inCatalog('5.4', 'net.ipv4.tcp_tw_recycle = 0');
    expect(finding?.message).toContain('removed in Linux 4.12');
  });

  it("allows for Red Hat's backports", async () => {
    const line = 'net.ipv4.tcp_shrink_window = 1';
    expect(await inCatalog('5.14.0-427.13.1.el9_4.x86_64', line)).toEqual([]);
    expect(await inCatalog('5.4.0-216-generic', line)).toHaveLength(1);
  });
});

describe('the defaults that an upgrade changes', () => {
  const KEYS = {
    'net.core.optmem_max': '20480',
    'net.core.rmem_max': '212992',
    'net.core.wmem_max': '212992',
    'net.core.somaxconn': '1024',
    'kernel.threads-max': '511000',
  };
  async function changes(release: string, snapshot: string) {
    const sides = await defaultSides(new SnapshotBackend(snapshot), await on(release, snapshot));
    const { differences } = await diff(...sides);
    return Object.fromEntries(differences.map(({ key, left, right }) => [key, [left, right]]));
  }

  it('leaves out what the files set, what was set by hand and what is sized from memory', async () => {
    const found = await changes('7.3', host({ [LOCAL]: 'net.core.wmem_max = 212992\n' }, KEYS));
    expect(found).toEqual({
      'net.core.optmem_max': ['20480', '131072'],
      'net.core.rmem_max': ['212992', '4194304'],
    });
  });

  it('finds none on the same series', async () => {
    expect(await changes('6.1', host({}, KEYS))).toEqual({});
  });

  it("takes an old kernel's values for its defaults", async () => {
    const old = host({}, { 'kernel.osrelease': '3.10.0-1160.el7', 'net.core.somaxconn': '128' });
    expect(await changes('6.12', old)).toMatchObject({ 'net.core.somaxconn': ['128', '4096'] });
  });

  it("says whose defaults they are, and can print a file that keeps today's", async () => {
    const args = ['diff', '--kernel', '7.3', '--snapshot', host({}, KEYS), '--format', 'conf'];
    const { stdout, stderr, status } = await sysknob(args);
    expect(stdout).toContain('\nnet.core.rmem_max = 212992\n');
    expect(stderr).toContain("defaults of Debian's Linux 7.3");
    expect(status).toBe(1);
  });
});

describe('explain on another kernel', () => {
  it('gives its bounds and default, or says that it lacks the key', async () => {
    const about = (key: string, release: string) => explain(undefined, key, { release });
    expect(await about('net.core.rmem_max', '7.3')).toMatchObject({ stock: '4194304' });
    expect(await about('net.ipv4.tcp_ecn', '6.1')).toMatchObject({ allowed: '0 to 2' });
    expect(await about('net.ipv4.tcp_rto_max_ms', '6.1')).toMatchObject({
      stock: null,
      obstacle: expect.stringContaining('Linux 6.1 lacks it'),
    });
  });

  it('gives the value that the boot would leave', async () => {
    const snapshot = host({ [LOCAL]: 'net.ipv4.tcp_ecn = 3\n' });
    const args = ['explain', 'net.ipv4.tcp_ecn', '--kernel', '7.3', '--snapshot', snapshot];
    expect((await sysknobJson(args)).json.value).toBe('3');
  });
});

describe('--kernel', () => {
  it("applies to each host of a fleet, and --fix reaches the host's file", async () => {
    const [a, b] = [host({ [LOCAL]: 'net.ipv4.tcp_ecn = "3"\n' }), host({ [LOCAL]: '' })];
    const args = ['check', '--kernel', '7.3', '--snapshot', a, '--snapshot', b, '--fix'];
    expect((await sysknob(args)).status).toBe(0);
    expect(readFileSync(`${a}/${LOCAL}`, 'utf8')).toBe('net.ipv4.tcp_ecn = 3\n');
  });

  it('says when the release is newer than the catalog, and only doubts a bound', async () => {
    const file = `${tempDir({ f: 'vm.swappiness = 201\n' })}/f`;
    const { json, stderr } = await sysknobJson(['check', file, '--catalog', '--kernel', '19.2']);
    expect(brief(json.findings)).toEqual(['1 warning doubtful-value']);
    expect(stderr).toContain('newer than the catalog');
  });

  it('refuses what is no release', async () => {
    const { status, stderr } = await sysknob(['diff', '--kernel', 'latest']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('such as 6.12')]);
  });
});
