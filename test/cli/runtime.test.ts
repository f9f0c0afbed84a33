/** Where Node and Bun differ, both builds must answer alike. */
import { describe, expect, it } from 'vitest';
import { BIN, run, sysknob } from '../support/cli.js';
import { exampleMachine } from '../support/example.js';
import { tempDir } from '../support/files.js';
import { needsLinux } from '../support/needs.js';

it('loads nothing from the working directory', async () => {
  const { root } = exampleMachine({ '.config/sysknob/config.json': '{ "snapshot": "../.." }' });
  const cwd = tempDir({
    'bunfig.toml': 'preload = ["./preload.js"]\n',
    'preload.js': 'console.log("preloaded");\n',
    'package.json': 'not JSON',
    'tsconfig.json': 'not JSON',
    ...Object.fromEntries(
      ['.env', '.env.local', '.env.production', '.env.development'].map((name) => [
        name,
        'SYSKNOB_SNAPSHOT=/from-dotenv\n',
      ]),
    ),
  });
  const env = { SYSKNOB_SNAPSHOT: undefined, XDG_CONFIG_HOME: `${root}/.config` };
  expect(await sysknob(['get', '-n', 'vm.swappiness'], { cwd, env })).toEqual({
    status: 0,
    stdout: '60\n',
    stderr: '',
  });
});

it("takes the runtime's flags for its own", async () => {
  for (const flag of ['--eval', '--inspect', '--preload', '--revision'])
    expect(await sysknob([flag, '1'])).toMatchObject({ status: 2, stdout: '' });
});

describe('names', () => {
  needsLinux();

  it('are listed in the order of their bytes, UTF-8 or not', async () => {
    const script = String.raw`mkdir -p proc/sys/vm; cd proc/sys/vm
      for name in z $'\xf0\x9f\x98\x80' $'\xef\xbd\x81' $'a\xe9' a B; do echo 1 >"$name"; done
      "$0" list -N --snapshot ../../.. | od -An -tx1 -w99`;
    const { stdout } = await run('bash', ['-ec', script, BIN], { cwd: tempDir() });
    expect(stdout.replaceAll(' 76 6d 2e ', '').trim().split(' 0a')).toEqual([
      ...['42', '61', '61 e9', '7a', 'ef bd 81', 'f0 9f 98 80', ''],
    ]);
  });
});
