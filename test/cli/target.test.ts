import { chmodSync, chownSync, existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { sysknob } from '../support/cli.js';
import { type Files, tempDir } from '../support/files.js';
import { skipIf } from '../support/needs.js';

/** Snapshots named a, b and c, each of which answers with its name. No test here writes live. */
function project(files: Files) {
  const snapshots = ['a', 'b', 'c'].map((name) => [`${name}/proc/sys/test/name`, `${name}\n`]);
  const root = tempDir({ ...Object.fromEntries(snapshots), 'sub/dir/x': '', ...files });
  const run = (args: string[], env = {}) =>
    sysknob(args, {
      cwd: `${root}/sub/dir`,
      env: { SYSKNOB_SNAPSHOT: undefined, XDG_CONFIG_HOME: `${root}/xdg`, ...env },
    });
  return {
    root,
    run,
    which: (flags: string[] = [], env = {}) => run(['get', '-n', 'test.name', ...flags], env),
  };
}

it('prefers the flag to the variable, and that to the setting', async () => {
  const { root, which } = project({ '.sysknobrc': 'snapshot: a' });
  const env = { SYSKNOB_SNAPSHOT: `${root}/b` };
  expect((await which()).stdout).toBe('a\n');
  expect((await which([], env)).stdout).toBe('b\n');
  expect((await which(['--snapshot', `${root}/c`], env)).stdout).toBe('c\n');
  expect(await which(['--live'], env)).toMatchObject({ status: 1, stdout: '' });
});

it.each([
  ['.sysknobrc', '{"snapshot": "a"}'],
  ['.sysknobrc', '; ours\r\nsnapshot = a\r\n'],
  ['.sysknobrc.json', '\ufeff{"snapshot": "a"}'],
  ['.sysknobrc.yaml', Buffer.from('\ufeffsnapshot: a', 'utf16le')],
  ['sub/.sysknobrc.ini', '[sysknob]\nsnapshot = "../a"'],
  ['package.json', '{"sysknob": {"snapshot": "a"}}'],
  ['xdg/sysknob/config.yml', 'snapshot: ../../a'],
])('reads %s, relative to itself', async (file, content) => {
  expect(await project({ [file]: content }).which()).toEqual({
    status: 0,
    stdout: 'a\n',
    stderr: '',
  });
});

it.each([
  [['--snapshot', ''], {}, {}, /--snapshot is empty/],
  [['--snapshot='], {}, {}, /--snapshot is empty/],
  [['--snapshot', 'absent'], {}, {}, /cannot open the snapshot absent/],
  [['--snapshot', '.'], {}, {}, /has no proc\/sys/],
  [[], { SYSKNOB_SNAPSHOT: '' }, {}, /SYSKNOB_SNAPSHOT is empty/],
  [[], {}, { '.sysknobrc': 'snapshot:' }, /"snapshot" must be a directory/],
  [[], {}, { '.sysknobrc': 'snapshto: a' }, /did you mean snapshot/],
  [[], {}, { '.sysknobrc.json': '{' }, /cannot be parsed/],
])('never falls back to the live kernel: %j %j %j', async (flags, env, files, message) => {
  const outcome = await project(files).run(['get', 'kernel.ostype', ...flags], env);
  expect(outcome).toMatchObject({ stdout: '', stderr: expect.stringMatching(message) });
  expect(outcome.status).toBeGreaterThan(0);
});

it('says that a discovered file sent a write to a snapshot', async () => {
  const { stderr } = await project({ '.sysknobrc': 'snapshot: a' }).run(['set', 'test.name=x']);
  expect(stderr).toMatch(/writing to the snapshot .*\/a, as .*\.sysknobrc says/);
});

it('executes no file that it finds', async () => {
  const trap = "require('fs').writeFileSync('sprung', '')";
  const names = [
    '.config/config.js',
    '.config/config.cjs',
    '.sysknobrc.js',
    '.sysknobrc.cjs',
    'sysknob.config.js',
  ];
  const { root, which } = project({
    ...Object.fromEntries(names.map((name) => [`sub/dir/${name}`, trap])),
    '.sysknobrc': 'snapshot: a\n$import: sub/dir/.sysknobrc.cjs',
  });
  expect((await which()).stdout).toBe('a\n');
  expect(existsSync(`${root}/sub/dir/sprung`)).toBe(false);
});

it('ignores a world-writable file, unless it is named', async () => {
  const { root, which } = project({
    'sub/.sysknobrc': 'snapshot: ../b',
    '.sysknobrc': 'snapshot: a',
  });
  chmodSync(`${root}/sub/.sysknobrc`, 0o666);
  expect(await which()).toMatchObject({
    stdout: 'a\n',
    stderr: expect.stringContaining('world-writable'),
  });
  expect((await which(['--config', '../.sysknobrc'])).stdout).toBe('b\n');
});

describe('as root', () => {
  skipIf(() => process.geteuid?.() !== 0 && 'only root can give a file away');

  it("ignores another account's file", async () => {
    const { root, which } = project({
      'sub/.sysknobrc': 'snapshot: ../b',
      '.sysknobrc': 'snapshot: a',
    });
    chownSync(`${root}/sub/.sysknobrc`, 1234, 1234);
    expect(await which()).toMatchObject({
      stdout: 'a\n',
      stderr: expect.stringContaining('owned by user 1234'),
    });
  });
});

it('does not pass over settings in a package.json that is broken', async () => {
  const { which } = project({ 'package.json': '{"sysknob": {"snapshot": "a"},}' });
  expect((await which()).stderr).toMatch(/package.json: cannot be parsed/);
});

it.each(['[default]\nsnapshot = a', 'sysknob:\n  snapshot: a', '[sysknob]\nsnapshot: a'])(
  'does not fall back to the kernel when the snapshot setting is misplaced: %j',
  async (text) => {
    expect((await project({ '.sysknobrc': text }).which()).stderr).toMatch(/at the top level\n$/);
  },
);

it('says so when snapshot copies a snapshot that the settings chose', async () => {
  const { run } = project({ '.sysknobrc': 'snapshot: a' });
  expect((await run(['snapshot', 'new'])).stderr).toMatch(/copying the snapshot .*--live/);
});
