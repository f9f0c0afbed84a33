import { expect, it } from 'vitest';
import { bootOnce, describeGuest } from '../support/guest.js';

/** A container whose root is the host's account 100000, as a rootless one's is. */
const START = `
setsid unshare --user --net --ipc --uts sleep 600 </dev/null >/dev/null 2>&1 &
until pod=$(pidof sleep) && [ "$(readlink /proc/$pod/ns/user)" != "$(readlink /proc/self/ns/user)" ]; do :; done
echo 0 100000 65536 >/proc/$pod/uid_map; echo 0 100000 65536 >/proc/$pod/gid_map
echo $pod >/run/pod`;

const OWN = 'net.ipv4.ip_default_ttl kernel.msgmax kernel.hostname user.max_uts_namespaces';
const SHARED = ['vm.swappiness', 'net.core.netdev_max_backlog', 'fs.inotify.max_user_instances'];
const assigned = (keys: string[]) => keys.map((key) => `${key}=77`).join(' ');

describeGuest('--enter, for the real root', () => {
  const { step } = bootOnce({
    start: START,
    before: `sysctl ${OWN} ${SHARED.join(' ')}`,
    own: `sysknob set --enter $(cat /run/pod) ${assigned(OWN.split(' '))}`,
    inside: `nsenter -t $(cat /run/pod) -U -n -i -u sysctl -n ${OWN}`,
    shared: `sysknob set --enter $(cat /run/pod) ${assigned(SHARED)}`,
    after: `sysctl ${OWN} ${SHARED.join(' ')}`,
  });

  it("sets a container's own keys, of every kind of namespace", () => {
    expect(step('own')).toMatchObject({ stderr: expect.not.stringContaining('denied'), status: 0 });
    expect(step('inside').stdout).toBe('77\n'.repeat(4));
  });

  it('refuses machine-wide keys, which the kernel would take, and leaves the host alone', () => {
    expect(step('shared').stderr.match(/is machine-wide/g)).toHaveLength(SHARED.length);
    expect(step('after')).toEqual(step('before'));
  });
});
