import * as fs from 'node:fs';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { BIN, sysknob } from '../support/cli.js';
import { exampleMachine } from '../support/example.js';
import { tempDir } from '../support/files.js';
import { inSandbox, needsSandbox } from '../support/sandbox.js';

const FILE = 'etc/sysctl.d/99-sysknob.conf';

it('keeps what the kernel took, and nothing else', async () => {
  const machine = exampleMachine();
  const { json } = await machine.json([
    'set',
    '--persist',
    'vm.swappiness=10',
    'vm.dirty_ratio=500',
    'kernel.hostname=a\nkernel.panic=1',
    'net.ipv4.conf.*.rp_filter=2',
  ]);
  expect(json.ok).toBe(false);
  expect(machine.text(FILE)).toBe('vm.swappiness = 10\nnet.ipv4.conf.*.rp_filter = 2\n');
  expect(machine.value('kernel.hostname')).not.toBe('a');
});

it('validates, and leaves the kernel alone, with --persist-only', async () => {
  const machine = exampleMachine();
  expect((await machine.run(['set', '--persist-only', 'vm.swappiness=500'])).status).toBe(1);
  const { json } = await machine.json([
    'set',
    '--persist-only',
    'vm.swappiness=10',
    'net.netfilter.nf_conntrack_max=9000',
  ]);
  expect(json).toMatchObject({
    ok: true,
    results: [{ status: 'changed', current: '60' }, { error: expect.stringContaining('module') }],
  });
  expect(machine.text(FILE)).toBe('vm.swappiness = 10\nnet.netfilter.nf_conntrack_max = 9000\n');
  expect(machine.value('vm.swappiness')).toBe('60');
});

it('changes only the value: not the bytes around it, the mode, the owner or a link', async () => {
  const before = Buffer.from('# caf\xe9\r\n  vm/swappiness\t=\t60  \r\nvm.laptop_mode=0', 'latin1');
  const machine = exampleMachine({ 'srv/real.conf': before, [FILE]: { link: '/srv/real.conf' } });
  const real = `${machine.root}/srv/real.conf`;
  fs.chmodSync(real, 0o640);
  if (process.geteuid?.() === 0) fs.chownSync(real, 12, 34);
  const { mode, uid, gid } = fs.statSync(real);
  await machine.run(['set', '--persist', '--file', `${machine.root}/${FILE}`, 'vm.swappiness=5']);
  expect(fs.readFileSync(real, 'latin1')).toBe(before.toString('latin1').replace('60', '5'));
  expect(fs.statSync(real)).toMatchObject({ mode, uid, gid });
  expect(fs.readlinkSync(`${machine.root}/${FILE}`)).toBe('/srv/real.conf');
});

it('takes --file as an ordinary path, and says that no boot reads it', async () => {
  const file = `${tempDir()}/new/x.conf`;
  const outcome = await exampleMachine().run([
    'set',
    '--persist',
    '--file',
    file,
    'vm.swappiness=5',
  ]);
  expect(outcome).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('does not read this file at boot'),
  });
  expect(fs.readFileSync(file, 'utf8')).toBe('vm.swappiness = 5\n');
});

it.each([
  ['a later file', 'usr/lib/sysctl.d/zz.conf', 'vm/dirty_ratio = 7', 1],
  ['sysctl.conf', 'etc/sysctl.conf', 'vm.dirty_ratio = 7', 1],
  ['a side effect', 'etc/sysctl.conf', 'vm.dirty_bytes = 100000000', 1],
  ['the same value', 'etc/sysctl.conf', 'vm.dirty_ratio = 0x1e', 0],
  ['a glob', 'etc/sysctl.conf', 'vm.dirty_r* = 7', 0],
  ['an earlier file', 'etc/sysctl.d/10-a.conf', 'vm.dirty_ratio = 7', 0],
])('weighs %s against the persisted value', async (_, path, line, status) => {
  const outcome = await exampleMachine({ [path]: `# first\n${line}\n` }).run([
    'set',
    '--persist',
    'vm.dirty_ratio=30',
  ]);
  expect(outcome.status).toBe(status);
  expect(outcome.stderr.includes(`${path}:2:`)).toBe(status === 1);
});

it('refuses a masked file', async () => {
  const outcome = await exampleMachine({ [FILE]: { link: '/dev/null' } }).run([
    'set',
    '--persist',
    'vm.swappiness=5',
  ]);
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining('masked') });
});

it('unsets every spelling, and names the line that is left', async () => {
  const machine = exampleMachine({
    [FILE]: '# a\nvm.swappiness=1\nvm.laptop_mode=1\n-vm/swappiness = 2\n',
    'etc/sysctl.d/1.conf': 'vm.swappiness=3\n',
  });
  const { status, stderr } = await machine.run(['unset', 'vm.swappiness', 'vm.absent']);
  expect([status, machine.text(FILE)]).toEqual([0, '# a\nvm.laptop_mode=1\n']);
  expect(stderr).toMatch(/1\.conf:1: .*still sets.*\n.*no line sets vm.absent/);
});

