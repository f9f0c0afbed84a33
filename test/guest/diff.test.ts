import { expect, it } from 'vitest';
import { bootOnce, describeGuest } from '../support/guest.js';

/** Values that the kernel rounds, spreads, or takes only in a certain order. */
const TUNING = `vm.swappiness = 0x10
vm.dirty_bytes = 100000000
vm.overcommit_kbytes = 1000
fs.pipe-max-size = 100000
kernel.sem = 250 32000 100 128
kernel.core_pattern = |/bin/x %p;a #b
net.ipv4.conf.all.accept_redirects = 1
net.ipv4.ip_forward = 1
net.ipv4.conf.*.rp_filter = 2
net.ipv4.ip_local_port_range = 40000 50000
net.ipv4.ip_unprivileged_port_start = 39000
net.ipv4.ip_local_reserved_ports = 8080,8081,22
net.ipv4.neigh.lo.locktime = 99
net.ipv4.neigh.lo.base_reachable_time_ms = 1001
net.ipv4.tcp_rmem = 8192
`;

describeGuest('diff on a whole kernel', () => {
  const { step } = bootOnce(
    {
      dump: 'sysctl -a >/run/stock 2>&1; sysknob diff /run/stock live',
      drift: 'sysknob diff --system --live',
      loaded:
        'sysknob load --system --live -q; sysctl -a >/run/tuned 2>&1; sysknob diff --system --live',
      back: 'sysknob diff /run/stock live --format conf | sysknob load - --live -q && sysknob diff /run/stock live',
      forth:
        'sysknob diff /run/tuned live --format conf | sysctl -qp - && sysknob diff /run/tuned live',
    },
    { files: { '/etc/sysctl.conf': TUNING } },
  );

  it('finds drift until the boot configuration is loaded', () => {
    expect(step('drift').stdout).toContain('-vm.swappiness = 16\n+vm.swappiness = 60\n');
    expect(step('loaded')).toMatchObject({ stdout: '', status: 0 });
  });

  it.each(['dump', 'back', 'forth'] as const)('finds the kernel equal to its dump: %s', (name) => {
    expect(step(name)).toEqual({ stdout: '', stderr: '', status: 0 });
  });
});
