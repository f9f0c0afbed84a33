/** Writes that must not happen, overlap, or be reported as possible. */
import { readdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { CatalogBackend } from '../../src/backends/catalog.js';
import { inTurn } from '../../src/backends/disk/turn.js';
import { SnapshotBackend } from '../../src/backends/snapshot.js';
import { assignment } from '../../src/conf/config.js';
import { targetDestination } from '../../src/conf/destination.js';
import { apply, overlay, plan } from '../../src/index.js';
import { setValues } from '../../src/sysctl/set.js';
import { sysknobJson } from '../support/cli.js';
import { exampleMachine } from '../support/example.js';
import { tempDir } from '../support/files.js';
import { asNobody, inSandbox, needsSandbox } from '../support/sandbox.js';

it('persists without a read that would take the value back', async () => {
  const machine = exampleMachine({
    'proc/sys/kernel/soft_watchdog': '0\n',
    'etc/sysctl.d/1.conf': 'kernel.soft_watchdog = 1\n',
  });
  const backend = new SnapshotBackend(machine.root);
  const read = vi.spyOn(backend, 'read');
  const persist = { destination: targetDestination(backend, 'etc/sysctl.d/2.conf') };
  const { ok } = await setValues(backend, [assignment('vm.swappiness', '1')], {
    persist,
    brief: true,
  });
  expect(ok).toBe(true);
  expect(read).toHaveBeenCalledWith('etc/sysctl.d/1.conf');
  expect(read).not.toHaveBeenCalledWith('proc/sys/kernel/soft_watchdog');
});

it('saves no undo file in a dry run, and fails if it could not', async () => {
  const machine = exampleMachine({ 'other.conf': 'vm.swappiness = 1\n' });
  const dryRun = (name: string) =>
    machine.run(['set', '--dry-run', '--undo-file', `${machine.root}/${name}`, 'vm.swappiness=1']);
  expect(await dryRun('undo.conf')).toMatchObject({ status: 0 });
  expect(readdirSync(machine.root)).not.toContain('undo.conf');
  expect(await dryRun('other.conf')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not an undo file'),
  });
});

describe('two runs that persist one key', () => {
  it('leave the kernel and the file agreeing, though the first stalls between the two', async () => {
    const machine = exampleMachine();
    const path = 'etc/sysctl.d/99-sysknob.conf';
    const persist = (value: string, beforeEdit = async () => {}) => {
      const backend = new SnapshotBackend(machine.root);
      const destination = targetDestination(backend, path);
      const edit = (change) => beforeEdit().then(() => destination.edit(change));
      return setValues(backend, [assignment('vm.swappiness', value)], {
        persist: { destination: { ...destination, edit } },
      });
    };
    let second;
    await persist('1', async () => {
      second = persist('2');
      await Promise.race([second, setTimeout(200)]);
    });
    await second;
    expect([machine.value('vm.swappiness'), machine.text(path)]).toEqual([
      '2',
      'vm.swappiness = 2\n',
    ]);
  });

  it('leave nothing behind, not even a directory', async () => {
    const root = tempDir();
    await expect(
      inTurn(`${root}/a/b/f.conf`, () => Promise.reject(new Error('failed'))),
    ).rejects.toThrow('failed');
    expect(readdirSync(root)).toEqual([]);
  });
});

describe("on a snapshot, this machine's boot configuration", () => {
  needsSandbox();

  it('is refused by every name, and other files are not', async () => {
    // In here /etc is a private tmpfs, entered from an account that could not write the real one.
    const { stdout, stderr } = await inSandbox(
      `set -e; mount -t tmpfs run /run; cd /run; cp -r "$EXAMPLE" web1; chmod -R u+w web1
      node=$(command -v node || true); [ -z "$node" ] || { mkdir bin; ln -s "$(realpath "$node")" bin/node; PATH=/run/bin:$PATH; }
      mount -t tmpfs etc /etc; mkdir /etc/sysctl.d bound
      echo 'vm.swappiness = 9' | tee /etc/sysctl.conf > linked.conf
      ln -s /etc/sysctl.conf alias.conf; ln -s /run/linked.conf /etc/sysctl.d/1.conf; mount --bind /etc/sysctl.d bound
      set +e; export SYSKNOB_SNAPSHOT=web1
      for file in /etc/sysctl.conf alias.conf linked.conf bound/new.conf /run/sysctl.d/new.conf /etc/other.conf; do
        sysknob set -q --persist --file $file vm.swappiness=1; echo $?
      done
      sysknob unset --file /etc/sysctl.conf vm.swappiness; echo $?
      sysknob set --undo-file /etc/sysctl.d/undo.conf vm.swappiness=2; echo $?
      cat /etc/sysctl.conf linked.conf; ls /etc/sysctl.d`,
      { env: { EXAMPLE: exampleMachine().root } },
    );
    expect(stdout, stderr).toBe(
      `2\n2\n2\n2\n2\n0\n2\n2\n${'vm.swappiness = 9\n'.repeat(2)}1.conf\n`,
    );
    expect(stderr).toContain('--file web1/etc/sysctl.conf ');
    expect(stderr).toContain('--file web1/etc/sysctl.d/1.conf ');
  });
});

