import { chmodSync, readdirSync, readFileSync, readlinkSync, rmSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatUnit, LINK_PATH, parseUnit, RESTART_LINK, UNIT_PATH } from '../../src/boot/unit.js';
import { sysknob, sysknobJson, TOOL } from '../support/cli.js';
import { tempDir, tempSnapshot } from '../support/files.js';

const boot = (root: string, ...args: string[]) =>
  sysknobJson(['boot', ...args, '--snapshot', root]);
const tree = (root: string) => readdirSync(root, { recursive: true }).sort();
const statuses = ({ json }: { json: { files: { status: string }[] } }) =>
  json.files.map(({ status }) => status);

describe('boot', () => {
  it('installs, updates and removes the unit in an image', async () => {
    const root = tempDir();
    expect(statuses(await boot(root, 'install'))).toEqual(['created', 'created']);
    expect(readlinkSync(`${root}/${LINK_PATH}`)).toBe(`/${UNIT_PATH}`);
    expect(readFileSync(`${root}/${UNIT_PATH}`, 'utf8')).toContain(
      `\nExecStart=${TOOL.map((word) => `"${word}"`).join(' ')} load --system --live --loader procps\n`,
    );
    expect(await boot(root, 'status')).toMatchObject({
      status: 0,
      json: { enabled: true, lastRun: null, drift: null },
    });
    expect(statuses(await boot(root, 'install'))).toEqual(['unchanged', 'unchanged']);
    expect(statuses(await boot(root, 'install', '--loader', 'systemd'))).toEqual([
      'updated',
      'unchanged',
    ]);
    expect(statuses(await boot(root, 'remove'))).toEqual(['removed', 'removed']);
    expect(tree(root).join()).not.toContain('sysknob');
    expect(await boot(root, 'remove')).toMatchObject({ status: 0, json: { files: [] } });
    expect(await boot(root, 'status')).toMatchObject({ status: 1, json: { installed: false } });
  });

  it('adds the link for restarts to a unit that lacks it, and says so until then', async () => {
    const root = tempDir();
    await boot(root, 'install');
    rmSync(`${root}/${RESTART_LINK}`);
    expect((await boot(root, 'status')).json.warnings.join()).toContain(
      'run: sysknob boot install',
    );
    expect((await boot(root, 'install')).json.restartLink).toMatchObject({ status: 'created' });
    expect(readlinkSync(`${root}/${RESTART_LINK}`)).toBe(`/${UNIT_PATH}`);
  });

  it('changes nothing in a dry run', async () => {
    const root = tempDir();
    const { stdout } = await sysknob(['boot', 'install', '--dry-run', '--snapshot', root]);
    expect(stdout).toMatch(/would be created[^]*\[Service\]/);
    expect(tree(root)).toEqual([]);
    await boot(root, 'install');
    const installed = tree(root);
    expect(statuses(await boot(root, 'remove', '--dry-run'))).toEqual(['removed', 'removed']);
    expect(tree(root)).toEqual(installed);
  });

  it.each([
    [{ [UNIT_PATH]: '[Service]\n' }, 'not written by sysknob'],
    [{ [UNIT_PATH]: { link: '/dev/null' } }, 'masked'],
    [{ [UNIT_PATH]: { link: '/opt/theirs.service' } }, 'not written by sysknob'],
    [{ [LINK_PATH]: { link: '/opt/theirs.service' } }, 'not written by sysknob'],
  ])('leaves %j alone', async (files, message) => {
    const root = tempDir(files);
    const before = tree(root);
    for (const action of ['install', 'remove'])
      expect(await boot(root, action)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining(message),
      });
    expect(tree(root)).toEqual(before);
  });

  it("does not hide a package's unit", async () => {
    const root = tempDir({ 'usr/lib/systemd/system/sysknob.service': '' });
    expect((await boot(root, 'install')).stderr).toContain('belongs to a package');
  });

  it('warns of programs that are absent, mounted late, or open to other accounts', async () => {
    const root = tempDir({
      'etc/fstab': '# /dev/a /usr/bin ext4\n/dev/b /usr ext4\n/dev/c /my\\040home ext4\n',
      'usr/bin/node': { link: '/my home/node' },
      'my home/node': '',
      'opt/sysknob/package.json': '',
    });
    chmodSync(`${root}/usr`, 0o777);
    const { json } = await boot(
      root,
      'install',
      '--node',
      '/usr/bin/node',
      '--tool',
      '/opt/sysknob',
    );
    expect(json.warnings).toEqual([
      expect.stringContaining('/usr/bin/node lies on /my home,'),
      expect.stringContaining('other accounts can write /usr;'),
      expect.stringContaining('/opt/sysknob is not on the target'),
      // Unless root runs this test, all of the tree belongs to another account.
      ...(process.geteuid?.() === 0 ? [] : [expect.stringContaining('can write /opt;')]),
    ]);
    expect((await boot(root, 'status')).json.warnings).toEqual(json.warnings);
  });

  it("judges drift by the unit's own loader", async () => {
    const root = tempSnapshot(
      { 'vm.swappiness': '60' },
      { 'etc/sysctl.conf': 'vm.swappiness = 1\n' },
    );
    await boot(root, 'install');
    expect(await boot(root, 'status')).toMatchObject({
      status: 1,
      json: { drift: { differences: [{ key: 'vm.swappiness', left: '1', right: '60' }] } },
    });
    await boot(root, 'install', '--loader', 'systemd');
    expect((await boot(root, 'status')).status).toBe(0);
  });

  it.each([
    [['instal'], 2],
    [['install', '--node', 'node'], 2],
    [['install', '--node', "/it's/node"], 1],
    [['install', '--tool', '/a\nExecStart=/b'], 1],
  ])('refuses %j', async (args, status) => {
    const root = tempDir();
    expect([(await boot(root, ...args)).status, tree(root)]).toEqual([status, []]);
  });

  it('reads back the paths that it wrote', () => {
    const paths = (characters: string) =>
      fc.string({ unit: fc.constantFrom(...characters) }).map((name) => `/${name}`);
    fc.assert(
      fc.property(paths('a %$;é'), paths('a %$"\'\\'), (node, tool) => {
        const launch = { node, tool, loader: 'systemd' } as const;
        expect(parseUnit(formatUnit(launch))).toEqual(launch);
        const standalone = { tool: node, loader: 'procps' } as const;
        expect(parseUnit(formatUnit(standalone))).toEqual(standalone);
      }),
      { seed: 6 },
    );
  });
});
