import { describe, expect, it } from 'vitest';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { check } from '../../src/check/check.js';
import { CONNTRACK, conntrack, SYSTEMD, tuned, ufw, WANTS } from '../support/boot.js';
import type { Files } from '../support/files.js';
import { host, located } from './support.js';

const LOCAL = 'etc/sysctl.d/60-local.conf';

async function checkBoot(files: Files) {
  const root = host(files, { [CONNTRACK]: '65536', 'vm.drop_caches': '' });
  const findings = await check(new SnapshotBackend(root), { disableRules: ['no-effect'] });
  return { findings, lines: located(findings, root) };
}

describe('check, with every writer of the boot', () => {
  const swappiness = { [LOCAL]: 'vm.swappiness = 10' };
  const overridden = [`${LOCAL}:1 warning overridden`];
  const late = { ...conntrack(), [LOCAL]: `${CONNTRACK} = 500000` };

  // prettier-ignore
  it.each<[string, Files, string[], string?]>([
    ['ufw', { ...swappiness, ...ufw('vm/swappiness=30') }, overridden, '/etc/ufw/sysctl.conf:1 (applied by ufw)'],
    ['ufw, with the same value', { ...swappiness, ...ufw('vm/swappiness=10') }, []],
    ['ufw, switched off', { ...swappiness, ...ufw('vm/swappiness=30'), 'etc/ufw/ufw.conf': 'ENABLED=no' }, []],
    ['ufw, not enabled in systemd', { ...swappiness, ...ufw('vm/swappiness=30'), ...SYSTEMD, [`${WANTS}/cron.service`]: { link: '/x' } }, []],
    ['a side effect of ufw', { [LOCAL]: 'vm.dirty_ratio = 5', ...ufw('vm/dirty_bytes=100000000') }, [`${LOCAL}:1 warning coupled-keys`], 'ufw'],
    ['TuneD, which applies the files again', { ...swappiness, ...tuned('[sysctl]\nvm.swappiness=30') }, []],
    ['TuneD, which does not', { ...swappiness, ...tuned('[sysctl]\nvm.swappiness=30', 'reapply_sysctl = 0') }, overridden, 'applied by TuneD'],
    ['TuneD, which cannot read slashes', { [LOCAL]: 'vm/swappiness = 10', ...tuned('[sysctl]\nvm.swappiness=30') }, overridden, 'with dots'],
    ['an older TuneD, which can', { [LOCAL]: 'vm/swappiness = 10', ...tuned('[sysctl]\nvm.swappiness=30'),
      'usr/lib/python3.9/site-packages/tuned/version.py': 'TUNED_VERSION_MAJOR = 2\nTUNED_VERSION_MINOR = 20\n' }, []],
    ["TuneD's [vm] after its [sysctl]", { [LOCAL]: 'vm.dirty_ratio = 5', ...tuned('[sysctl]\n[vm]\ndirty_ratio=40') }, overridden],
    ["the administrator's own profile", { ...swappiness, ...tuned(''), 'etc/tuned/fast/tuned.conf': '[sysctl]\nvm.swappiness=30\nvm.*=1' },
      ['etc/tuned/fast/tuned.conf:2 warning overridden', 'etc/tuned/fast/tuned.conf:3 error syntax'], 'TuneD after its profile'],
    ['what only TuneD can evaluate', { ...tuned('[sysctl]\nvm.swappiness=${f:a}'), 'etc/tuned/fast/tuned.conf': '[main]\ninclude=fast\n[sysctl]\nvm.dirty_ratio=${f:b}' },
      ['etc/tuned/fast/tuned.conf:4 note not-evaluated']],
    ['a profile that the target does not show', { ...swappiness, 'etc/tuned/active_profile': 'gone' }, []],
    ['the command line', { ...swappiness, 'proc/cmdline': 'ro sysctl.vm/swappiness=5 sysctl.vm.swapiness=1 -- sysctl.no=1' },
      ['proc/cmdline:1 error unknown-key', 'proc/cmdline:1 warning overridden']],
    ['a credential', { ...swappiness, ...SYSTEMD, 'etc/credstore/sysctl.extra': 'vm.swappiness=30' }, overridden, 'sysctl.extra:1'],
    ['a credential without systemd', { ...swappiness, 'etc/credstore/sysctl.extra': 'vm.swappiness=30' }, []],
    ["udev's glob over default", { ...SYSTEMD, 'usr/lib/sysctl.d/50-default.conf': 'net.ipv4.conf.*.rp_filter = 2\n-net.ipv4.conf.all.rp_filter', [LOCAL]: 'net.ipv4.conf.default.rp_filter = 1' },
      overridden, 'on every new interface'],
    ['the same, with the glob set too', { ...SYSTEMD, 'usr/lib/sysctl.d/50-default.conf': 'net.ipv4.conf.*.rp_filter = 2\n-net.ipv4.conf.all.rp_filter', [LOCAL]: 'net.ipv4.conf.default.rp_filter = 1\nnet.ipv4.conf.*.rp_filter = 1' }, []],
    ['an interface to come', { ...SYSTEMD, [LOCAL]: 'net.ipv4.conf.wg0.rp_filter = 1' }, [`${LOCAL}:1 note missing-interface`], 'udev will apply'],
    ['sysctl.conf, where systemd is detected', { ...SYSTEMD, 'etc/sysctl.conf': 'vm.swappiness = 1' }, ['etc/sysctl.conf:1 warning never-read']],
    ['sysctl.conf, which TuneD reads', { ...SYSTEMD, 'etc/sysctl.conf': 'vm.swappiness = 1', ...tuned('[sysctl]') }, []],
    ["a distribution's own files in /etc", { 'etc/sysctl.d/10-zeropage.conf': 'vm.swappiness = 1\nvm.nope = 1', [LOCAL]: 'vm.swappiness = 2' },
      ['etc/sysctl.d/10-zeropage.conf:2 note unknown-key']],
    ['a late module', late, [`${LOCAL}:1 warning late-module`], '/etc/modules-load.d/nf_conntrack.conf'],
    ['a listed module', { ...late, 'usr/lib/modules-load.d/a.conf': '# a\r\nnf-conntrack\r\n' }, []],
    ['a masked list', { ...late, 'usr/lib/modules-load.d/a.conf': 'nf_conntrack', 'etc/modules-load.d/a.conf': { link: '/dev/null' } }, [`${LOCAL}:1 warning late-module`]],
    ['a module that a listed one brings', { ...late, 'etc/modules': 'xt_nat arg=1' }, []],
    ['a module on the command line', { ...late, 'proc/cmdline': 'modules_load=loop,nf_nat' }, []],
    ['a module that is built in, or an older snapshot', { [LOCAL]: late[LOCAL] }, []],
    ["a module with udev's rule", { ...late, 'etc/udev/rules.d/a.rules': 'SUBSYSTEM=="module", KERNEL=="nf_c*", \\\n RUN+="/sbin/sysctl --system"' }, []],
    ["a module with modprobe's rule", { ...late, 'lib/modprobe.d/a.conf': 'install nf_conntrack modprobe -i nf_conntrack && sysctl --system' }, []],
    ['a late module that TuneD makes up for', { ...late, ...tuned('[sysctl]') }, []],
  ])('%s', async (_, files, expected, words = '') => {
    const { lines, findings } = await checkBoot(files);
    expect(lines).toEqual(expected);
    expect(findings.map(({ message }) => message).join()).toContain(words);
  });

  it('warns of a write-only key under systemd alone', async () => {
    const files = { [LOCAL]: 'vm.drop_caches = 3', 'proc/sys/vm/drop_caches': '' };
    expect((await checkBoot({ ...files, ...SYSTEMD })).lines).toContain(
      `${LOCAL}:1 warning read-only`,
    );
    expect((await checkBoot(files)).lines.join()).not.toContain('read-only');
  });

  it('never offers to edit the command line', async () => {
    const { findings } = await checkBoot({ 'proc/cmdline': 'sysctl.vm.Swappiness=5' });
    expect(findings).toMatchObject([{ rule: 'unknown-key', fixable: false }]);
  });
});

it('offers no rewritten kernel command line, and does not fix one', async () => {
  const { findings } = await checkBoot({
    'proc/cmdline': 'sysctl.vm.dirty_ratio=5 sysctl.VM.swappiness=1',
  });
  expect(findings).toMatchObject([{ rule: 'unknown-key', correction: null, fixable: false }]);
});

it("beats a vendor's glob on the interfaces that come later too", async () => {
  const vendor = {
    ...SYSTEMD,
    'usr/lib/sysctl.d/50-default.conf':
      'net.ipv4.conf.*.rp_filter = 2\n-net.ipv4.conf.all.rp_filter',
  };
  const checkWith = (text: string) =>
    check(new SnapshotBackend(host({ ...vendor, [LOCAL]: text })));
  const [finding] = await checkWith('net.ipv4.conf.all.rp_filter = 1');
  expect(finding!.rule).toBe('no-effect');
  expect(await checkWith(finding!.correction!)).toEqual([]);
});
