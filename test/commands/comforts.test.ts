import { dirname } from 'node:path';
import { describe, expect, it } from 'vitest';
import { wrap } from '../../src/cli/wrap.js';
import { searchKeys } from '../../src/explain/search.js';
import { BIN, run, sysknob } from '../support/cli.js';
import { exampleMachine } from '../support/example.js';
import { tempDir } from '../support/files.js';
import { needsPrograms } from '../support/needs.js';

const OWN = 'etc/sysctl.d/99-sysknob.conf';

it('list tells the keys that differ from stock from those that are persisted', async () => {
  const { run } = exampleMachine({ [OWN]: 'vm.dirty_ratio = 20\nvm.swappiness = 10\n' });
  await run(['set', 'vm.swappiness=10', 'vm.page-cluster=0']);
  const names = async (...flags: string[]) => (await run(['list', 'vm', '-N', ...flags])).stdout;
  expect(await names('--changed')).toBe('vm.page-cluster\nvm.swappiness\n');
  expect(await names('--persisted')).toBe('vm.dirty_ratio\nvm.swappiness\n');
  expect(await names('--changed', '--persisted')).toBe('vm.swappiness\n');
});

it("takes an interface's MTU for its own, and not for a change", async () => {
  const key = 'net.ipv6.conf.eth0.mtu';
  const { run, value } = exampleMachine({ 'proc/sys/net/ipv6/conf/eth0/mtu': '9000\n' });
  expect((await run(['list', key, '--changed'])).stdout).toBe('');
  expect(await run(['reset', key])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('depends on the machine'),
  });
  expect(value(key)).toBe('9000');
});

it('suggests the same name in another section before a similar one', async () => {
  const { stderr } = await exampleMachine().run(['set', 'kernel.panic_on_oom=1']);
  expect(stderr).toContain('did you mean vm.panic_on_oom or kernel.panic_on_oops?');
});

it('list --persisted follows the loader of the settings, as check and explain do', async () => {
  const { run } = exampleMachine({ 'etc/sysctl.d/.hidden.conf': 'vm.page-cluster = 0\n' });
  const persistedBy = async (loader: string) => {
    const config = `${tempDir({ 'settings.json': JSON.stringify({ loader }) })}/settings.json`;
    return (await run(['list', 'vm.page-cluster', '-N', '--persisted', '--config', config])).stdout;
  };
  expect(await persistedBy('procps')).toBe('vm.page-cluster\n');
  expect(await persistedBy('systemd')).toBe('');
});

it('claims nothing of the boot of a dump', async () => {
  const dump = `${tempDir({ dump: 'kernel.osrelease = 6.1.0\nvm.swappiness = 60\n' })}/dump`;
  const on = (...args: string[]) => sysknob([...args, '--snapshot', dump]);
  const refused = { status: 1, stderr: expect.stringContaining('has no etc') as string };
  expect(await on('check')).toMatchObject(refused);
  expect(await sysknob(['check', '--snapshots', dirname(dump)])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no snapshot has boot files'),
  });
  expect(await on('list', '--persisted')).toMatchObject(refused);
  const { stdout } = await on('explain', 'vm.swappiness');
  expect(stdout).toMatch(/Value +60/);
  expect(stdout).not.toContain('At boot');
});

it('keeps the interface in a suggestion, though it is yet to come', async () => {
  const { stderr } = await exampleMachine().run([
    'set',
    '--persist-only',
    'net.ipv4.conf.wg0.rp_filtr=1',
  ]);
  expect(stderr).toContain('did you mean net.ipv4.conf.wg0.rp_filter?');
});

