import { expect, it } from 'vitest';
import { describeGuest, runSteps } from '../support/guest.js';

const OWN_FILE = '/etc/sysctl.d/99-zz-audit.conf';

const files = {
  '/usr/lib/sysctl.d/50-default.conf':
    'net.ipv4.conf.default.rp_filter = 2\nnet.ipv4.conf.*.rp_filter = 2\n-net.ipv4.conf.all.rp_filter\n',
};

const CARD = 'modprobe dummy numdummies=0 && ip link add eth0 type dummy';
const AUDIT = 'sysknob audit kspp network redis elasticsearch';

describeGuest('audit', () => {
  it('fails on a stock machine, and passes after a boot with the file that it prints', async () => {
    const before = await runSteps(
      { mend: `${AUDIT} --format conf` },
      { cpus: 1, files, setup: `${CARD}\n/lib/systemd/systemd-sysctl` },
    );
    const { stdout: conf, status } = before.step('mend');
    expect([status, conf]).toEqual([1, expect.not.stringContaining('Still unmet')]);

    const after = await runSteps(
      { audit: `${AUDIT} --json` },
      { cpus: 1, init: 'systemd', setup: CARD, files: { ...files, [OWN_FILE]: conf } },
    );
    const { ok, results, findings } = JSON.parse(after.step('audit').stdout);
    expect(
      results.filter((each: { status: string }) => each.status === 'pass').length,
    ).toBeGreaterThan(30);
    expect(ok, JSON.stringify(findings)).toBe(true);
  });
});
