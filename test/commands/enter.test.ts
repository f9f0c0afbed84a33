import { chmodSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { tempDir } from '../support/files.js';
import { asNobody, inSandbox, needsSandbox } from '../support/sandbox.js';

const TTL = 'net.ipv4.ip_default_ttl';

/** Starts a process in new namespaces, which runs `setUp` there, is called $POD and ends with the script. */
const pod = (flags: string, setUp = ':') =>
  `coproc unshare ${flags} sh -ec '${setUp}; read -r pid _ </proc/self/stat; echo $pid; read -r _ || :'
  read -r POD <&"\${COPROC[0]}"; exec 2>&1\n`;

async function lines(script: string, shell = inSandbox) {
  const cwd = tempDir();
  chmodSync(cwd, 0o777);
  // bash would replace itself with a last command, and so end the process that it had started.
  return (await shell(`${script}\n:`, { cwd })).stdout.trimEnd().split('\n');
}

const SET_TTL = 'echo 77 >/proc/sys/net/ipv4/ip_default_ttl';

describe('in private namespaces', () => {
  needsSandbox('nsenter', 'ip');

  it("reads and writes a process's own keys, and compares them with the host's", async () => {
    expect(
      await lines(
        `${pod('--net --uts', `${SET_TTL}; hostname pod; ip link set lo name pod0`)}
        sysknob get -n --enter $POD ${TTL} kernel.hostname
        sysknob --enter $POD -qw ${TTL}=88
        nsenter -t $POD -n cat /proc/sys/net/ipv4/ip_default_ttl; cat /proc/sys/net/ipv4/ip_default_ttl
        sysknob diff live --enter $POD --prefix ${TTL} --format conf | grep ^net
        sysknob snapshot pod --enter $POD >/dev/null 2>&1; cat pod/proc/sys/net/ipv4/ip_default_ttl
        sysknob show net/dev --enter $POD | grep -o pod0`,
      ),
    ).toEqual(['77', 'pod', '88', '64', `${TTL} = 64`, '88', 'pod0']);
  });

  it('refuses whatever would change the host', async () => {
    expect(
      await lines(
        `${pod('--ipc')}
        sysknob set --enter $POD vm.swappiness=10 ${TTL}=70; echo $?
        sysknob set --enter $POD --dry-run ${TTL}=70
        sysknob set --enter $POD --persist kernel.msgmax=9000
        sysknob oom-adj --enter $POD $POD 5
        cat /proc/sys/net/ipv4/ip_default_ttl; nsenter -t $POD -i cat /proc/sys/kernel/msgmax`,
      ),
    ).toEqual([
      expect.stringMatching(/vm.swappiness: the key is machine-wide/),
      expect.stringMatching(/shares the host's network namespace/),
      '1',
      expect.stringMatching(/shares the host's network namespace/),
      expect.stringMatching(/--persist .*host/),
      expect.stringMatching(/nothing is changed but the namespaces' own keys/),
      '64',
      '8192',
    ]);
  });

  it('enters a named network namespace, and rolls back there', async () => {
    expect(
      await lines(
        `exec 2>&1; mount -t tmpfs run /run; ip netns add blue
        sysknob set -q --netns blue ${TTL}=70
        sysknob set --netns blue --atomic ${TTL}=71 net.ipv4.tcp_syn_retries=999 >/dev/null 2>&1
        nsenter -n/run/netns/blue cat /proc/sys/net/ipv4/ip_default_ttl
        sysknob get --netns bleu ${TTL}; sysknob get --enter 4194999 ${TTL}`,
      ),
    ).toEqual([
      '70',
      expect.stringMatching(/did you mean blue/),
      expect.stringMatching(/no such process/),
    ]);
  });

  it("sees a container's files and processes, and does not take its root for a snapshot", async () => {
    const setUp =
      'mount -t tmpfs etc /etc; echo vm.swapiness=1 >/etc/real; ln -s /etc/real /etc/sysctl.conf';
    expect(
      await lines(
        `${pod('--net --mount', setUp)}
        sysknob check --enter $POD --loader procps | grep -c "^/proc/$POD/root/etc/real:1: .*swapiness"
        ln -s /proc/$POD/root link
        for root in /proc/$POD/root link/proc; do sysknob get --snapshot $root ${TTL} 2>&1 | sed s/$POD/N/g; done`,
      ),
    ).toEqual(['1', ...Array(2).fill(expect.stringMatching(/mounted \/proc.* use --enter N$/))]);
  });

  it.each([
    ['its owner', asNobody],
    ['root', inSandbox],
  ])('lets %s into a container that has a user namespace', async (_, shell) => {
    const setUp = `${SET_TTL}; echo 5 >/proc/sys/user/max_uts_namespaces`;
    expect(
      await lines(
        `${pod('--user --map-root-user --net', setUp)}
        sysknob get -n --enter $POD ${TTL} user.max_uts_namespaces`,
        shell,
      ),
    ).toEqual(['77', '5']);
  });
});
