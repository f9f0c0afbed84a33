import { expect, it } from 'vitest';
import { EXECUTABLE } from '../support/build.js';
import { bootOnce, describeGuest, quote } from '../support/guest.js';

const PROGRAM = '/opt/a b%h${HOME}/program';
const TOOL = `/opt/a b%h\${HOME}/it's "$USER"\\n`;
/** Installs the unit, with paths that need every kind of quoting. */
const INSTALL = EXECUTABLE
  ? `ln -s ${quote(EXECUTABLE)} ${quote(PROGRAM)}
    sysknob boot install --live --tool ${quote(PROGRAM)}`
  : `ln -s "$(command -v node)" ${quote(PROGRAM)}
    ln -s "$PWD/bin/run.js" ${quote(TOOL)}
    sysknob boot install --live --node ${quote(PROGRAM)} --tool ${quote(TOOL)}`;
const JOURNAL = 'journalctl --sync; journalctl -b -t sysknob -o cat';

describeGuest('boot, with systemd as process 1', () => {
  const { step } = bootOnce(
    {
      values:
        'cd /proc/sys; cat vm/swappiness vm/vfs_cache_pressure net/netfilter/nf_conntrack_max',
      credential: 'cat /proc/sys/vm/page-cluster',
      journal: JOURNAL,
      failed: 'systemctl is-active sysinit.target >&2; sysknob boot status --live --json',
      repair: `rm /etc/sysctl.d/10-bad.conf
        systemctl restart systemd-sysctl
        while systemctl list-jobs | grep -q sysknob; do sleep 1; done
        cat /proc/sys/vm/vfs_cache_pressure
        sysknob boot status --live`,
      drift: 'echo 8 >/proc/sys/vm/swappiness; sysknob boot status --live',
      remove: 'sysknob boot remove --live >&2; systemctl show sysknob -P LoadState -P ActiveState',
      again:
        'sysknob boot install --live >&2; systemctl is-enabled sysknob; sysknob boot status --live',
    },
    {
      init: 'systemd',
      files: {
        // Under emulation on a busy host, Node can be slow to start.
        '/etc/systemd/system/sysknob.service.d/slow.conf': '[Service]\nTimeoutSec=5min\n',
        '/etc/modules-load.d/conntrack.conf': 'nf_conntrack\n',
        '/etc/sysctl.d/10-bad.conf': '# a slip\nnet.ipv4.ip_default_ttl = on\n',
        '/etc/sysctl.d/20-pressure.conf': 'vm.vfs_cache_pressure = 50\n',
        // systemd-sysctl does not read this file, so its values prove that the unit ran, and later.
        '/etc/sysctl.conf': 'vm.vfs_cache_pressure = 77\nnet.netfilter.nf_conntrack_max = 12345\n',
        '/etc/sysctl.d/30-cluster.conf': 'vm.page-cluster = 1\n',
        '/etc/credstore/sysctl.extra': 'vm.page-cluster = 2\n',
        '/etc/systemd/system.conf.d/env.conf':
          '[Manager]\nDefaultEnvironment=SYSKNOB_SNAPSHOT=/nowhere NODE_OPTIONS=--bad BUN_OPTIONS=--preload=/nowhere\n',
      },
      setup: `rm -f /etc/sysctl.d/99-sysctl.conf
        mkdir -p "$(dirname ${quote(PROGRAM)})" /etc/sysknob /etc/systemd/system/guest.service.d
        sysknob set --live --persist-only --file /etc/sysctl.conf vm.swappiness=7
        ${INSTALL}
        echo '{ "snapshot": "/nowhere", "loader": "systemd" }' >/etc/sysknob/config.json
        printf '[Service]\\nUnsetEnvironment=NODE_OPTIONS BUN_OPTIONS\\n' >/etc/systemd/system/guest.service.d/env.conf`,
    },
  );

  it('puts persisted values in force, whatever the settings and the environment say', () => {
    expect(step('values').stdout).toBe('7\n77\n12345\n');
  });

  it("leaves systemd's credential the last word", () => {
    expect(step('credential').stdout).toBe('2\n');
  });

  it('reports to the journal, a bad line with its place', () => {
    expect(step('journal').stdout).toContain('vm.swappiness = 7');
    expect(step('journal').stdout).toContain(
      '/etc/sysctl.d/10-bad.conf:2: net.ipv4.ip_default_ttl: bad value',
    );
  });

  it('lets the boot go on after a bad line, and says how the run ended', () => {
    const { stdout, stderr, status } = step('failed');
    expect([stderr.split('\n')[0], status]).toEqual(['active', 1]);
    expect(JSON.parse(stdout)).toMatchObject({
      enabled: true,
      lastRun: { outcome: 'failed', exitStatus: 1 },
    });
  });

  it('runs again when systemd-sysctl is restarted, though it had failed', () => {
    expect(step('repair').stdout).toMatch(
      /^77\nUnit +enabled.*\nLast run +succeeded on .*\nDrift +none\n$/,
    );
    expect(step('repair').status).toBe(0);
  });

  it('shows drift', () => {
    expect(step('drift').stdout).toContain('-vm.swappiness = 7\n+vm.swappiness = 8\n');
    expect(step('drift').status).toBe(1);
  });

  it('leaves nothing behind, and can be installed again', () => {
    expect(step('remove').stdout).toBe('not-found\ninactive\n');
    expect(step('again').stdout).toMatch(/^enabled\n.*\nLast run +none since this boot\n/);
  });
});
