import { describe, expect, it } from 'vitest';
import { OverlayBackend } from '../../src/backends/overlay.js';
import { parseConfig } from '../../src/conf/config.js';
import { keyToPath, pathToKey } from '../../src/kernel/key.js';
import { type LoadOptions, loadConfig } from '../../src/sysctl/load.js';
import { tempDir } from '../support/files.js';
import { readFileSync } from 'node:fs';
import { inSandbox, needsSandbox } from '../support/sandbox.js';

/** A kernel that stores whatever `effects` makes of a write, and logs what it is asked. */
function kernelWith(
  keys: Record<string, string>,
  effects: (key: string, value: string) => object = () => ({}),
) {
  const memory = new OverlayBackend();
  const store = (values: object) =>
    Object.entries(values).forEach(([key, value]) => memory.place(keyToPath(key), `${value}\n`));
  store(keys);
  const log: string[] = [];
  const backend = {
    name: 'test',
    machine: () => memory.machine(),
    list: (path: string) => memory.list(path),
    stat: (path: string) => memory.stat(path),
    readLink: () => undefined,
    edit: () => Promise.resolve(),
    read(path: string) {
      log.push(`read ${pathToKey(path)}`);
      return memory.read(path);
    },
    async write(path: string, text: string) {
      log.push(`write ${pathToKey(path)}`);
      await memory.write(path, text);
      store(effects(pathToKey(path), text.trim()));
    },
  };
  return {
    log,
    value: (key: string) => memory.read(keyToPath(key)).slice(0, -1),
    load: (raw: string, options: LoadOptions = {}) =>
      loadConfig(backend, parseConfig({ file: 'f', raw }), options),
  };
}

describe('reading', () => {
  const mtus = Object.fromEntries(['a', 'b', 'c'].map((n) => [`net.ipv6.conf.${n}.mtu`, '1500']));
  const reads = (log: string[]) => log.filter((entry) => entry.startsWith('read'));

  it('reads one interface back for a glob, whatever the value', async () => {
    const { load, log } = kernelWith(mtus);
    await load('net.ipv6.conf.*.mtu = 1400', { brief: true });
    expect(reads(log)).toEqual(['read net.ipv6.conf.a.mtu']);
  });

  it('reads every interface back if the kernel stores something else', async () => {
    const { load } = kernelWith(mtus, (key) => ({ [key]: '2' }));
    const { results } = await load('net.ipv6.conf.*.tag = 1\nnet.ipv6.conf.*.mtu = 1400', {
      brief: true,
    });
    expect(results.map(({ current }) => current)).toEqual(['2', '2', '2']);
  });

  it('gives every value to a report that shows them', async () => {
    const { results } = await kernelWith(mtus).load('net.ipv6.conf.*.mtu = 1400');
    expect(results).toMatchObject(Array(3).fill({ previous: '1500', current: '1400' }));
  });

  it.each([{ brief: true }, {}, { atomic: true }])(
    'never reads a key that reading rewrites while writes are to come, with %j',
    async (options) => {
      const keys = {
        'kernel.soft_watchdog': '0',
        'kernel.watchdog': '0',
        'kernel.nmi_watchdog': '0',
      };
      const { load, log } = kernelWith(keys);
      await load('kernel.soft_watchdog = 1\nkernel.watchdog = 1', options);
      const between = log.slice(
        log.indexOf('write kernel.soft_watchdog'),
        log.indexOf('write kernel.watchdog'),
      );
      expect(between).toContain('write kernel.soft_watchdog');
      expect(between).not.toContain('read kernel.soft_watchdog');
      expect(log).not.toContain('read kernel.nmi_watchdog');
    },
  );
});

