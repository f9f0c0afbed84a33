import { existsSync, readdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { isVolatile } from '../../src/kernel/traits.js';
import { run, sysknob, sysknobJson } from '../support/cli.js';
import { exampleMachine } from '../support/example.js';
import { tempDir } from '../support/files.js';
import { needsPrograms } from '../support/needs.js';
import { inSandbox, needsSandbox } from '../support/sandbox.js';

const fromDump = (input: string | Buffer, directory = `${tempDir()}/s`, ...flags: string[]) =>
  sysknob(['snapshot', '--from-dump', '-', directory, ...flags], { input }).then((outcome) => ({
    ...outcome,
    directory,
  }));

describe('--from-dump', () => {
  const DUMP =
    'dev.cdrom.info = one\ndev.cdrom.info = \ndev.cdrom.info = a:\t1\nkernel.core_pattern = a = b #c \nkernel.hotplug = \nnet.ipv4.conf.v0/7.tag = 0\n';

  it.each([
    ['as it is', DUMP],
    ['from a terminal', DUMP.replaceAll('\n', '\r\n')],
    ['from PowerShell', Buffer.from(`\ufeff${DUMP}`, 'utf16le')],
    [
      'with complaints in mid-line',
      `sysctl: reading key "a.b"\n${DUMP.replace('hot', "hotsysctl: permission denied on key 'vm.x'\n")}`,
    ],
  ])('lists a dump back the same: %s', async (_, input) => {
    const { directory } = await fromDump(input);
    expect((await sysknob(['list', '--snapshot', directory])).stdout).toBe(DUMP);
  });

  it('knows what a whole dump leaves unsaid, and drops secrets', async () => {
    const { directory } = await fromDump(
      'kernel.osrelease = 6.1.0\nnet.ipv4.tcp_fastopen_key = 1-2-3-4\nvm.swappiness = 60\n',
    );
    const { json } = await sysknobJson([
      'set',
      '--snapshot',
      directory,
      'vm.drop_caches=3',
      'kernel.osrelease=7',
    ]);
    expect(json.results).toMatchObject([
      { status: 'changed' },
      { error: expect.stringContaining('read-only') },
    ]);
    expect(readFileSync(`${directory}/proc/sys/net/ipv4/tcp_fastopen_key`, 'utf8')).toBe('');
  });

  it.each([
    ['ssh: connect to host web1 port 22: No route to host\n', /no "key = value" lines/],
    ['vm/../../../x = 1\n', /leads out/],
    ['a.b = 1\na.b.c = 2\n', /both a key and a section/],
    [`a.${'b'.repeat(300)} = 1\n`, /cannot write .*too long/],
  ])('leaves nothing behind for %j', async (input, message) => {
    const { status, stderr, directory } = await fromDump(input);
    expect([status, existsSync(directory)]).toEqual([1, false]);
    expect(stderr).toMatch(message);
  });
});

it('replaces a snapshot only with --force, and keeps what is not part of it', async () => {
  const { directory } = await fromDump('vm.old = 1\n');
  writeFileSync(`${directory}/NOTES`, 'mine');
  expect(await fromDump('vm.new = 1\n', directory)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--force'),
  });
  await fromDump('vm.new = 1\n', directory, '--force');
  expect(readdirSync(`${directory}/proc/sys/vm`)).toEqual(['new']);
  expect(readdirSync(directory)).toEqual(['.gitattributes', 'NOTES', 'proc', 'snapshot.json']);
});

it('never replaces a directory that is not a snapshot', async () => {
  const directory = tempDir({
    'proc/sys/vm/a': '1',
    'etc/passwd': 'x',
    'snapshot.json': '{"name": "other"}',
  });
  expect(await fromDump('vm.b = 1\n', directory, '--force')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not a snapshot'),
  });
  expect(readFileSync(`${directory}/etc/passwd`, 'utf8')).toBe('x');
});

it('captures the configuration with its links, and without its secrets', async () => {
  const machine = exampleMachine({
    lib: { link: 'usr/lib' },
    'usr/lib/sysctl.d/a.conf': 'net.ipv6.conf.all.stable_secret = ::1\nvm.swappiness = 1\n',
    'etc/sysctl.d/b.conf': { link: '/opt/b' },
    'etc/sysctl.d/c.conf': { link: '/dev/null' },
    'opt/b': 'vm.laptop_mode = 2\n',
  });
  const copy = tempDir();
  await machine.run(['snapshot', copy]);
  expect(['lib', 'etc/sysctl.d/c.conf'].map((path) => readlinkSync(`${copy}/${path}`))).toEqual([
    'usr/lib',
    '/dev/null',
  ]);
  expect(readFileSync(`${copy}/usr/lib/sysctl.d/a.conf`, 'utf8')).not.toContain('::1');
  const { json } = await sysknobJson(['load', '--system', '--snapshot', copy]);
  expect(json.results).toMatchObject([
    { key: 'vm.swappiness', line: 2 },
    { key: 'vm.laptop_mode' },
  ]);
});

describe('of a real kernel', () => {
  needsSandbox('sysctl');
  needsPrograms('git');

  it('is steady, holds no secret, and answers the same after a trip through git', async () => {
    const cwd = tempDir();
    await run('chmod', ['777', cwd]);
    const { stdout, stderr } = await inSandbox(
      `sysctl -q net.ipv4.tcp_fastopen_key=0badf00d-0badf00d-0badf00d-0badf00d net.ipv6.conf.lo.stable_secret=::bad:f00d
      sysknob snapshot a >&2; sysknob snapshot b >&2; grep -rl f00d a --exclude=uuid --exclude=boot_id --exclude=netdev_rss_key
      git init -q a; git -C a add .; git -C a -c user.name=t -c user.email=t@example.org commit -qm a; git clone -q -c core.autocrlf=true a c
      diff <(sysknob list --writable --snapshot a) <(sysknob list --writable --snapshot c)
      sysknob set -q --snapshot c kernel.ostype=x net.ipv4.route.flush=1 2>&1
      diff -rq a/proc/sys b/proc/sys | cut -d' ' -f2`,
      { cwd },
    );
    const [refusal, ...differing] = stdout.trimEnd().split('\n');
    expect(refusal, stderr).toMatch(/kernel.ostype: .*read-only/);
    expect(
      differing
        .map((path) => path.slice('a/proc/sys/'.length).replaceAll('/', '.'))
        .filter((key) => !isVolatile(key)),
    ).toEqual([]);
  });
});
