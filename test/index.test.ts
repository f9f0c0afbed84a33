import { expect, it } from 'vitest';
import {
  apply,
  check,
  diff,
  get,
  list,
  openBackend,
  overlay,
  plan,
  SysknobError,
} from '../src/index.js';
import { ROOT } from './support/cli.js';
import { exampleMachine } from './support/example.js';

const open = (files = {}) => openBackend({ snapshot: exampleMachine(files).root });

it('reads keys', async () => {
  const backend = open();
  expect(await get(backend, 'vm/swappiness')).toBe('60');
  expect(await list(backend, ['kernel.yama', 'vm.drop_caches'])).toEqual({
    'kernel.yama.ptrace_scope': '0',
  });
  await expect(get(backend, 'vm.swapiness')).rejects.toThrow(/did you mean vm.swappiness/);
  await expect(get(backend, 'vm')).rejects.toThrow(SysknobError);
});

it('never takes a missing directory for the kernel', () => {
  expect(() => openBackend({ snapshot: process.env.SYSKNOB_NOT_SET! })).toThrow(/empty/);
});

it('plans and applies values, files and the system', async () => {
  const base = open({ 'etc/sysctl.conf': 'vm.laptop_mode = 5\n' });
  const backend = overlay(base);
  for (const wanted of [
    { 'vm/swappiness': '0x10' },
    [{ file: 'a', text: 'vm.dirty_ratio=7' }],
    'system' as const,
  ]) {
    expect((await apply(backend, plan(backend, wanted))).ok).toBe(true);
  }
  expect((await diff(base, backend)).differences).toMatchObject([
    { key: 'vm.dirty_ratio', right: '7' },
    { key: 'vm.laptop_mode', right: '5' },
    { key: 'vm.swappiness', left: '60', right: '16' },
  ]);
});

it("ends the system's plan with systemd's credential, as load --system does", async () => {
  const backend = open({
    'etc/sysctl.d/99-z.conf': 'vm.swappiness = 5\n',
    'etc/credstore/sysctl.extra': 'vm.swappiness = 7\n',
  });
  await apply(backend, plan(backend, 'system', { loader: 'systemd' }));
  expect(await get(backend, 'vm.swappiness')).toBe('7');
});

it('rolls an atomic plan back', async () => {
  const backend = open();
  const { results } = await apply(
    backend,
    plan(backend, { 'vm.swappiness': '1', 'vm.dirty_ratio': 'x' }),
    { atomic: true },
  );
  expect(results).toMatchObject([{ status: 'rolled-back', current: '60' }, { status: 'failed' }]);
});

it('checks text', async () => {
  expect(await check(open(), [{ file: 'a', text: '\nvm.swappiness = 300' }])).toMatchObject([
    { severity: 'error', file: 'a', line: 2 },
  ]);
});

it('takes a number for a value, as JavaScript callers will give one', async () => {
  const backend = open();
  await apply(backend, plan(backend, { 'vm.swappiness': 5 }));
  expect(await get(backend, 'vm.swappiness')).toBe('5');
});

it.each([
  [(b) => plan(b, { 'kernel.hostname': undefined }), /value of kernel.hostname.*not undefined/],
  [(b) => plan(b, { 'kernel.hostname': null }), /not null/],
  [(b) => plan(b, { 'kernel.shmmax': 2 ** 64 }), /safe integer/],
  [(b) => plan(b, { 'net.ipv4.tcp_rmem': [1, 2, 3] }), /value of net.ipv4.tcp_rmem/],
  [(b) => plan(b, new Map([['vm.swappiness', '1']])), /not Map/],
  [(b) => plan(b, 'sytem'), /'system'/],
  [(b) => plan(b, 'system', { loader: 'sytemd' }), /'procps' or 'systemd', not 'sytemd'/],
  [(b) => plan(b, 'system', { prefixes: 'vm' }), /prefixes must be an array/],
  [(b) => plan(b, 'system', { pattern: 'vm' }), /RegExp/],
  [(b) => list(b, 'vm'), /names must be an array/],
  [(b) => get(b), /key must be a string/],
  [() => get('vm.swappiness'), /must be a backend/],
  [(b) => check(b, ['path']), /file, text/],
  [(b) => check(b, [], { loader: 'sytemd' }), /sytemd/],
  [(b) => check(b, [], { disableRules: ['octl'] }), /did you mean octal/],
  [(b) => check(b, [], null), /options must be an object/],
  [(b) => apply(b, { 'vm.swappiness': '1' }), /what plan\(\) returned/],
  [(b) => apply(b, plan(b, {}), { atomc: true }), /did you mean atomic/],
  [(b) => diff(b, 'web2'), /a backend or/],
  [() => openBackend('web1'), /'live' or/],
  [() => overlay(), /must be a backend/],
])('names the wrong argument in %s', async (call, message) => {
  const failure = await (async () =>
    call(overlay(openBackend({ snapshot: `${ROOT}/examples/snapshot` }))))().catch(
    (error) => error,
  );
  expect(failure).toBeInstanceOf(SysknobError);
  expect(failure.message).toMatch(message);
});
