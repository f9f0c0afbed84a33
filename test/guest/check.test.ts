import { expect, it } from 'vitest';
import { bootOnce, describeGuest } from '../support/guest.js';

const LINES = [
  'vm.swappiness = 10 # desktop',
  'vm.swappiness = 11#why',
  'vm.swappiness = 010',
  'vm.dirty_bytes = 0',
  'net.ipv4.ping_group_range = "0 2147483647"',
  'net.ipv4.tcp_rmem = 8192 # low',
  'net.ipv4.ip_local_reserved_ports = 80,90 # web',
  'net.ipv4.ip_default_ttl = on',
  'net.ipv4.tcp_tw_recycle = 1',
  'net.bridge.bridge-nf-call-iptables = 1',
  'Net.IPv4.ip_forward = 1',
  'kernel.sem = 250 32000 100 128',
];

const MENDABLE = `\ufeffvm.swappiness = "12" # desktop
sysctl -w vm.max_map_count=262144
Kernel.core_pattern\u00a0= core.%p # here
`;

describeGuest('check', () => {
  const { step } = bootOnce(
    {
      stock: 'sysknob check --live --strict --json',
      predicted: 'sysknob check /run/lines.conf --live --json',
      real: `while read -r line; do echo "$line" | sysctl -qp - 2>&1 | grep -c . ; done </run/lines.conf`,
      fixed: `sysknob check /run/mendable.conf --live --fix --strict >&2 &&
        sysctl -qp /run/mendable.conf && sysctl -n vm.swappiness vm.max_map_count kernel.core_pattern`,
    },
    { files: { '/run/lines.conf': `${LINES.join('\n')}\n`, '/run/mendable.conf': MENDABLE } },
  );

  it("passes Debian's stock files", () => {
    expect(JSON.parse(step('stock').stdout)).toMatchObject({ ok: true });
  });

  it('reports an error for just the lines on which sysctl fails', () => {
    const findings: { line: number; severity: string }[] = JSON.parse(
      step('predicted').stdout,
    ).findings;
    const errors = findings.filter(({ severity }) => severity === 'error');
    const complaints = step('real').stdout.split('\n');
    expect(errors.map(({ line }) => LINES[line - 1])).toEqual(
      LINES.filter((_, at) => complaints[at] !== '0'),
    );
  });

  it('fixes a file so that sysctl sets what was meant', () => {
    expect(step('fixed')).toMatchObject({ status: 0, stdout: '12\n262144\ncore.%p\n' });
  });
});
