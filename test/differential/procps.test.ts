import { expect, it } from 'vitest';
import { inSandbox, needsSandbox } from '../support/sandbox.js';
import { expectSame } from './compare.js';
import { CASES, TTL } from './procps-cases.js';

needsSandbox('sysctl', 'ip');

it.each(CASES)('$name', ({ theirs, ours, files }) => expectSame(theirs, ours, files));

it('has no command words when it is run through a link named sysctl', async () => {
  const { stdout, stderr } =
    await inSandbox(`mount -t tmpfs run /run; ln -s "$(command -v sysknob)" /run/sysctl
    /run/sysctl -n ${TTL}; /run/sysctl list; echo $?`);
  expect(stdout).toBe('64\n1\n');
  expect(stderr).toContain('list: unknown key');
});

it('reads a value longer than a page', async () => {
  const { stdout } =
    await inSandbox(`key=net.ipv4.ip_local_reserved_ports; ports=$(seq -s, 10000 2 16000)
    sysknob set -q $key=$ports; [ "$(sysknob get -n $key)" = $ports ] && echo \${#ports}`);
  expect(stdout).toBe('18005\n');
});

it('differs on purpose where procps hides a failure, or writes in a dry run', async () => {
  const { stdout } =
    await inSandbox(`mount -t tmpfs run /run; mkdir /run/sysctl.d; echo '${TTL} = 70' > /run/sysctl.d/z.conf
    sysknob -w net.ipv4.tcp_available_ulp=x; echo $?
    sysknob --dry-run ${TTL}=on; echo $?
    sysknob --system --dry-run >/dev/null; sysctl -n ${TTL}
    echo '-${TTL} = 700' | sysknob -p -; echo $?`);
  expect(stdout).toBe('1\n1\n64\n0\n');
});
