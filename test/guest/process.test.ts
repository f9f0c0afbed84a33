import { expect, it } from 'vitest';
import { bootOnce, describeGuest } from '../support/guest.js';

const AS_NOBODY = 'setpriv --reuid 65534 --regid 65534 --clear-groups';
const SLEEPER = `sleep 600 >/dev/null 2>&1 & pid=$!; trap 'kill $pid' EXIT`;

describeGuest('processes and SysRq on a real kernel', () => {
  const { step, guest } = bootOnce({
    protect: `${SLEEPER}; sysknob oom-adj $pid -17; choom -p $pid`,
    scales: `${SLEEPER}; for value in -16 -5 15; do
      sysknob oom-adj $pid $value --dry-run --json; sysknob oom-adj $pid $value --json
      echo $value >/proc/$pid/oom_adj; echo "[$(cat /proc/$pid/oom_score_adj),$(cat /proc/$pid/oom_adj)]"
    done`,
    command: 'sysknob oom-adj -n -500 -- cat /proc/self/oom_score_adj',
    stranger: `${SLEEPER}; ${AS_NOBODY} sysknob oom-adj $pid 5; ${AS_NOBODY} sysknob oom-adj $pid 5 --dry-run`,
    kernelThread: 'sysknob ps-status 2 --json',
    mask: 'sysknob sysrq --enable sync,reboot --persist; cat /proc/sys/kernel/sysrq /etc/sysctl.d/99-sysknob.conf',
    unprivileged: `${AS_NOBODY} sysknob sysrq m`,
    dryRun: 'sysknob sysrq s u b --dry-run >/dev/null && dmesg | grep -c sysrq:',
    memory: 'sysknob sysrq --disable >/dev/null; sysknob sysrq m h',
    keys: 'sysknob sysrq --json',
    absent: 'sysknob sysrq d m',
    oomKill: `sysknob oom-adj -n 1000 -- sleep 100 & wrapper=$!
      until pid=$(pgrep -P $wrapper -x sleep) && (($(cat /proc/$wrapper/oom_score_adj) == 0)); do sleep 0.2; done
      sysknob oom-adj --top 1 --json >$OUT/ranking; grep -c "\\"pid\\":$pid," $OUT/ranking
      sysknob sysrq f --yes >/dev/null; wait $wrapper`,
    remount: 'sysknob sysrq s u --yes --json',
    reboot: 'echo 8 >/proc/sys/kernel/printk; sysknob sysrq s u b --yes; sleep 60',
  });

  it('protects a process, as choom confirms', () => {
    expect(step('protect').stdout).toMatch(
      /oom_score_adj 0 -> -1000, oom_adj 0 -> -17, oom_score \d+ -> 0\n.*score: 0\n.*value: -1000\n$/,
    );
  });

  it('converts between the scales as the kernel does, and estimates its score', () => {
    const documents = JSON.parse(`[${step('scales').stdout.replaceAll(']\n[', '],[')}]`);
    expect(documents).toHaveLength(9);
    while (documents.length > 0) {
      const [[foretold], [real], kernel] = documents.splice(0, 3);
      expect([real.oomScoreAdj, real.oomAdj]).toEqual(kernel);
      expect(Math.abs(foretold.oomScore - real.oomScore)).toBeLessThanOrEqual(2);
    }
  });

  it('runs a command with a negative adjustment', () => {
    expect(step('command')).toEqual({ stdout: '-500\n', stderr: '', status: 0 });
  });

  it("refuses another user's process, and a dry run says so too", () => {
    expect(step('stranger').stderr.match(/belongs to another user/g)).toHaveLength(2);
  });

  it('knows a kernel thread', () => {
    expect(JSON.parse(step('kernelThread').stdout)).toMatchObject([
      { name: 'kthreadd', kernelThread: true, cmdline: [] },
    ]);
  });

  it('sets and persists the mask', () => {
    expect(step('mask').stdout).toMatch(/^kernel.sysrq = 144\n144\n(?:.*\n)*kernel.sysrq = 144\n$/);
  });

  it('triggers nothing without root, or in a dry run', () => {
    expect(step('unprivileged')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('run as root'),
    });
    expect(step('dryRun').stdout).toBe('0\n');
  });

  it("prints the kernel's reply, even at mask 0", () => {
    expect(step('memory')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Mem-Info'),
    });
  });

  it('knows every key that the kernel lists', () => {
    const listed = Array.from(
      step('memory')
        .stdout.match(/HELP.*/)![0]
        .matchAll(/\((\w)\)/g),
      ([, key]) => key,
    );
    const known = JSON.parse(step('keys').stdout).keys.map(({ key }: { key: string }) => key);
    expect(listed).toContain('b');
    expect(known).toEqual(expect.arrayContaining(listed));
  });

  it('stops at a key that the kernel was built without', () => {
    expect(step('absent')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('built without that key; not triggered: m'),
    });
  });

  it('ranks first the process that the OOM killer then kills', () => {
    expect(step('oomKill')).toMatchObject({ stdout: '1\n', status: 137 });
  });

  it('waits for a sync and a remount to complete', () => {
    expect(JSON.parse(step('remount').stdout).results).toMatchObject([
      { status: 'triggered', log: expect.arrayContaining(['Emergency Sync complete']) },
      { status: 'triggered', log: expect.arrayContaining(['Emergency Remount complete']) },
    ]);
  });

  it('reboots after both', () => {
    expect(guest()).toMatchObject({ stopped: true, timedOut: false });
    expect(step('reboot').stdout).toMatch(/Sync complete[^]*Remount complete\nb \(reboot\)/);
    expect(guest().console).toMatch(/Sync complete[^]*Remount complete[^]*sysrq: Resetting/);
  });
});
