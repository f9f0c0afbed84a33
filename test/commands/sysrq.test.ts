/** Keys are only ever sent to a snapshot here. `test/guest/process.test.ts` sends them to a kernel. */
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { BIN, run, sysknob, sysknobJson } from '../support/cli.js';
import { type Files, tempSnapshot } from '../support/files.js';
import { needsLinux, needsPrograms } from '../support/needs.js';

function machine({ mask = '176', release = '6.1.0', files = {} as Files } = {}) {
  const directory = tempSnapshot({ 'kernel.sysrq': mask, 'kernel.osrelease': release }, files);
  const read = (path: string) =>
    existsSync(`${directory}/${path}`) ? readFileSync(`${directory}/${path}`, 'utf8') : undefined;
  const call = (words = '') => [
    'sysrq',
    '--snapshot',
    directory,
    ...words.split(' ').filter(Boolean),
  ];
  return { directory, read, call, recorded: () => read('proc/sysrq-trigger') };
}

describe('the list of keys', () => {
  it.each([
    ['176', 'bhosu'],
    ['0', ''],
    ['69', 'efhijkr'],
    ['1', '0123456789bcdefghijklmnopqrstuvwz'],
  ])('says what the keyboard may use at %s', async (mask, keys) => {
    const { json } = await sysknobJson(machine({ mask }).call());
    expect(
      json.keys
        .flatMap((k: { key: string; keyboard: boolean }) => (k.keyboard ? k.key : []))
        .join(''),
    ).toBe(keys);
  });

  it('decodes the mask', async () => {
    const { stdout } = await sysknob(machine().call());
    expect(stdout).toContain(
      'kernel.sysrq = 176: the keyboard may use sync (16), remount (32), reboot (128)',
    );
    expect(stdout).toMatch(/^b +reboot +reboot +yes +reboots +reboot at once/m);
  });

  it("follows the target's release", async () => {
    const old = machine({ release: '2.6.18-8.el5' });
    expect((await sysknob(old.call('l'))).stderr).toContain('init included');
    expect((await sysknob(old.call('thaw'))).stderr).toContain('came with Linux 2.6.30');
    expect(await sysknob(machine().call('l'))).toMatchObject({ status: 0 });
  });

  it.each([
    ['kernel.panic', /has no SysRq: .* CONFIG_MAGIC_SYSRQ/],
    ['vm.swappiness', /not captured, or .* CONFIG_MAGIC_SYSRQ/],
  ])('explains the lack of SysRq in a snapshot of %s', async (key, message) => {
    const directory = tempSnapshot({ [key]: '60' });
    expect(await sysknob(['sysrq', 's', '--snapshot', directory])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });
});

describe('the mask', () => {
  it.each([
    ['--enable sync,reboot', '144'],
    ['--enable Sync,unmount,sync', '48'],
    ['--enable sync,all', '1'],
    ['--disable', '0'],
    ['--disable --dry-run', '176'],
    ['--enable sync,rebot', '176'],
    ['--enable 8', '8'],
    ['--enable 438', '438'],
    ['--enable 0x30', '48'],
    ['--enable 0', '0'],
    ['--enable 512', '176'],
    ['--enable 010', '176'],
  ])('after %s is %s', async (words, mask) => {
    const { call, read } = machine();
    await sysknob(call(words));
    expect(read('proc/sys/kernel/sysrq')).toBe(`${mask}\n`);
  });

  it('is persisted and reported as by set', async () => {
    const [a, b] = [machine(), machine()];
    const { json } = await sysknobJson(a.call('--enable sync --persist'));
    const set = await sysknobJson([
      'set',
      'kernel.sysrq=16',
      '--persist',
      '--snapshot',
      b.directory,
    ]);
    expect(JSON.stringify(json).replaceAll(a.directory, b.directory)).toBe(
      JSON.stringify(set.json),
    );
    expect(a.read('etc/sysctl.d/99-sysknob.conf')).toContain('kernel.sysrq = 16\n');
  });
});

describe('triggering', () => {
  it('records keys in order, whatever the mask, even if the file was missing', async () => {
    const { call, recorded } = machine({ mask: '0' });
    expect((await sysknobJson(call('memory 7'))).json).toMatchObject({
      ok: true,
      results: [{ key: 'm', status: 'recorded' }, { key: '7' }],
    });
    await sysknob(call('s unmount REBOOT --yes'));
    expect(recorded()).toBe('m\n7\ns\nu\nb\n');
  });

  it('needs no confirmation for a dry run, and records nothing', async () => {
    const { call, recorded } = machine();
    expect(await sysknob(call('s u b --dry-run'))).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('nothing was triggered'),
    });
    expect(recorded()).toBeUndefined();
  });

  it.each([
    ...Array.from('bcefikou', (key) => [`s ${key}`, 'confirm with --yes']),
    ['m u s', 'confirm with --yes'],
    ['r e i s u b --yes', 'e (terminate) would kill sysknob before it reached i s u b'],
    ['s b m --yes', 'b (reboot) would kill sysknob'],
    ['s rebot --yes', 'did you mean reboot?'],
    ['sub --yes', 'one by one: s u b'],
    ['REISUB --yes', 'without e and i, which would kill sysknob: r s u b'],
    ['s B --yes', 'did you mean b?'],
    ['s --disable', 'either keys or a mask'],
    ['s --persist', '--persist needs'],
  ])('refuses %s before the first key', async (words, message) => {
    const { call, recorded } = machine();
    expect(await sysknob(call(words))).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
    expect(recorded()).toBeUndefined();
  });
});

describe('on a terminal', () => {
  needsLinux();
  needsPrograms('script');

  it.each([
    ['y\n', 0, 's\nb\n'],
    ['\n', 1, undefined],
    ['\x04', 1, undefined],
  ])('asks, and is answered %j', async (input, status, keys) => {
    const { directory, recorded } = machine();
    const env = { BIN, TARGET: directory };
    const outcome = await run(
      'script',
      ['-qec', '"$BIN" sysrq s b --snapshot "$TARGET"', '/dev/null'],
      { input, env },
    );
    expect(outcome).toMatchObject({ status, stdout: expect.stringContaining('Go ahead? [y/N]') });
    expect(recorded()).toBe(keys);
  });
});