describe('a side effect that the catalog does not know', () => {
  const KEYS = { 'abi.cause': '0', 'dev.effect': '5', 'dev.way_back': '5', 'vm.swappiness': '60' };
  const effects = (key: string, value: string) =>
    key !== 'abi.cause' ? {} : value === '1' ? { 'dev.effect': '6' } : { 'dev.way_back': '6' };

  it('is rolled back, and so is that of the way back', async () => {
    const { load, value } = kernelWith(KEYS, effects);
    const { rollback } = await load('abi.cause = 1\nvm.swappiness = 999', { atomic: true });
    expect(Object.keys(KEYS).map(value)).toEqual(Object.values(KEYS));
    expect(rollback).toEqual({
      compared: 4,
      unforeseen: ['dev.effect', 'dev.way_back'],
      unrestored: [],
    });
  });

  it('is named if it cannot be rolled back', async () => {
    const { load } = kernelWith(KEYS, () => ({ 'dev.effect': '6' }));
    const { rollback } = await load('abi.cause = 1\nvm.swappiness = 999', { atomic: true });
    expect(rollback).toMatchObject({ unforeseen: [], unrestored: ['dev.effect'] });
  });

  it('is in the undo file', async () => {
    const undoFile = `${tempDir()}/undo`;
    await kernelWith(KEYS, effects).load('abi.cause = 1', { undoFile });
    expect(readFileSync(undoFile, 'utf8')).toMatch(/\nabi.cause = 0\ndev.effect = 5\n$/);
  });
});

describe('an undo file', () => {
  it.each([' padded ', 'return\r', 'odd\u00a0space'])(
    'restores %j, and both commands say how',
    async (earlier) => {
      const undoFile = `${tempDir()}/undo`;
      const { load, value } = kernelWith({ 'kernel.core_pattern': earlier });
      const saving = await load('kernel.core_pattern = core', { undoFile });
      const loading = await load(readFileSync(undoFile, 'utf8'));
      expect([loading.ok, value('kernel.core_pattern')]).toEqual([true, earlier]);
      expect(saving.notices).toMatchObject([
        { message: expect.stringContaining('sysctl -p cannot') },
      ]);
      expect(loading.notices).toMatchObject([
        { line: 2, message: expect.stringContaining('comment') },
      ]);
    },
  );

  it('is the only file whose comments count', async () => {
    const { results } = await kernelWith({ 'kernel.core_pattern': 'core' }).load(
      '# kernel.core_pattern was " a"',
    );
    expect(results).toEqual([]);
  });

  it('says beforehand what only a reboot restores', async () => {
    const { load } = kernelWith({ 'kernel.modules_disabled': '0' });
    const { notices } = await load('kernel.modules_disabled = 1', {
      undoFile: `${tempDir()}/undo`,
    });
    expect(notices).toMatchObject([{ message: expect.stringMatching(/modules_disabled.*reboot/) }]);
  });
});

describe('a rollback on a real kernel', () => {
  needsSandbox('sysctl');

  it('leaves every key as it was, on kernels with force_forwarding too', async () => {
    const { stdout, stderr } = await inSandbox(
      `sysctl -qe net.ipv6.conf.lo.force_forwarding=1; before=$(sysctl net.ipv6.conf)
      sysknob set -q --atomic net.ipv6.conf.all.forwarding=0 net.ipv4.ip_default_ttl=999
      echo $?; diff <(echo "$before") <(sysctl net.ipv6.conf)`,
    );
    expect(stdout).toBe('1\n');
    expect(stderr).toMatch(/compared \d{3,} settings, and each is as it was\n$/);
  });

  it('does not take a restored value for what the kernel stored', async () => {
    const { stderr } = await inSandbox(
      `sysctl -q net.ipv4.conf.default.rp_filter=0; sysknob load -q --atomic -`,
      {
        input:
          'net.ipv4.conf.default.rp_filter = 1\nnet.ipv4.conf.lo.rp_filter = 1\nnet.ipv4.ip_default_ttl = 999\n',
      },
    );
    expect(stderr).toContain('rolled back');
    expect(stderr).not.toContain('stored');
  });
});
