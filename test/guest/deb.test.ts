import { expect, it } from 'vitest';
import { bootOnce, describeGuest } from '../support/guest.js';
import { packageOnce } from '../support/release.js';

const TRACES = `find /etc/systemd /usr/bin /usr/share/{bash-completion,fish,lintian/overrides,man/man1,zsh/vendor-completions} \\
  -name '*sysknob*'; ls -d /usr/share/doc/sysknob`;

describeGuest('the Debian package, on a machine without Node', () => {
  const release = packageOnce('linux-x64');
  const { step } = bootOnce(
    {
      installed: 'cat /run/units-after-install; type -P sysknob node',
      booted: 'cat /proc/sys/vm/swappiness; sysknob boot status',
      limit: `yes vm.swappiness=10 | head -n 1000000 >/run/long.conf
        cd /sys/fs/cgroup; echo +memory >cgroup.subtree_control; mkdir small
        echo 256M >small/memory.max; echo $$ >small/cgroup.procs
        sysknob load /run/long.conf
        echo $?; cat /proc/sys/vm/swappiness`,
      upgrade: '/var/lib/dpkg/info/sysknob.prerm upgrade 99; systemctl is-enabled sysknob',
      remove: `dpkg -r sysknob >&2; echo $?; systemctl show sysknob -P LoadState; ${TRACES}`,
    },
    {
      init: 'systemd',
      timeout: 18 * 60_000,
      files: {
        '/usr/local/lib/systemd/system/sysknob.service.d/slow.conf': '[Service]\nTimeoutSec=5min\n',
        // systemd-sysctl does not read this file, so its value proves that the unit ran.
        '/etc/sysctl.conf': 'vm.swappiness = 7\n',
      },
      // The host's whole package database would take minutes to read.
      setup: `rm -f /run/bin/sysknob $(type -aP node) /etc/sysctl.d/99-sysctl.conf
        libc=$(dpkg --status libc6:amd64)
        mount -t tmpfs dpkg /var/lib/dpkg
        mkdir /var/lib/dpkg/{info,updates}
        echo "$libc" >/var/lib/dpkg/status
        dpkg -i ${release}/*.deb
        find /etc/systemd -name '*sysknob*' >/run/units-after-install
        sysknob boot install`,
    },
  );

  it('enables nothing by itself', () => {
    expect(step('installed').stdout).toBe('/usr/bin/sysknob\n');
  });

  it('loads the settings at boot', () => {
    expect(step('booted').stdout).toMatch(/^7\nUnit +enabled.*\nLast run +succeeded/);
    expect(step('booted')).toMatchObject({ status: 0, stderr: '' });
  });

  it('refuses a file that would not fit its control group, before it writes', () => {
    expect(step('limit')).toMatchObject({
      stdout: '1\n7\n',
      stderr: expect.stringMatching(
        /too many lines for the memory limit of \d{3} MiB; split it\n$/,
      ),
    });
  });

  it('keeps the unit through an upgrade', () => {
    expect(step('upgrade').stdout).toBe('enabled\n');
  });

  it('takes the unit with it, and leaves nothing behind', () => {
    expect(step('remove').stdout, step('remove').stderr).toBe('0\nnot-found\n');
  });
});
