import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { builtInPolicies, readPolicy } from '../../src/audit/policy.js';
import { remedy } from '../../src/audit/remedy.js';
import { CatalogBackend } from '../../src/backends/catalog.js';
import { apply, audit, check, openBackend, overlay, plan } from '../../src/index.js';
import { describeKey } from '../../src/kernel/catalog.js';
import { ROOT, sysknob, sysknobJson } from '../support/cli.js';
import { exampleMachine } from '../support/example.js';
import { tempDir } from '../support/files.js';

const OWN_FILE = 'etc/sysctl.d/99-zz-audit.conf';

/** The bundled snapshot in memory, with these values now and these files. */
async function machine(values: Record<string, string> = {}, files: Record<string, string> = {}) {
  const host = overlay(openBackend({ snapshot: `${ROOT}/examples/snapshot` }));
  await apply(host, plan(host, values));
  for (const [path, text] of Object.entries(files)) await host.edit(path, () => text);
  return host;
}

const policy = (text: string) => [{ file: 'site.conf', text }];

describe('a requirement', () => {
  it.each([
    ['vm.swappiness = 60', 'pass'],
    ['vm.swappiness = "0x3c" # as saved from a blog', 'pass'],
    ['vm/swappiness>=60', 'pass'],
    ['vm.swappiness >= 61', 'fail'],
    ['vm.swappiness <= 59', 'fail'],
    ['vm.swappiness in 1, 60', 'pass'],
    ['vm.swappiness = 1\nvm.swappiness = 60', 'pass'],
    ['kernel.shmmax >= 18446744073692774400', 'fail'],
    ['net.ipv4.tcp_rmem >= 4096 4096 99999999', 'fail'],
    ['net.ipv4.tcp_congestion_control in bbr cubic', 'pass'],
    ['fs.pipe-max-size = 1000000', 'pass'],
    ['net.ipv4.tcp_tw_recycle = 0', 'absent'],
    ['vm.swappiness = 1\nwaive vm.swap* -- a desktop', 'waived'],
    ['# sysknob-ignore -- a desktop\nvm.swappiness = 1', 'waived'],
  ])('%j is %s on a stock machine', async (text, status) => {
    const { ok, results } = await audit(await machine(), policy(text));
    expect(results.map((result) => result.status)).toEqual([status]);
    expect(results[0]!.waiver).toBe(status === 'waived' ? 'a desktop' : null);
    expect(ok).toBe(status !== 'fail');
  });

  it.each([
    ['vm.swappiness > 5', 'no comparison ">"'],
    ['vm.swappiness => 5', 'no comparison "=>"'],
    ['vm.swappiness >= high', 'whole numbers'],
    ['waive vm.swappiness', 'needs a reason'],
    ['include kssp', 'did you mean kspp'],
    ['sysctl -w vm.swappiness=1', 'shell command'],
  ])('%j is an error, and the rest is still audited', async (line, cause) => {
    const { ok, results, findings } = await audit(
      await machine(),
      policy(`${line}\nvm.dirty_ratio <= 20`),
    );
    expect(findings).toMatchObject([
      { rule: 'bad-policy', line: 1, message: expect.stringContaining(cause) },
    ]);
    expect([ok, results.length]).toEqual([false, 1]);
  });

  it('is never lost: any line is a requirement, a waiver, an exclusion or a fault', () => {
    const word = fc.constantFrom(
      'vm.a',
      'net.*',
      '=',
      '>=',
      '<',
      'in',
      '1',
      '"x"',
      '\u00a0',
      'waive',
      ',',
    );
    fc.assert(
      fc.property(fc.array(word, { maxLength: 5 }), (words) => {
        const raw = `fs.b = 1\nvm.a ${words.join(' ')}\n`;
        const { requirements, waivers, faults } = readPolicy({ file: 'p', raw });
        expect(requirements.length + waivers.length + faults.length).toBe(2);
      }),
      { seed: 14 },
    );
  });
});

describe('the value that is judged', () => {
  const strict = policy('net.ipv4.conf.all.rp_filter = 1');

  it('is the one in force on each interface', async () => {
    const host = await machine({
      'net.ipv4.conf.all.rp_filter': '1',
      'net.ipv4.conf.eth0.rp_filter': '2',
    });
    const { results, findings } = await audit(host, strict);
    expect(results).toMatchObject([{ status: 'fail', value: '2' }]);
    expect(findings[0]!.message).toContain('is 2 on eth0;');
  });

  it('leaves out an interface that is waived', async () => {
    const host = await machine(
      { 'net.ipv4.conf.all.rp_filter': '1', 'net.ipv4.conf.eth0.rp_filter': '2' },
      { 'etc/sysctl.d/a.conf': 'net.ipv4.conf.all.rp_filter = 1\n' },
    );
    const waiver = { file: 'waivers', text: 'waive net.ipv4.conf.eth0.rp_filter -- two uplinks' };
    const { results } = await audit(host, [...strict, waiver]);
    expect(results.map(({ status }) => status)).toEqual(['pass', 'waived']);
  });

  it('is also the one after the next boot, with the line that sets it', async () => {
    const host = await machine(
      { 'vm.swappiness': '1' },
      { 'etc/sysctl.d/a.conf': '\nvm.swappiness = 30\n' },
    );
    const { ok, results, findings } = await audit(host, policy('vm.swappiness <= 1'));
    expect(results).toMatchObject([{ status: 'transient', value: '1', atBoot: '30' }]);
    expect(findings[0]!.message).toContain('/etc/sysctl.d/a.conf:2');
    expect(ok).toBe(false);
  });
});

