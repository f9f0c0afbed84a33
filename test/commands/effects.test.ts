import { describe, expect, it } from 'vitest';
import { BIN, run, sysknob } from '../support/cli.js';
import { exampleMachine } from '../support/example.js';
import { needsPrograms } from '../support/needs.js';

const FATAL = 'vm.min_free_kbytes=4194304';

describe('set and load', () => {
  it('warn of a value that has no effect, and still succeed', async () => {
    const machine = exampleMachine();
    const { json, stderr, status } = await machine.json(['set', 'net.ipv6.conf.all.accept_ra=0']);
    expect(stderr).toMatch(/no effect on eth0.*eth0.accept_ra = 0 \[no-effect\]\n$/);
    expect(json.warnings).toMatchObject([{ rule: 'no-effect', severity: 'warning', line: null }]);
    expect(status).toBe(0);
  });

  it('judge the lines of a file together, and obey its comments', async () => {
    const file = [
      'vm.overcommit_ratio = 80',
      'vm.overcommit_memory = 2',
      '# sysknob-ignore no-effect',
      'net.ipv6.conf.all.autoconf = 0',
      'vm.dirty_background_ratio = 50',
    ].join('\n');
    const { stderr } = await exampleMachine().run(['load', '-', '-q'], file);
    expect(stderr).toMatch(/^sysknob: <stdin>:5: vm.dirty_background_ratio: .*\[out-of-order\]\n$/);
  });

  it.each(['2', '0x2'])('warn of a harm that only some values do, written as %s', async (value) => {
    const { run } = exampleMachine();
    expect((await run(['set', `net.ipv4.ip_default_ttl=${value}`])).stderr).toContain(
      '[harmful-value]',
    );
    expect((await run(['set', 'net.ipv4.ip_default_ttl=32'])).stderr).toBe('');
  });

  it('say nothing of the effect of a file that diff made', async () => {
    const [goal, machine] = [
      exampleMachine({ 'proc/sys/vm/overcommit_ratio': '80\n' }),
      exampleMachine(),
    ];
    const { stdout } = await sysknob(['diff', goal.root, machine.root, '--format', 'conf']);
    expect((await machine.run(['load', '-'], stdout)).stderr).toBe('');
    expect(machine.value('vm.overcommit_ratio')).toBe('80');
  });

  it.each([[['set', FATAL]], [['-w', FATAL]]])('never block a script: %j', async (args) => {
    const machine = exampleMachine();
    const { stderr, status } = await machine.run(args);
    expect(stderr).toMatch(/4\.0 GiB.*\[harmful-value\]\n$/);
    expect([status, machine.value('vm.min_free_kbytes')]).toEqual([0, '4194304']);
  });
});

describe('a fatal value on a terminal', () => {
  needsPrograms('script');

  it.each([
    ['set', 'n\n', true, false],
    ['set', 'yes\n', true, true],
    ['set --yes', '', false, true],
    ['set --dry-run', '', false, false],
    ['-w', '', false, true],
  ])('%s, answered with %j', async (call, input, asks, writes) => {
    const { root, value } = exampleMachine();
    const command = `"$BIN" ${call} vm.swappiness=7 ${FATAL} --snapshot ${root}`;
    const { stdout, status } = await run('script', ['-qec', command, '/dev/null'], {
      input,
      env: { BIN },
    });
    expect(stdout).toContain('[harmful-value]');
    expect(stdout.includes('Go ahead?')).toBe(asks);
    expect(value('vm.swappiness') === '7').toBe(writes);
    expect(status).toBe(asks && !writes ? 1 : 0);
  });
});

describe('explain', () => {
  it('gives no meaning to an "all" that the kernel does not read', async () => {
    const machine = exampleMachine({ 'proc/sys/net/ipv6/conf/all/accept_ra': '0\n' });
    const { stdout } = await machine.run(['explain', 'net.ipv6.conf.all.accept_ra']);
    expect(stdout).toMatch(/In force +new interfaces, eth0 and lo: 1 /);
    expect(stdout).not.toContain('0: never');
  });

  it('says where the value in force on each interface comes from', async () => {
    const machine = exampleMachine({
      'proc/sys/net/ipv4/conf/all/rp_filter': '1\n',
      'proc/sys/net/ipv4/conf/lo/rp_filter': '2\n',
    });
    const { json } = await machine.json(['explain', 'net.ipv4.conf.eth0.rp_filter']);
    expect(json.inForce).toMatchObject([
      { interface: 'default', value: '1' },
      { interface: 'eth0', value: '1', decidedBy: 'net.ipv4.conf.all.rp_filter' },
      { interface: 'lo', value: '2', decidedBy: 'net.ipv4.conf.lo.rp_filter' },
    ]);
    expect(json).toMatchObject({ value: '0', decoded: [] });
  });

  it('says what gates a key', async () => {
    const { stdout } = await exampleMachine().run(['explain', 'vm.overcommit_ratio']);
    expect(stdout).toMatch(
      /Needs +.*vm.overcommit_memory is 2.*\n +not met: vm.overcommit_memory is 0/,
    );
  });
});

it('check names a missing interface once in text, and on each line in JSON', async () => {
  const input = ['rp_filter', 'arp_ignore', 'arp_announce']
    .map((name) => `net.ipv4.conf.wg0.${name} = 1\n`)
    .join('');
  const args = ['check', '-', '--snapshot', exampleMachine().root];
  const { stdout } = await sysknob(args, { input });
  expect(stdout.match(/no interface wg0/g)).toHaveLength(1);
  expect(stdout).toContain('likewise 2 more lines, up to <stdin>:3');
  expect(JSON.parse((await sysknob([...args, '--json'], { input })).stdout).findings).toHaveLength(
    3,
  );
});
