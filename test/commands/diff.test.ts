import { describe, expect, it } from 'vitest';
import { ROOT, sysknob, sysknobJson } from '../support/cli.js';
import { tempDir, tempSnapshot, writeFiles } from '../support/files.js';
import { inSandbox, needsSandbox } from '../support/sandbox.js';

const EXAMPLE = `${ROOT}/examples/snapshot`;
const SECRET = 'net.ipv6.conf.default.stable_secret';

const file = (text: string) => `${tempDir({ f: text })}/f`;

/** The differences as `key: [left, right]`. */
async function diff(...args: string[]) {
  const { json, status, stderr } = await sysknobJson(['diff', ...args]);
  const rows: { key: string; left: string; right: string }[] = json.differences;
  const found = Object.fromEntries(rows.map(({ key, left, right }) => [key, [left, right]]));
  return { found, json, status, stderr };
}

describe('diff of a configuration and a machine', () => {
  const KEYS = {
    'vm.swappiness': '16',
    'vm.dirty_bytes': '0',
    'fs.pipe-max-size': '131072',
    'kernel.sem': '250\t32000\t100\t128',
    'net.ipv4.tcp_rmem': '8192\t131072\t6291456',
    'net.ipv4.ip_local_reserved_ports': '22,8080-8082',
    'net.ipv4.conf.all.rp_filter': '2',
    'net.ipv4.conf.eth0.rp_filter': '2',
  };

  it('finds nothing where only the spelling differs', async () => {
    const conf = `vm/swappiness = 0x10
      fs.pipe-max-size = 100000
      kernel.sem = 250 32000 100 128
      net.ipv4.tcp_rmem = 8192
      net.ipv4.ip_local_reserved_ports = 8080,8081,8082,22
      net.ipv4.conf.*.rp_filter = 2
      -net.no_such_key = 1`;
    expect(await sysknob(['diff', '-', '--snapshot', tempSnapshot(KEYS)], { input: conf })).toEqual(
      {
        stdout: '',
        stderr: '',
        status: 0,
      },
    );
  });

  it('prints both values, on whichever side the file is', async () => {
    const [conf, snapshot] = [file('net.ipv4.tcp_rmem = 4096\n'), tempSnapshot(KEYS)];
    expect(await sysknob(['diff', snapshot, conf])).toMatchObject({
      stdout: `--- ${snapshot}\n+++ ${conf}\n-net.ipv4.tcp_rmem = 8192 131072 6291456\n+net.ipv4.tcp_rmem = 4096 131072 6291456\n`,
      status: 1,
    });
  });

  it('reports the lines that the kernel would refuse', async () => {
    const conf = file('vm.swappiness = 700\nvm.swapiness = 1\nvm.dirty_bytes = 0\n');
    const { found, json, stderr } = await diff(conf, tempSnapshot(KEYS));
    expect(found).toEqual({ 'vm.swappiness': ['700', '16'], 'vm.swapiness': ['1', null] });
    expect(json.differences[0]).toMatchObject({
      line: 2,
      error: expect.stringContaining('did you mean'),
    });
    expect(stderr).toContain(`${conf}:3: vm.dirty_bytes: bad value`);
  });

  it('fails on a line that it cannot read', async () => {
    const { json, status } = await diff(file('swappiness ten\n'), tempSnapshot(KEYS));
    expect([status, json.ok, json.errors.length]).toEqual([1, false, 1]);
  });

  it("honours a TuneD profile's bounds", async () => {
    const profile = (bound: string) => file(`[sysctl]\nvm.swappiness=${bound}\n`);
    expect((await diff(profile('>10'), tempSnapshot(KEYS))).found).toEqual({});
    expect((await diff(profile('>20'), tempSnapshot(KEYS))).found).toEqual({
      'vm.swappiness': ['20', '16'],
    });
  });

  it('never prints a secret', async () => {
    const snapshot = tempSnapshot({ [SECRET]: '2001:0db8:0000:0000:0000:0000:0000:beef' });
    for (const line of [`${SECRET} = ::cafe`, `${SECRET} = cafe`, `sysctl -w ${SECRET}=::cafe`]) {
      for (const format of ['--json', '--format=text', '--format=conf']) {
        const { stdout, stderr, status } = await sysknob(['diff', '-', snapshot, format], {
          input: line,
        });
        expect(stdout + stderr).toContain(line.startsWith(SECRET) ? SECRET : 'shell command');
        expect(stdout + stderr).not.toMatch(/cafe|beef/);
        expect(status).toBe(1);
      }
    }
  });
});

describe('diff of two configurations', () => {
  it('needs no target, and gives null for a key that only one sets', async () => {
    const a =
      'vm.swappiness=0x10\nx.y=1\nnet.ipv4.conf.eth*.rp_filter=1\nnet.ipv4.conf.br*.rp_filter=1\nkernel.panic=5';
    const b =
      'vm.swappiness=16\nx.y=2\nnet.ipv4.conf.eth7.rp_filter=1\nnet.ipv4.conf.br*.rp_filter=2';
    expect((await diff(file(a), file(b))).found).toEqual({
      'kernel.panic': ['5', null],
      'net.ipv4.conf.br0.rp_filter': ['1', '2'],
      'x.y': ['1', '2'],
    });
  });
});

