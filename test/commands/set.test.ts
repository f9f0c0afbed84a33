import { describe, expect, it } from 'vitest';
import { exampleMachine } from '../support/example.js';
import { asNobody, inSandbox, needsSandbox } from '../support/sandbox.js';

it('reports the value before and after', async () => {
  const { json } = await exampleMachine().json([
    'set',
    'vm.swappiness=010',
    'vm/laptop_mode=0',
    'vm.drop_caches=3',
  ]);
  expect(json.ok).toBe(true);
  expect(json.results).toEqual([
    {
      key: 'vm.swappiness',
      value: '010',
      previous: '60',
      current: '8',
      status: 'changed',
      file: null,
      line: null,
      error: null,
    },
    expect.objectContaining({ key: 'vm.laptop_mode', status: 'unchanged' }),
    expect.objectContaining({ key: 'vm.drop_caches', status: 'changed', current: null }),
  ]);
});

it('says when the kernel stored something else', async () => {
  const outcome = await exampleMachine().run([
    'set',
    '-q',
    'fs.pipe-max-size=100000',
    'kernel.sem=250  32000 100 128',
  ]);
  expect(outcome).toEqual({
    status: 0,
    stdout: '',
    stderr: 'sysknob: fs.pipe-max-size: the kernel stored "131072", not "100000"\n',
  });
});

it('puts together what the shell split', async () => {
  const words =
    'vm.dirty_ratio = 30 kernel.printk=3 3 1 7 kernel.panic = -1 kernel.domainname= vm.swappiness =5';
  const { json } = await exampleMachine().json(['set', ...words.split(' ')]);
  expect(json.results.map(({ current }: { current: string }) => current)).toEqual([
    '30',
    '3\t3\t1\t7',
    '-1',
    '',
    '5',
  ]);
});

it('writes nothing after a malformed argument, or in a dry run', async () => {
  const machine = exampleMachine();
  expect(await machine.json(['set', 'vm.swappiness=1', 'vm.laptop_mode'])).toMatchObject({
    status: 2,
    json: { ok: false, results: [] },
  });
  expect((await machine.run(['set', '--dry-run', '--persist', 'vm.swappiness=1'])).status).toBe(0);
  expect(machine.value('vm.swappiness')).toBe('60');
  expect(() => machine.text('etc/sysctl.d/99-sysknob.conf')).toThrow(/ENOENT/);
});

it.each([
  ['vm.swappiness=201', /bad value "201".*0 to 200/],
  ['net.ipv4.ping_group_range="0 5"', /quotes.*write it as 0 5$/m],
  ['net.ipv4.tcp_congestion_control=nosuch', /bad value "nosuch"/],
  ['net.ipv4.tcp_rmem=5000 x 7', /bad value.*yet it changed to "5000 /],
  ['kernel.ostype=BSD', /read-only/],
  ['vm=1', /section/],
  ['net.ipv4.conf.wg*.rp_filter=1', /nothing matches/],
])('refuses %s in words', async (word, message) => {
  expect(await exampleMachine().run(['set', word])).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

describe('on a real kernel', () => {
  needsSandbox();
  const TTL = 'net.ipv4.ip_default_ttl';

  it.each([
    [`sysknob set ${TTL}=256`, /bad value "256".*1 to 255/],
    ['sysknob set net.ipv4.tcp_congestion_control=nosuch', /bad value/],
    ['sysknob set kernel.ostype=BSD', /read-only/],
    ['sysknob set vm.swappiness=60', /root of a container/],
    [`mount --bind -o ro /proc/sys /proc/sys; sysknob set ${TTL}=70`, /mounted read-only/],
    [`sysknob set --snapshot / ${TTL}=70`, /mounted \/proc, not a snapshot/],
  ])('explains %s', async (script, message) => {
    expect(await inSandbox(script)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });

  it('asks for root', async () => {
    const { stderr } = await asNobody('sysknob set vm.swappiness=$(sysknob get -n vm.swappiness)');
    expect(stderr).toMatch(/needs root; use sudo/);
  });
});

it('puts together a value that the shell split off, whatever it holds', async () => {
  const machine = exampleMachine();
  const words = [
    'kernel.core_pattern',
    '=',
    '|/bin/x a=b',
    'net.ipv4.tcp_rmem=4096',
    '0x2000',
    '16384',
  ];
  expect((await machine.run(['set', ...words])).status).toBe(0);
  expect(machine.value('kernel.core_pattern')).toBe('|/bin/x a=b');
  expect(machine.value('net.ipv4.tcp_rmem')).toBe('4096\t8192\t16384');
});

it("does not run procps's spelling when a command follows the flags", async () => {
  const machine = exampleMachine();
  expect(await machine.run(['-q', 'check', 'vm.swappiness=1'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('put the command first'),
  });
  expect(machine.value('vm.swappiness')).toBe('60');
});
