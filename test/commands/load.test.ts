import { truncateSync } from 'node:fs';
import { expect, it } from 'vitest';
import { exampleMachine } from '../support/example.js';

it('goes on after bad lines, and names each', async () => {
  const lines = [
    'vm.swappiness = 10 # desktop',
    'echo 1 > /proc/sys/vm/laptop_mode',
    'vm.swapiness = 1',
    'vm.dirty_ratio = 500',
    '-vm.dirty_ratio = 500',
    'vm.laptop_mode = 5',
  ];
  const machine = exampleMachine({ 'etc/sysctl.conf': lines.join('\n') });
  const { json, status, stderr } = await machine.json(['load']);
  expect([status, json.ok]).toEqual([1, false]);
  expect(json.results.map((result: { status: string }) => result.status)).toEqual([
    'changed',
    'failed',
    'failed',
    'failed',
    'skipped',
    'changed',
  ]);
  expect(stderr).toMatch(
    /sysctl\.conf:2: .*shell command.*\n.*:3: .*did you mean.*\n.*:4: .*bad value/,
  );
  expect(machine.value('vm.swappiness')).toBe('10');
});

it.each([
  [[], 0],
  [['--strict'], 1],
  [['--strict', '-e'], 0],
])('with --system %j, exits %i on an unknown key', async (flags, status) => {
  const machine = exampleMachine({ 'etc/sysctl.d/a.conf': 'vm.nope = 1\n' });
  expect((await machine.run(['load', '--system', ...flags])).status).toBe(status);
});

it('honours a glob as an exclusion under procps only', async () => {
  const keysSet = async (loader: string) => {
    const { json } = await exampleMachine().json(
      ['load', '--loader', loader, '-'],
      'net.ipv4.conf.*.rp_filter=2\n-net.ipv4.conf.l*\n',
    );
    return json.results.length;
  };
  expect([await keysSet('procps'), await keysSet('systemd')]).toEqual([3, 4]);
});

it('sets a key of an interface with a dot in its name, and warns', async () => {
  const machine = exampleMachine({ 'proc/sys/net/ipv4/conf/bond0.12/rp_filter': '0\n' });
  const outcome = await machine.run(['load', '-'], 'net.ipv4.conf.bond0.12.rp_filter = 2\n');
  expect(outcome).toMatchObject({ status: 0, stderr: expect.stringMatching(/:1: .*bond0\/12/) });
  expect(machine.value('net.ipv4.conf.bond0/12.rp_filter')).toBe('2');
});

it('selects keys by prefix and pattern after globs are expanded', async () => {
  const { json } = await exampleMachine().json(
    ['load', '-', '--prefix', '/net/ipv4', '-r', 'lo\\.'],
    'net.ipv4.conf.*.rp_filter=2\nvm.lo.x=1\n',
  );
  expect(json.results).toMatchObject([{ key: 'net.ipv4.conf.lo.rp_filter' }]);
});

it('loads the other files when one cannot be read', async () => {
  const machine = exampleMachine({ 'huge.conf': '', 'good.conf': 'vm.swappiness=1' });
  truncateSync(`${machine.root}/huge.conf`, 2 ** 26 + 1);
  const { status, stderr } = await machine.run([
    'load',
    ...['absent.conf', 'proc', 'huge.conf', 'good.conf'].map((name) => `${machine.root}/${name}`),
  ]);
  expect(stderr).toMatch(
    /absent.conf: .*no such file.*\n.*proc: .*is a directory\n.*huge.conf: .*limit of 64 MiB\n$/,
  );
  expect([status, machine.value('vm.swappiness')]).toEqual([1, '1']);
});

it('refuses a value past the limit', async () => {
  const outcome = await exampleMachine().run(
    ['load', '-'],
    `kernel.hostname = ${'x'.repeat(2 ** 20 + 1)}`,
  );
  expect(outcome).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^.{1,200}limit of 1 MiB\n$/),
  });
});

it('keeps a secret out of what it prints, which at boot is the journal', async () => {
  const key = 'net.ipv6.conf.default.stable_secret';
  const machine = exampleMachine({ 'proc/sys/net/ipv6/conf/default/stable_secret': '' });
  const { stdout, stderr } = await machine.run(
    ['load', '-'],
    `${key} = ::cafe\n${key} = cafe\nsysctl -w ${key}=::cafe\n`,
  );
  expect(stdout).toBe(`${key} = (secret)\n`);
  expect(stderr).toMatch(/:2: .*bad value.*\n.*:3: .*shell command/);
  expect(stderr).not.toContain('cafe');
});

it("echoes the value that TuneD's >N left in place", async () => {
  const { stdout } = await exampleMachine().run(['load', '-'], '[sysctl]\nvm.swappiness = >5\n');
  expect(stdout).toBe('vm.swappiness = 60\n');
});

it('fails on a glob that matches a section only where systemd would', async () => {
  const machine = exampleMachine();
  const text = 'net.ipv4.conf.* = 1\n';
  expect((await machine.run(['load', '-'], text)).status).toBe(0);
  expect(await machine.run(['load', '--loader', 'systemd', '-'], text)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('net.ipv4.conf.all: it is a section'),
  });
});