describe('diff of two machines', () => {
  it('skips actions, deprecated keys and, unless asked, volatile ones', async () => {
    const keys = (n: string) => ({
      'vm.drop_caches': n,
      'fs.aio-nr': n,
      'net.ipv4.neigh.lo.retrans_time': n,
      [`vm.only_${n}`]: n,
    });
    const [a, b] = [tempSnapshot(keys('1')), tempSnapshot(keys('2'))];
    expect((await diff(a, b)).found).toEqual({
      'vm.only_1': ['1', null],
      'vm.only_2': [null, '2'],
    });
    expect((await diff(a, b, '--volatile', '--prefix', 'fs')).found).toEqual({
      'fs.aio-nr': ['1', '2'],
    });
  });

  it('compares numbers and lists by meaning, and free text as it is', async () => {
    const keys = (number: string, ports: string) => ({
      'vm.swappiness': number,
      'kernel.hostname': number,
      'net.ipv4.ip_local_reserved_ports': ports,
    });
    const { found } = await diff(
      tempSnapshot(keys('010', '2,1,3')),
      tempSnapshot(keys('8', '1-3')),
    );
    expect(found).toEqual({ 'kernel.hostname': ['010', '8'] });
  });

  it('tells a whole dump from a part of one, and passes over what it could not read', async () => {
    const { stdout } = await sysknob(['list', '--snapshot', EXAMPLE]);
    expect(await diff(file(stdout), EXAMPLE)).toMatchObject({ found: {}, status: 0 });

    const dump = stdout
      .replace(/^vm.swappiness.*\n/m, '')
      .replace(/^kernel.panic =.*/m, "sysctl: permission denied on key 'kernel.panic'")
      .replaceAll('\t', '    ')
      .replaceAll('\n', '\r\n');
    const { found, json } = await diff(file(dump), EXAMPLE);
    expect([found, json.unreadable]).toEqual([{ 'vm.swappiness': [null, '60'] }, ['kernel.panic']]);

    const part = await sysknob(['get', 'net', '--snapshot', EXAMPLE]);
    expect(await diff(file(part.stdout), EXAMPLE)).toMatchObject({ found: {}, stderr: '' });
  });
});

describe('diff --system', () => {
  it('shows drift, and none after load --system', async () => {
    const files = { 'etc/sysctl.d/a.conf': 'vm.swappiness = 10\nvm.no_such_key = 1\n' };
    const target = ['--system', '--snapshot', tempSnapshot({ 'vm.swappiness': '60' }, files)];
    expect((await diff(...target)).found).toEqual({ 'vm.swappiness': ['10', '60'] });
    await sysknob(['load', ...target]);
    expect(await sysknob(['diff', ...target])).toMatchObject({ stdout: '', status: 0 });
  });
});

describe('diff --snapshots', () => {
  it('names the odd ones out, and goes on after a broken snapshot', async () => {
    const fleet = tempDir({
      'broken/snapshot.json': '{',
      'a/proc/sys/vm/rare': '1\n',
      'a/proc/sys/net/ipv4/conf/veth1/rp_filter': '1\n',
      'b/proc/sys/vm/common': '1\n',
      'c/proc/sys/vm/common': '1\n',
    });
    for (const [host, value] of Object.entries({ a: '16', b: '0x10', c: '60' }))
      writeFiles(fleet, { [`${host}/proc/sys/vm/swappiness`]: `${value}\n` });
    const { json, status } = await sysknobJson(['diff', '--snapshots', '.'], { cwd: fleet });
    expect(json.differences).toEqual([
      {
        key: 'vm.common',
        usual: { value: '1', count: 2 },
        others: [{ value: null, hosts: ['a'] }],
      },
      { key: 'vm.rare', usual: { value: null, count: 2 }, others: [{ value: '1', hosts: ['a'] }] },
      {
        key: 'vm.swappiness',
        usual: { value: '16', count: 2 },
        others: [{ value: '60', hosts: ['c'] }],
      },
    ]);
    expect([status, json.errors]).toEqual([1, [expect.stringContaining('broken/snapshot.json')]]);
    const { stdout } = await sysknob(['diff', '--snapshots', '.'], { cwd: fleet });
    expect(stdout).toContain('vm.swappiness\n  16  2 hosts\n  60  c\n');
    expect(stdout).toContain('odd one out: a (2 keys), c (1 key)');
  });
});

describe('a wrong call of diff', () => {
  it.each([[[]], [['-', '-']], [['']], [['--system', 'a']], [['--snapshots', 'a', 'b']]])(
    '%j exits 2',
    async (args) => {
      expect(await diff(...args)).toMatchObject({ found: {}, status: 2 });
    },
  );
});

describe('diff on a real kernel', () => {
  needsSandbox('sysctl', 'ip');

  it('finds nothing between sysctl -a and live, and --format conf takes the kernel back', async () => {
    const { stdout, status } = await inSandbox(`set -e
      ip link add a.1 type veth peer name b
      before=$(sysctl -a 2>&1)
      compare() { sysknob diff - live --prefix net "$@" <<<"$before"; }
      compare
      sysctl -qw net.ipv4.ip_forward=$((1 - $(sysctl -n net.ipv4.ip_forward))) \\
        net.ipv4.conf.b.arp_ignore=1 net.ipv4.conf.default.arp_ignore=2 net.ipv6.conf.all.disable_ipv6=1 \\
        net.ipv4.ip_local_port_range='40000 50000' net.ipv4.ip_unprivileged_port_start=39000 \\
        net.ipv4.ip_local_reserved_ports=8080 net.ipv4.neigh.b.unres_qlen=3
      compare | grep -c '^+net.ipv4.conf.a/1.arp_ignore = 2'
      compare --format conf | sysknob load --quiet -
      compare`);
    expect([stdout, status]).toEqual(['1\n', 0]);
  });
});