describe('the file that makes it pass', () => {
  const vendor = {
    'usr/lib/systemd/systemd-sysctl': '',
    'usr/lib/udev/rules.d/99-systemd.rules':
      'ACTION=="add", SUBSYSTEM=="net", RUN+="/usr/lib/systemd/systemd-sysctl --prefix=/net/ipv4/conf/$name"\n',
    'usr/lib/sysctl.d/50-default.conf':
      'net.ipv4.conf.default.rp_filter = 2\nnet.ipv4.conf.*.rp_filter = 2\n-net.ipv4.conf.all.rp_filter\n',
  };

  it.each(['kspp', 'network', 'elasticsearch', 'redis', 'kubernetes'])(
    'does so for %s, with no line to spare',
    async (name) => {
      const source = { file: name, raw: readFileSync(`${ROOT}/policies/${name}.conf`, 'utf8') };
      const text = await remedy(await machine({}, vendor), [readPolicy(source)]);
      const passesWith = async (lines: string[]) => {
        const host = await machine({}, { ...vendor, [OWN_FILE]: lines.join('\n') });
        await apply(host, plan(host, [{ file: 'a.conf', text: lines.join('\n') }]));
        return (await audit(host, [name])).ok;
      };
      const lines = text.split('\n').filter((line) => /^\w/.test(line));
      expect(await passesWith(lines)).toBe(true);
      const rebooted = await machine({}, { ...vendor, [OWN_FILE]: text });
      await apply(rebooted, plan(rebooted, 'system', { loader: 'systemd' }));
      expect((await audit(rebooted, [name])).ok).toBe(true);
      for (const line of lines)
        expect(await passesWith(lines.filter((each) => each !== line)), line).toBe(false);
      const findings = await check(await machine({}, { ...vendor, [OWN_FILE]: text }));
      expect(findings.filter(({ severity }) => severity !== 'note')).toEqual([]);
    },
  );

  it('has one-way switches last and marked, keeps a stricter value, and names what it cannot do', async () => {
    const raw = 'kernel.kexec_load_disabled = 1\nkernel.kptr_restrict >= 1\nvm.swappiness = 700';
    const host = await machine({ 'kernel.kptr_restrict': '2' });
    expect(await remedy(host, [readPolicy({ file: 'p', raw })])).toMatch(
      /# Still unmet: vm.swappiness = 700: .*\nkernel.kptr_restrict = 2\n# One-way.*\nkernel.kexec_load_disabled = 1\n$/,
    );
  });
});

it.each(builtInPolicies())('$name names its source, and only real keys', async ({ name }) => {
  const raw = readFileSync(`${ROOT}/policies/${name}.conf`, 'utf8');
  expect(raw).toMatch(/^# Source: [^]*https:[^]*20\d\d/m);
  const { requirements, faults } = readPolicy({ file: name, raw });
  expect([...faults, ...requirements.filter(({ key }) => !describeKey(key)?.measured)]).toEqual([]);
  expect((await audit(new CatalogBackend(), [name])).results).toHaveLength(requirements.length);
});

describe('the command', () => {
  it('lists the built-in policies, and suggests one', async () => {
    expect((await sysknob(['audit'])).stdout).toMatch(/^redis +2 +What Redis/m);
    const { stderr, status } = await sysknob(['audit', 'rediss']);
    expect([status, stderr]).toEqual([1, expect.stringContaining('did you mean redis')]);
  });

  it('passes once the value is persisted', async () => {
    const { run, json } = exampleMachine();
    await run(['set', 'vm.overcommit_memory=1']);
    expect(await json(['audit', 'redis'])).toMatchObject({
      status: 1,
      json: { ok: false, results: [{ status: 'transient', atBoot: '0' }, { status: 'pass' }] },
    });
    await run(['set', '--persist', 'vm.overcommit_memory=1']);
    expect(await run(['audit', 'redis'])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('2 pass'),
    });
  });

  it('follows includes from the including file, and stops at a circle', async () => {
    const directory = tempDir({
      'site.conf': 'include base/db.conf\nnet.core.somaxconn >= 8192\n',
      'base/db.conf': '\ufeffinclude redis\r\ninclude ../site.conf\r\n',
    });
    const { json } = await exampleMachine().json(['audit', `${directory}/site.conf`]);
    expect(json.results.map((each: { requirement: string }) => each.requirement)).toEqual([
      '= 1',
      '>= 8192',
    ]);
    expect(JSON.stringify(json.findings)).toContain('includes itself');
  });

  it('audits a fleet of dumps by their present values, and fails on a broken member', async () => {
    const dump = (mode: number) =>
      `kernel.osrelease = 6.1.0-18-amd64\nnet.core.somaxconn = 4096\nvm.overcommit_memory = ${mode}\n`;
    const hosts = tempDir({ 'a.txt': dump(1), 'b.txt': dump(0), 'c/nothing': '' });
    const { json } = await sysknobJson(['audit', 'redis', '--snapshots', hosts]);
    expect(json.results.map((each: { status: string }) => each.status)).toEqual([
      'pass',
      'pass',
      'fail',
      'pass',
    ]);
    expect(json.results[0].atBoot).toBe(null);
    expect(json.findings.at(-1).rule).toBe('broken-snapshot');
  });
});

it('names a boot file by its path on the host, also in a tree inside a directory', async () => {
  const snapshot = tempDir({
    'report/proc/sys/vm/swappiness': '1\n',
    'report/etc/sysctl.d/a.conf': 'vm.swappiness = 30\n',
  });
  const { findings } = await audit(openBackend({ snapshot }), policy('vm.swappiness = 1'));
  expect(findings[0]?.message).toContain('because /etc/sysctl.d/a.conf:1 sets that');
});