describe('a dry run on the running kernel', () => {
  needsSandbox();

  it.each([
    ['set --dry-run vm.swappiness=1', /the value is good, but setting it needs root|read-only/],
    ['set --dry-run vm.swappiness=x', /bad value/],
    ['load --dry-run - <<<vm.swappiness=1', /needs root|read-only/],
    [
      'set --dry-run --persist-only vm.swappiness=1',
      /not persisted: .*(permission denied|read-only)/,
    ],
  ])('fails for an ordinary account: %s', async (call, message) => {
    expect(await asNobody(`sysknob ${call}`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });

  it('shows the boot unit to an ordinary account, with a warning', async () => {
    expect(await asNobody('sysknob boot install --dry-run')).toMatchObject({
      stdout: expect.stringContaining('[Service]'),
      stderr: expect.stringContaining('without --dry-run this would fail'),
    });
  });

  it("passes a namespace's own keys, and no others", async () => {
    const { stdout } = await inSandbox(
      'for pair in net.ipv4.ip_default_ttl=9 vm.swappiness=1; do sysknob set -q --dry-run $pair; echo $?; done',
    );
    expect(stdout).toBe('0\n1\n');
  });
});

describe('the answer to a mistake', () => {
  it.each([
    ['kernel.modules_disabled', '1', '0'],
    ['kernel.kexec_load_disabled', '1', '0'],
    ['kernel.unprivileged_bpf_disabled', '1', '0'],
    ['kernel.yama.ptrace_scope', '3', '0'],
    ['kernel.kexec_load_limit_reboot', '3', '-1'],
  ])('says that only a reboot resets %s', async (key, thrown, back) => {
    const backend = overlay(new CatalogBackend());
    await apply(backend, plan(backend, { [key]: thrown }));
    const { results } = await apply(backend, plan(backend, { [key]: back }));
    expect(results[0]!.error).toMatch(/reboot|next boot/);
  });

  it("suggests to unset the file's keys, and then the target's", async () => {
    const machine = exampleMachine({ 'etc/sysctl.d/99-sysknob.conf': 'net.bridge.filter = 1\n' });
    const { stderr } = await machine.run([
      'unset',
      'net.bridge.filtr',
      'vm.swapiness',
      'vm.dirty_ratio',
    ]);
    expect(stderr.match(/no line sets .*/g)).toEqual([
      'no line sets net.bridge.filtr; did you mean net.bridge.filter?',
      'no line sets vm.swapiness; did you mean vm.swappiness?',
      'no line sets vm.dirty_ratio',
    ]);
  });

  it('is an error against the catalog only if no kernel could take the line', async () => {
    const lines = {
      'kptr_restrict = 2': 'error',
      'ipv4.ip_forward = 1': 'error',
      'net.tcp_syncookies = 1': 'error',
      'no_section = 1': 'error',
      'kernel.vendors_own_key = 1': 'warning',
      'net.ipv4.tcp_congestion_control = bbr2': 'warning',
      'net.ipv4.tcp_congestion_control = brutal': 'warning',
      'net.ipv4.tcp_allowed_congestion_control = cubic bbrplus': 'warning',
      'net.ipv4.tcp_congestion_control = cubik': 'error',
      'net.ipv4.tcp_congestion_control = BBR': 'error',
    };
    const input = Object.keys(lines).join('\n');
    const { json } = await sysknobJson(['check', '--catalog', '-'], { input });
    const verdicts = json.findings.filter(({ rule }) =>
      ['unknown-key', 'bad-value'].includes(rule),
    );
    expect(verdicts.map(({ severity }) => severity)).toEqual(Object.values(lines));
  });
});
