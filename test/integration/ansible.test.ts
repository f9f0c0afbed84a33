import { chmodSync, cpSync, existsSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { unpackDebian } from '../../scripts/debian.js';
import { ROOT, run } from '../support/cli.js';
import { type Files, tempDir } from '../support/files.js';
import { skipIf } from '../support/needs.js';
import { inSandbox, needsSandbox } from '../support/sandbox.js';

/** Runs a script in a repository that has the playbooks, with the helpers of fleet.sh. */
async function inFleet(hosts: string[], files: Files, script: string) {
  const cwd = tempDir({ ...files, 'fleet.sh': readFileSync(`${ROOT}/test/integration/fleet.sh`) });
  cpSync(`${ROOT}/examples/ansible`, join(cwd, 'ansible'), { recursive: true });
  await run('chmod', ['-R', 'a+rX', cwd]);
  chmodSync(cwd, 0o777);
  const setUp = hosts.map((host) => `add_host ${host}`).join('\n');
  const { stdout, stderr } = await inSandbox(`. ./fleet.sh\n${setUp}\n${script}`, { cwd });
  return { cwd, lines: stdout.trimEnd().split('\n'), log: stderr };
}

const CHANGE = {
  'sysctl.d/60-net.conf':
    'net.ipv4.ip_default_ttl = 99\nnet.ipv4.ip_local_port_range = 1500 60000\n',
};
const SECRET = '01234567-01234567-01234567-01234567';

/** Prints each host's name, TTL and files. */
const SURVEY = `for host in $(cut -d' ' -f1 ~/inventory); do
  echo $host $(on $host 'sysctl -n net.ipv4.ip_default_ttl; ls /etc/sysctl.d')
done`;

describe('the playbooks', () => {
  needsSandbox('ansible-playbook', 'nsenter', 'sysctl', 'tar', 'ip', 'ssh');
  skipIf(() => !existsSync('/etc/sysctl.d') && 'there is no /etc/sysctl.d to mount over');

  it('collect keys, files and links without secrets, and stop a change that a host would refuse', async () => {
    const { cwd, lines, log } = await inFleet(
      ['web1', 'web2'],
      CHANGE,
      `on web1 'command -v sysknob'
      on web2 'cd /etc/sysctl.d
        echo net.ipv4.ip_unprivileged_port_start = 2000 >10-ports.conf
        echo net.ipv4.tcp_fastopen_key = ${SECRET} >~/"far away"
        ln -s ~/"far away" ~/hop; ln -s ../..$HOME/hop 20-far.conf; ln -s /dev/null 30-off.conf
        sysctl -q --system'
      play collect
      sysknob get -n net.ipv4.ip_unprivileged_port_start --snapshot hosts/web1
      sysknob get -n net.ipv4.ip_unprivileged_port_start --snapshot hosts/web2
      grep -rl ${SECRET} hosts
      play check --limit web1
      play rollout
      ${SURVEY}`,
    );
    expect(lines, log).toEqual([
      ...['collect: 0', '1024', '2000', 'check: 0', 'rollout: 2'],
      ...['web1 64', 'web2 64 10-ports.conf 20-far.conf 30-off.conf'],
    ]);
    expect(log).toMatch(/60-net\.conf:2.*ip_local_port_range/);
    expect(log).not.toContain(SECRET);
    const web2 = join(cwd, 'hosts/web2');
    expect(readFileSync(`${web2}/etc/sysctl.d/10-ports.conf`, 'utf8')).toContain('= 2000');
    expect(readlinkSync(`${web2}/etc/sysctl.d/30-off.conf`)).toBe('/dev/null');
    expect(readFileSync(`${web2}${cwd}/home/far away`, 'utf8')).toContain('is a secret');
  });

  it("roll out files and masks, and leave a host's later file the last word", async () => {
    const { lines, log } = await inFleet(
      ['web1', 'web2'],
      { ...CHANGE, 'sysctl.d/50-off.conf': { link: '/dev/null' } },
      `on web2 'echo net.ipv4.ip_default_ttl = 77 >/etc/sysctl.d/90-local.conf'
      play collect
      play rollout --check
      ${SURVEY}
      play rollout
      ${SURVEY}
      on web1 'readlink /etc/sysctl.d/50-off.conf'`,
    );
    expect(lines, log).toEqual([
      ...['collect: 0', 'rollout: 0', 'web1 64', 'web2 64 90-local.conf', 'rollout: 0'],
      ...['web1 99 50-off.conf 60-net.conf', 'web2 77 50-off.conf 60-net.conf 90-local.conf'],
      '/dev/null',
    ]);
  });

  it('work over SSH, where a terminal changes the line ends', async () => {
    const root = await unpackDebian('bookworm', ['openssh-server', 'libwrap0', 'libnsl2']);
    // The sandbox's account may not be able to reach the cache.
    const sshd = tempDir();
    cpSync(`${root}/usr`, `${sshd}/usr`, { recursive: true, verbatimSymlinks: true });
    await run('chmod', ['-R', 'a+rX', sshd]);
    const { lines, log } = await inFleet(
      [],
      { ...CHANGE, sshd: { link: sshd } },
      `add_ssh_host web1
      on web1 'echo net.ipv4.tcp_ecn = 1 >/etc/sysctl.d/10-own.conf; sysctl -q --system'
      play collect
      sysknob get -n net.ipv4.tcp_ecn net.ipv4.ip_default_ttl --snapshot hosts/web1
      cat hosts/web1/etc/sysctl.d/10-own.conf
      play rollout
      ${SURVEY}
      grep -o -m1 'Accepted publickey for admin from 127.0.0.1' ~/sshd.log`,
    );
    expect(lines, log).toEqual([
      ...['collect: 0', '1', '64', 'net.ipv4.tcp_ecn = 1'],
      ...['rollout: 0', 'web1 99 10-own.conf 60-net.conf'],
      'Accepted publickey for admin from 127.0.0.1',
    ]);
  });

  it('undo a host that fails, finish its batch and start no other', async () => {
    const { lines, log } = await inFleet(
      ['web1', 'web2', 'web3'],
      { ...CHANGE, 'sysctl.d/70-new.conf': '# new\n' },
      `play collect
      # After the snapshot was taken, so that only the kernel can object.
      on web1 'sysctl -qw net.ipv4.ip_unprivileged_port_start=2000; echo "# old" >/etc/sysctl.d/60-net.conf'
      play rollout --extra-vars batches=2
      ${SURVEY}
      on web1 'cat /etc/sysctl.d/60-net.conf'`,
    );
    expect(lines, log).toEqual([
      ...['collect: 0', 'rollout: 2'],
      ...['web1 64 60-net.conf', 'web2 99 60-net.conf 70-new.conf', 'web3 64', '# old'],
    ]);
    expect(log).toMatch(/failed and was undone.*ip_local_port_range/);
  });
});
