/** The real kernel, in a private network namespace. */
import { join } from 'node:path';
import { canSandbox, IN_SANDBOX } from '../../scripts/sandbox.js';
import type { Bench } from '../bench.js';
import { besideProcess, whileRunning, write } from '../fixtures.js';

const GLOBS = [
  'ipv4.conf.*.rp_filter = 2',
  'ipv4.conf.*.accept_redirects = 0',
  'ipv4.conf.*.send_redirects = 0',
  'ipv6.conf.*.accept_ra = 0',
];

export default async function ({ directory, compare }: Bench): Promise<void> {
  if (!canSandbox()) {
    console.error('interfaces: skipped, for want of user namespaces');
    return;
  }
  const file = write(join(directory, 'globs.conf'), GLOBS.map((line) => `net.${line}\n`).join(''));
  for (const count of [100, 1000]) {
    const create = `seq ${count / 2} | sed 's/.*/link add a& type veth peer name b&/' | ip -batch -`;
    await whileRunning(IN_SANDBOX, create, (pid) => {
      const prefix = besideProcess(pid);
      const size = `${count.toLocaleString('en')} interfaces`;
      compare({
        work: `\`list\`, ${size}`,
        args: ['list'],
        prefix,
        peers: { procps: ['sysctl', '-a'], BusyBox: ['busybox', 'sysctl', '-a'] },
      });
      compare({
        work: `\`load\` of 4 glob lines, ${size}`,
        args: ['load', file],
        prefix,
        peers: {
          procps: ['sysctl', '-p', file],
          '`systemd-sysctl`': ['/lib/systemd/systemd-sysctl', file],
        },
      });
    });
  }
}
