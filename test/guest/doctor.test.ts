import { beforeAll, expect, it } from 'vitest';
import { expectProofs, outcomeIn, proverFiles } from '../support/faults/expect.js';
import { describeGuest, runInGuest } from '../support/guest.js';

const SETUP = `modprobe -a veth virtio_rng
modprobe nf_conntrack enable_hooks=1
mount -t cgroup2 none /sys/fs/cgroup
echo +memory >/sys/fs/cgroup/cgroup.subtree_control`;

const RANDOM_DEVICE = ['-device', 'virtio-rng-pci'];

describeGuest('doctor, on limits of the whole machine', () => {
  let output: string;
  beforeAll(async () => {
    const files = Object.entries(await proverFiles()).map(([name, text]) => [
      `/run/faults/${name}`,
      text,
    ]);
    ({ output } = await runInGuest('TMPDIR=/run node /run/faults/prove.cjs', {
      setup: SETUP,
      files: Object.fromEntries(files),
      qemuArgs: [...RANDOM_DEVICE, ...RANDOM_DEVICE],
    }));
  });

  it('has nothing to say of an idle machine', () => expect(outcomeIn(output, 'idle')).toEqual([]));
  expectProofs('guest', () => output);
});
