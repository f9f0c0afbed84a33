import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bootOnce, describeGuest, runInGuest } from '../support/guest.js';

describeGuest('the throwaway kernel', () => {
  const marker = `sysknob-guest-marker-${process.pid}`;
  const { step, guest } = bootOnce(
    {
      streams: 'uname -r; echo oops >&2; exit 3',
      files: `cat '/etc/a b.conf'; touch /etc/${marker} /tmp/${marker} ${marker} && echo kept >$OUT/note`,
      network: 'ls /sys/class/net',
      modules: 'modprobe sctp && sysctl -w net.ipv4.tcp_congestion_control=bbr',
      reboot: 'echo before; echo b >/proc/sysrq-trigger; sleep 60',
      after: 'true',
    },
    { files: { '/etc/a b.conf': 'given\n' } },
  );

  it('reports the streams and status of each step', () => {
    expect(step('streams')).toEqual({
      stdout: `${guest().release}\n`,
      stderr: 'oops\n',
      status: 3,
    });
  });

  it('changes no file of the host outside $OUT', () => {
    expect(step('files')).toEqual({ stdout: 'given\n', stderr: '', status: 0 });
    expect([`/etc/${marker}`, `/tmp/${marker}`, marker].filter(existsSync)).toEqual([]);
    expect(readFileSync(join(guest().out, 'note'), 'utf8')).toBe('kept\n');
  });

  it('has no network', () => {
    expect(step('network').stdout).toBe('lo\n');
  });

  it('loads modules, by hand and on demand', () => {
    expect(step('modules')).toMatchObject({ stderr: '', status: 0 });
  });

  it('notices a reboot, and keeps what came before it', () => {
    expect(guest()).toMatchObject({ stopped: true, timedOut: false, status: null });
    expect(step('reboot')).toMatchObject({ stdout: 'before\n', status: null });
    expect(() => step('after')).toThrow('never reached');
  });

  it('boots with systemd, which applies sysctl.d', async () => {
    const result = await runInGuest('cat /proc/1/comm /proc/sys/vm/swappiness', {
      init: 'systemd',
      files: { '/etc/sysctl.d/zz-test.conf': 'vm.swappiness = 7\n' },
    });
    expect(result).toMatchObject({ output: 'systemd\n7\n', status: 0 });
  });
});