describe('reset', () => {
  const tuned = () =>
    exampleMachine({
      [OWN]: '# ours\nvm.swappiness = 10\nvm.dirty_bytes = 268435456\nvm.min_free_kbytes = 99999\n',
      'usr/lib/sysctl.d/50-vendor.conf': 'vm.swappiness = 30\n',
    });

  it("goes back to another file's value, or else to stock, now and at boot", async () => {
    const { run, value, text } = tuned();
    await run(['load', '--system']);
    expect((await run(['reset', 'vm.swappiness', 'vm/dirty_bytes'])).status).toBe(0);
    expect(['vm.swappiness', 'vm.dirty_bytes', 'vm.dirty_ratio'].map(value)).toEqual([
      '30',
      '0',
      '20',
    ]);
    expect(text(OWN)).toBe('# ours\nvm.min_free_kbytes = 99999\n');
  });

  it('changes nothing in a dry run', async () => {
    const { json, value, text } = tuned();
    const { results, removed } = (await json(['reset', 'vm.swappiness', '--dry-run'])).json;
    expect([results, removed]).toMatchObject([[{ current: '30' }], [{ line: 2 }]]);
    expect([value('vm.swappiness'), text(OWN)]).toEqual([
      '60',
      expect.stringContaining('swappiness'),
    ]);
  });

  it.each([
    ['vm.min_free_kbytes', 'depends on the machine'],
    ['vm.swapiness', 'did you mean vm.swappiness'],
    ['vm', 'section'],
  ])('fails for %s, and says why', async (key, cause) => {
    const { stderr, status } = await tuned().run(['reset', key]);
    expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
  });
});

it('explain takes several keys, and goes on after an unknown one', async () => {
  const { json, status, stderr } = await exampleMachine().json([
    'explain',
    'vm.swappiness',
    'vm.nope',
    'kernel.sysrq',
  ]);
  expect(json.map(({ key }: { key: string }) => key)).toEqual(['vm.swappiness', 'kernel.sysrq']);
  expect([status, stderr]).toEqual([1, expect.stringContaining('vm.nope')]);
});

describe('search', () => {
  it.each([
    ['too many open files', ['fs.file-max', 'fs.inotify.max_user_instances']],
    [
      'neighbour table overflow',
      ['net.ipv4.neigh.default.gc_thresh3', 'net.ipv6.neigh.default.gc_thresh3'],
    ],
    [
      '[12.5] nf_conntrack: nf_conntrack: table full, dropping packet',
      ['net.netfilter.nf_conntrack_max'],
    ],
  ])('finds the keys behind "%s"', (message, keys) => {
    expect(searchKeys(message).map(({ key }) => key)).toEqual(expect.arrayContaining(keys));
  });

  it('is a command', async () => {
    const { stdout } = await sysknob(['search', 'too', 'many', 'open', 'files']);
    expect(stdout).toMatch(/^fs.file-max .*Seen as "Too many open files in system"$/m);
  });
});

describe('on a terminal of 80 columns', () => {
  needsPrograms('script');

  const show = async (call: string) => {
    const command = `stty cols 80; "$BIN" ${call} --snapshot examples/snapshot`;
    const { stdout } = await run('script', ['-qec', command, '/dev/null'], {
      env: { BIN, NO_COLOR: '1' },
    });
    return stdout.replaceAll('\r', '');
  };

  it('a finding shows its line, with the fault underlined', async () => {
    expect(await show('check examples/mistakes.conf')).toMatch(
      /\d \| net.ipv4.ip_default_ttl = on\n {6}\| {27}\^\^\n/,
    );
  });

  it('a line of standard input is shown too', async () => {
    expect(await show('check - <examples/mistakes.conf')).toContain(
      '| net.ipv4.ip_default_ttl = on',
    );
  });

  it.each([
    'check examples/mistakes.conf',
    'explain net.ipv4.conf.all.rp_filter',
    'audit network -v',
  ])('no line of %s is too long', async (call) => {
    const lines = (await show(call)).split('\n');
    expect(lines.length).toBeGreaterThan(5);
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
  });
});

it('wrapping keeps words whole, and does not count colours', () => {
  expect(wrap(`\x1b[1mone\x1b[0m two three ${'x'.repeat(40)}`, 13, 2)).toBe(
    `\x1b[1mone\x1b[0m two three\n    ${'x'.repeat(40)}`,
  );
});

it('the help groups the commands by job', async () => {
  expect((await sysknob(['--help'])).stdout).toMatch(
    /\nCHANGE\n {2}set .*\n {2}load .*\n {2}reset /,
  );
});
