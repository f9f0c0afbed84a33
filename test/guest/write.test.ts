import { expect, it } from 'vitest';
import { bootOnce, describeGuest } from '../support/guest.js';

const STATE =
  "sysctl vm kernel net fs 2>/dev/null | grep -Ev '^(fs\\..*(state|nr) |kernel\\.(random|ns_last|perf_event_max_s))'";

const TANGLE = `kernel.kexec_load_disabled = 1
vm.dirty_bytes = 100000000
vm.overcommit_kbytes = 10000000
kernel.printk = 3 3
kernel.hostname = other
fs.pipe-max-size = 100000
net.ipv4.ip_forward = 1
kernel.sem = 250 x
`;

/** Switches the watchdog off, loses its parts' own settings by reading them, and runs a command. */
const withWatchdogOff = (command: string) =>
  `echo 0 >/proc/sys/kernel/watchdog; sysctl -ar watchdog >/dev/null; { ${command}; } >/dev/null
  sysctl -n kernel.soft_watchdog kernel.watchdog`;

const WATCHDOG_COMMANDS = [
  'sysctl -p /run/watchdog.conf',
  'sysknob load /run/watchdog.conf',
  'sysknob load --json --atomic /run/watchdog.conf',
  'sysknob set -q --persist kernel.soft_watchdog=1; sysknob set --atomic kernel.watchdog=1',
];

describeGuest('machine-wide writes', () => {
  const { step } = bootOnce(
    {
      atomic: `${STATE} > /run/before; sysknob load --atomic /run/tangle.conf; echo $?; ${STATE} | diff /run/before -`,
      undo: `sysknob load -q --undo-file /run/undo /run/tangle.conf; sysknob load -q /run/undo; echo $?; ${STATE} | diff /run/before - | grep '^>'`,
      persist:
        'sysknob set -q --persist vm.swappiness=7 && sysctl -q vm.swappiness=60 && sysctl -q --system; sysctl -n vm.swappiness',
      watchdog: WATCHDOG_COMMANDS.map(withWatchdogOff).join('\n'),
      rehearsed: `sysctl -qp /run/watchdog.conf; echo 0 >/proc/sys/kernel/watchdog
        cp /run/watchdog.conf /run/other.conf
        { sysknob check --strict /run/other.conf; sysknob check; sysknob check --fix /run/other.conf
          sysknob load --dry-run --json /run/other.conf; sysknob set --dry-run --atomic kernel.soft_watchdog=0; } >/dev/null
        echo 1 >/proc/sys/kernel/watchdog; sysctl -n kernel.soft_watchdog`,
      aside: `cp /run/watchdog.conf /etc/sysctl.d/; sysctl -qp /run/watchdog.conf; echo 0 >/proc/sys/kernel/watchdog
        echo 'vm.swappiness >= 0' >/run/policy.conf
        { sysknob audit /run/policy.conf; sysknob audit /run/policy.conf --format conf
          sysknob explain vm.swappiness; sysknob explain --kernel 6.12 vm.swappiness; } >/dev/null
        echo 1 >/proc/sys/kernel/watchdog; sysctl -n kernel.soft_watchdog
        rm /etc/sysctl.d/watchdog.conf; sysknob audit /run/watchdog.conf`,
      padded: `printf ' a\\r\\n' >/proc/sys/kernel/core_pattern
        sysknob set -q --undo-file /run/padded kernel.core_pattern=core && sysknob load -q /run/padded && cat /proc/sys/kernel/core_pattern`,
      unloaded: 'sysknob load /run/modules.conf',
      modprobe:
        'sysknob load -q --modprobe /run/modules.conf && sysctl -n net.bridge.bridge-nf-call-iptables net.ipv4.tcp_congestion_control',
    },
    {
      files: {
        '/run/tangle.conf': TANGLE,
        '/run/watchdog.conf': 'kernel.soft_watchdog = 1\nkernel.watchdog = 1\n',
        '/run/modules.conf':
          'net.bridge.bridge-nf-call-iptables = 0\nnet.ipv4.tcp_congestion_control = bbr\n',
      },
    },
  );

  it('rolls everything back', () => expect(step('atomic').stdout).toBe('1\n'));

  it('undoes all but the one-way switch', () =>
    expect(step('undo').stdout).toBe('0\n> kernel.kexec_load_disabled = 1\n'));

  it('ends as procps does on keys that reading rewrites', () =>
    expect(step('watchdog')).toMatchObject({
      stdout: '1\n1\n'.repeat(WATCHDOG_COMMANDS.length),
      stderr: '',
    }));

  it('leaves those keys alone in a check and in a dry run', () =>
    expect(step('rehearsed')).toMatchObject({ stdout: '1\n', stderr: '' }));

  it('leaves them alone when it rehearses the boot for another key, and can still audit them', () =>
    expect(step('aside')).toMatchObject({
      stdout: '1\nAudited live against /run/watchdog.conf: 2 pass.\n',
      stderr: '',
    }));

  it('restores outer spaces and a CR', () => expect(step('padded').stdout).toBe(' a\r\n'));

  it('persists in a file that procps reads', () => expect(step('persist').stdout).toBe('7\n'));

  it('names a missing module, and loads it when asked', () => {
    expect(step('unloaded').stderr).toContain('needs the module br_netfilter');
    expect(step('modprobe')).toEqual({ status: 0, stdout: '0\nbbr\n', stderr: '' });
  });
});
