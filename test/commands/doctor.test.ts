import { describe, expect, it } from 'vitest';
import { suggestionsAsConf } from '../../src/doctor/conf.js';
import { DIAGNOSES } from '../../src/doctor/diagnoses/index.js';
import { check, doctor, openBackend } from '../../src/index.js';
import { sysknob, sysknobJson } from '../support/cli.js';
import { PROOFS } from '../support/faults/proofs.js';
import { type Files, tempDir, tempSnapshot } from '../support/files.js';

const DAY = 86_400;
const open = (snapshot: string) => openBackend({ snapshot });

async function findingsOn(keys: Record<string, string>, files: Files = {}) {
  return (await doctor(open(tempSnapshot(keys, files)))).findings;
}

/** A server whose accept queue has overflowed. */
function server(overflows: number, accepted: number, uptime: number, keys = {}) {
  return tempSnapshot(
    { 'net.core.somaxconn': '128', ...keys },
    {
      'proc/net/netstat': `TcpExt: ListenOverflows\nTcpExt: ${overflows}\n`,
      'proc/net/snmp': `Tcp: PassiveOpens\nTcp: ${accepted}\n`,
      'proc/uptime': `${uptime} 0\n`,
    },
  );
}

it('has a proof on a real kernel for every diagnosis', () => {
  const proved = Object.values(PROOFS).flatMap((proofs) => Object.values(proofs));
  expect(new Set(proved.map(({ rule }) => rule))).toEqual(new Set(DIAGNOSES.map(({ id }) => id)));
});

describe('counters', () => {
  it.each([
    [4, 4, 60, []],
    [50, 100, DAY, ['error']],
    [50, 100, 900 * DAY, []],
    [5000, 1e7, DAY, ['warning']],
    [5000, 1e7, 400 * DAY, []],
    [5000, 1e10, DAY, []],
  ])('weighs %d losses against %d connections in %d s', async (lost, accepted, time, expected) => {
    const { findings } = await doctor(open(server(lost, accepted, time)));
    expect(findings.map(({ severity }) => severity)).toEqual(expected);
  });

  it('counts from a snapshot', async () => {
    const since = open(server(9000, 1e5, 1000));
    expect((await doctor(open(server(9000, 2e5, 1010)), { since })).findings).toEqual([]);
    expect((await doctor(open(server(9002, 2e5, 1010)), { since })).findings).toMatchObject([
      { rule: 'accept-queue', evidence: { ListenOverflows: 2, PassiveOpens: 1e5 } },
    ]);
  });

  it('tells a reboot from another host, and from snapshots in the wrong order', async () => {
    const boot = (id: string, host: string, uptime: number) =>
      open(server(90, 100, uptime, { 'kernel.random.boot_id': id, 'kernel.hostname': host }));
    const since = boot('a', 'web1', 500);
    expect((await doctor(boot('b', 'web1', 900), { since })).findings).toHaveLength(1);
    await expect(doctor(boot('b', 'web2', 900), { since })).rejects.toThrow('another host');
    await expect(doctor(boot('a', 'web1', 100), { since })).rejects.toThrow('swap the two');
  });

  it('follows a counter that wraps, and not one that was reset', async () => {
    const softnet = (dropped: string) =>
      open(
        tempSnapshot(
          { 'net.core.netdev_max_backlog': '1000' },
          { 'proc/net/softnet_stat': `00000100 ${dropped} 00000000\n`, 'proc/vmstat': '' },
        ),
      );
    const wrapped = await doctor(softnet('00000010'), { since: softnet('fffffff0') });
    expect(wrapped.findings).toMatchObject([{ evidence: { dropped: 32 } }]);
    const reset = await doctor(softnet('00000010'), { since: softnet('00000020') });
    expect(reset.findings).toEqual([]);
    expect(reset.unexamined.map(({ reason }) => reason).join()).toContain('was reset');
  });
});

describe('ephemeral ports', () => {
  const RANGE = { 'net.ipv4.ip_local_port_range': '40000 40009' };
  const row = (port: number, remote: string, state: string) =>
    `0: 0100000A:${port.toString(16)} ${remote} ${state} 00000000:00000000 00:00000000 00000000 0 0 1\n`;
  const table = (remote: (n: number) => string, state = '01', more = '') => ({
    'proc/net/tcp':
      Array.from({ length: 9 }, (_, n) => row(40_000 + n, remote(n), state)).join('') + more,
  });
  const one = () => '0200000A:01BB';

  it('run out for each destination', async () => {
    expect(
      await findingsOn(
        RANGE,
        table((n) => `0${n % 2}00000A:01BB`),
      ),
    ).toEqual([]);
    expect(await findingsOn(RANGE, table(one))).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('10.0.0.2:443') },
    ]);
  });

  it('are not taken by a TIME-WAIT that can be reused', async () => {
    const reuse = (value: string) =>
      findingsOn({ ...RANGE, 'net.ipv4.tcp_tw_reuse': value }, table(one, '06'));
    expect([(await reuse('1')).length, (await reuse('2')).length]).toEqual([0, 1]);
  });

  it("are widened only up to a service's port", async () => {
    const [finding] = await findingsOn(RANGE, table(one, '01', row(35_000, '00000000:0000', '0A')));
    expect(finding?.suggestion.value).toBe('35001 60999');
  });
});

