import { statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { BIN } from '../support/cli.js';
import { exampleMachine } from '../support/example.js';
import { inSandbox, needsSandbox } from '../support/sandbox.js';

const TANGLE = `vm.dirty_bytes = 100000000
vm.overcommit_kbytes = 1000000
net.ipv4.ip_forward = 1
net.ipv4.conf.default.rp_filter = 2
net.ipv4.ip_unprivileged_port_start = 80
net.ipv4.ip_local_port_range = 100 200
net.ipv4.ip_local_reserved_ports = 22
net.ipv4.tcp_rmem = 5000 x 7
`;

it('restores coupled keys, side effects and half a vector', async () => {
  const machine = exampleMachine();
  const before = await machine.run(['list']);
  const { json, status } = await machine.json(
    ['load', '--atomic', '-'],
    `${TANGLE}vm.swappiness = 1\n`,
  );
  expect(json.results.map((result: { status: string }) => result.status)).toEqual([
    ...Array(7).fill('rolled-back'),
    'failed',
    'skipped',
  ]);
  expect([status, json.unrestored]).toEqual([1, []]);
  expect(await machine.run(['list'])).toEqual(before);
});

it.each([
  'vm.swappiness = 500',
  'not a setting',
  'kernel.yama.ptrace_scope = 3\nvm.drop_caches = 9',
])('throws no one-way switch before %j fails', async (bad) => {
  const machine = exampleMachine();
  const { status } = await machine.run(
    ['load', '--atomic', '-'],
    `kernel.modules_disabled = 1\n${bad}\n`,
  );
  expect([status, machine.value('kernel.modules_disabled')]).toEqual([1, '0']);
});

it('names what it could not restore', async () => {
  const machine = exampleMachine({ 'etc/sysctl.d/99-sysknob.conf': { link: '/dev/null' } });
  const { stderr } = await machine.run([
    'set',
    '--atomic',
    '--persist',
    'kernel.modules_disabled=1',
    'vm.swappiness=1',
  ]);
  expect(stderr).toMatch(/rolled back 1 change; could not restore kernel.modules_disabled\n$/);
});

it('saves an undo file that loads cleanly and restores everything', async () => {
  const machine = exampleMachine();
  const [before, undo] = [await machine.run(['list']), `${machine.root}/undo.conf`];
  await machine.run(['load', '--undo-file', undo, '-'], TANGLE);
  expect(machine.value('vm.dirty_ratio')).toBe('0');
  expect(await machine.run(['load', '-q', undo])).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(await machine.run(['list'])).toEqual(before);
  expect(statSync(undo).mode & 0o777).toBe(0o600);
});

it('writes nothing if the undo file cannot be saved', async () => {
  const machine = exampleMachine();
  const { status } = await machine.run([
    'set',
    '--undo-file',
    `${machine.root}/proc`,
    'vm.swappiness=1',
  ]);
  expect([status, machine.value('vm.swappiness')]).toEqual([1, '60']);
});

it.each(['SIGINT', 'SIGTERM'] as const)('rolls back on %s', async (signal) => {
  const machine = exampleMachine({
    'long.conf': `vm.swappiness = 1\n${'vm.laptop_mode = 1\n'.repeat(30_000)}`,
  });
  const child = execa(
    BIN,
    ['load', '--atomic', '--snapshot', machine.root, `${machine.root}/long.conf`],
    { reject: false },
  );
  while (machine.value('vm.swappiness') === '60' && child.exitCode === null) await setTimeout(5);
  child.kill(signal);
  expect(await child).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining(`interrupted by ${signal}`),
  });
  expect(machine.value('vm.swappiness')).toBe('60');
});

describe('on a real kernel', () => {
  needsSandbox('ip');

  it.each([
    'sysknob load --atomic f; echo $?',
    'sysknob load -q --undo-file undo f; echo $?; sysknob load -q undo',
  ])('%s', async (script) => {
    const { stdout } = await inSandbox(
      `mount -t tmpfs run /run; cd /run; cat > f; ip link add v0.7 type veth peer name v0
      sysknob set -q net.ipv4.conf.v0.forwarding=1 net.ipv4.conf.all.accept_redirects=0 net.ipv6.conf.v0.disable_ipv6=1
      state() { sysknob get net.ipv4 net.ipv6; }
      state > before; ${script}; state | diff before -`,
      {
        input: `net.ipv6.conf.all.disable_ipv6 = 1\nnet.ipv6.conf.all.forwarding = 1\n${TANGLE.replace(/^vm.*\n/gm, '')}`,
      },
    );
    expect(stdout).toBe('1\n');
  });
});

it('replaces an earlier undo file, and never any other file', async () => {
  const machine = exampleMachine({ 'tuning.conf': 'vm.swappiness = 1\n' });
  const [tuning, undo] = [`${machine.root}/tuning.conf`, `${machine.root}/undo.conf`];
  expect(await machine.run(['load', tuning, '--undo-file', tuning])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is not an undo file'),
  });
  expect(machine.text('tuning.conf')).toBe('vm.swappiness = 1\n');
  expect(machine.value('vm.swappiness')).toBe('60');

  await machine.run(['load', tuning, '--undo-file', undo]);
  await machine.run(['set', 'vm.swappiness=2', '--undo-file', undo]);
  expect(machine.text('undo.conf')).toMatch(/^vm.swappiness = 1$/m);
});