it('loses nothing when 20 run at once', async () => {
  const keys = Array.from({ length: 20 }, (_, n) => `vm.key${n}`);
  const machine = exampleMachine(
    Object.fromEntries(keys.map((_, n) => [`proc/sys/vm/key${n}`, '0\n'])),
  );
  const outcomes = await Promise.all(
    keys.map((key) => machine.run(['set', '--persist', `${key}=1`])),
  );
  expect(outcomes.map(({ status }) => status)).toEqual(keys.map(() => 0));
  expect(machine.text(FILE).trimEnd().split('\n').sort()).toEqual(
    keys.map((key) => `${key} = 1`).sort(),
  );
  expect(fs.readdirSync(`${machine.root}/etc/sysctl.d`)).toHaveLength(1);
});

it('leaves a whole file and no obstacle when it is killed in mid-edit', async () => {
  const filler = '# filler\n'.repeat(300_000);
  const machine = exampleMachine({ [FILE]: `${filler}vm.swappiness = 1\n` });
  const directory = `${machine.root}/etc/sysctl.d`;
  const child = execa(BIN, ['set', '--snapshot', machine.root, '--persist', 'vm.swappiness=2'], {
    reject: false,
  });
  const watcher = fs.watch(directory, () => child.kill('SIGKILL'));
  expect((await child).signal).toBe('SIGKILL');
  watcher.close();
  expect(machine.text(FILE).slice(filler.length)).toMatch(/^vm.swappiness = [12]\n$/);
  expect((await machine.run(['set', '--persist', 'vm.swappiness=3'])).status).toBe(0);
  expect(fs.readdirSync(directory)).toHaveLength(1);
});

describe('on a full disk', () => {
  needsSandbox();

  it('keeps the old file, and with --atomic the old value', async () => {
    const { stdout, stderr } =
      await inSandbox(`mount -t tmpfs -o size=8k run /run; mkdir /run/sysctl.d; cd /run/sysctl.d
      echo '# old' > a.conf; cat /dev/zero > /run/filler 2>/dev/null
      sysknob set --atomic --persist --file a.conf net.ipv4.ip_default_ttl=70; echo $?
      ls -A; cat a.conf /proc/sys/net/ipv4/ip_default_ttl`);
    expect(stdout).toBe('1\na.conf\n# old\n64\n');
    expect(stderr).toMatch(/not persisted: \/run\/sysctl.d\/a.conf: no space left/);
  });
});

it.each(['', '-', '/dev/stdout', '/dev/fd/1', 'new/'])(
  'writes nothing when told to keep values in "%s"',
  async (name) => {
    const { root, value } = exampleMachine();
    const cwd = tempDir();
    for (const flags of [['--persist', `--file=${name}`], [`--undo-file=${name}`]]) {
      const call = ['set', 'vm.swappiness=1', '--snapshot', root, ...flags];
      expect((await sysknob(call, { cwd })).status).toBe(2);
    }
    expect([value('vm.swappiness'), fs.readdirSync(cwd)]).toEqual(['60', []]);
  },
);

it("does not take a key's file for a configuration file", async () => {
  const machine = exampleMachine();
  const file = `${machine.root}/proc/sys/vm/swappiness`;
  expect((await machine.run(['set', '--persist', 'vm.dirty_ratio=5', '--file', file])).status).toBe(
    2,
  );
  expect(machine.value('vm.swappiness')).toBe('60');
});

it('judges the value of a key whose module is not loaded', async () => {
  const machine = exampleMachine();
  const { json } = await machine.json([
    'set',
    '--persist-only',
    'net.netfilter.nf_conntrack_max=lots',
    'net.netfilter.nf_conntrack_count=1',
  ]);
  expect(json).toMatchObject({
    ok: false,
    results: [{ error: expect.stringContaining('bad value') }, { error: 'the key is read-only' }],
    persisted: [],
  });
});

it('unsets a key of a dotted interface however it is spelt, and nothing that is no key', async () => {
  const machine = exampleMachine({
    'proc/sys/net/ipv4/conf/v0.7/rp_filter': '0\n',
    [FILE]: 'net.ipv4.conf.v0.7.rp_filter = 1\n# stays\nnet/ipv4/conf/v0.7/rp_filter = 2\n',
  });
  expect((await machine.run(['unset', 'vm.swappiness=10'])).status).toBe(2);
  await machine.run(['unset', 'net.ipv4.conf.v0.7.rp_filter']);
  expect(machine.text(FILE)).toBe('# stays\n');
});

it('unset keeps a secret out of its report', async () => {
  const line = 'net.ipv4.tcp_fastopen_key = 0123abcd-0123abcd-0123abcd-0123abcd\n';
  const { run } = exampleMachine({
    'etc/sysctl.d/99-sysknob.conf': line,
    'etc/sysctl.d/a.conf': line,
  });
  const { stdout, stderr } = await run(['unset', 'net.ipv4.tcp_fastopen_key']);
  expect(stdout + stderr).toMatch(/removed net.ipv4.tcp_fastopen_key = \(secret\)\n.*still sets/);
  expect(stdout + stderr).not.toContain('0123abcd');
});