describe('advice', () => {
  it('raises no limit beyond what the memory bears', async () => {
    const [finding] = await findingsOn(
      { 'net.ipv4.tcp_mem': '100000 150000 200000' },
      { 'proc/net/sockstat': 'TCP: mem 160000\n', 'proc/meminfo': 'MemTotal: 1048576 kB\n' },
    );
    expect(finding?.suggestion).toMatchObject({
      value: null,
      elsewhere: expect.stringContaining('more memory'),
    });
  });

  it("stops short of a kernel's default that the memory does not bear", async () => {
    const [finding] = await findingsOn(
      { 'net.ipv4.tcp_max_orphans': '4', 'kernel.osrelease': '6.1.0' },
      { 'proc/net/sockstat': 'TCP: orphan 4\n', 'proc/meminfo': 'MemTotal: 2000000 kB\n' },
    );
    expect(finding?.suggestion.value).toBe('1024');
  });

  it('names the commit limit only where it is enforced', async () => {
    const files = {
      'proc/meminfo':
        'MemTotal: 1000 kB\nSwapTotal: 0 kB\nCommitLimit: 500 kB\nCommitted_AS: 490 kB\n',
    };
    const inMode = (mode: string) => findingsOn({ 'vm.overcommit_memory': mode }, files);
    expect([(await inMode('0')).length, (await inMode('2')).length]).toEqual([0, 1]);
  });

  it('raises two numbers of one key in one line', async () => {
    const set = (id: number) => `0 ${id} 600 5 0 0 0 0 0 0\n`;
    const files = { 'proc/sysvipc/sem': set(1) + set(2) };
    const target = open(tempSnapshot({ 'kernel.sem': '250 10 32 2' }, files));
    const text = await suggestionsAsConf(target, (await doctor(target)).findings);
    expect(text.match(/^kernel.*/gm)).toEqual(['kernel.sem = 250 32000 32 32000']);
  });

  it('leaves a line that check objects to as a comment', async () => {
    const target = open(server(50, 100, DAY));
    const [finding] = (await doctor(target)).findings;
    const settings = { 'net.core.somaxconn': '4096', 'net.core.no_such_key': '1' };
    const text = await suggestionsAsConf(target, [
      { ...finding!, suggestion: { ...finding!.suggestion, settings } },
    ]);
    expect(text).toMatch(/^net.core.somaxconn = 4096\n# Left out: .*\n# net.core.no_such_key/m);
    expect(await check(target, [{ file: 'a.conf', text }])).toEqual([]);
  });
});

it('lists a damaged file as not examined, and reads one that an editor saved', async () => {
  const examine = (text: string) =>
    doctor(open(tempSnapshot({ 'vm.swappiness': '60' }, { 'proc/vmstat': text })));
  expect((await examine('\ufeffoom_kill 3\r\n')).findings).toMatchObject([{ rule: 'oom-kills' }]);
  expect((await examine('oom_kill many\n')).unexamined).toContainEqual(
    expect.objectContaining({ rule: 'oom-kills', reason: expect.stringMatching(/vmstat:1/) }),
  );
});

describe('the command', () => {
  it('reports evidence, value, reason and cost, and exits 1', async () => {
    const { stdout, status } = await sysknob(['doctor', '--snapshot', server(50, 100, DAY)]);
    expect(stdout).toMatch(
      /error: net.core.somaxconn: .* 50 times .* against 100 .*\n +write: net.core.somaxconn = 4096\n +why: .*\n +cost: about 11.6 MiB.*\n +also: .*backlog/,
    );
    expect(status).toBe(1);
  });

  it('gives a healthy machine one line', async () => {
    const { stdout, status } = await sysknob(['doctor', '--snapshot', server(0, 100, DAY)]);
    expect([stdout, status]).toEqual([expect.stringMatching(/^Examined .*oom-kills.*\n$/), 0]);
  });

  it('names the hosts of a fleet that share a finding', async () => {
    const sick = { link: server(50, 100, DAY) };
    const hosts = tempDir({ a: sick, b: { link: server(0, 1, DAY) }, c: sick });
    const { stdout } = await sysknob(['doctor', '--snapshots', hosts]);
    expect(stdout).toContain(`on 2 of 3 snapshots: ${hosts}/a, ${hosts}/c`);
    const { json } = await sysknobJson(['doctor', '--snapshots', hosts, '--disable=accept-queue']);
    expect(json).toMatchObject({ ok: true, findings: [] });
  });

  it.each([
    [['--interval', 'soon'], 'number of seconds'],
    [['--interval', '1'], 'needs a running machine'],
    [['--since', 'examples/snapshot'], 'holds no counters'],
  ])('refuses %j', async (flags, message) => {
    const { stderr, status } = await sysknob(['doctor', '--snapshot', server(0, 1, 1), ...flags]);
    expect(stderr).toContain(message);
    expect(status).not.toBe(0);
  });
});
