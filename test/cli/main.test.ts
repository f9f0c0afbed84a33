import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ROOT, run, sysknob, sysknobJson } from '../support/cli.js';
import { tempDir } from '../support/files.js';

const COMMANDS = (await sysknob(['--help'])).stdout.match(/(?<=^ {2})[a-z-]+(?= {2})/gm)!;

it.each(COMMANDS)(
  '%s has help with examples, and answers a wrong call in JSON',
  async (command) => {
    expect((await sysknob([command, '--help'])).stdout).toMatch(
      /USAGE[^]*--json[^]*EXAMPLES[^]*\$ .*sysknob/,
    );
    expect(await sysknobJson([command, '--no-such-flag'])).toMatchObject({
      status: 2,
      json: { ok: false },
      stderr: expect.stringMatching(/^sysknob: unknown flag --no-such-flag[^\n]*\n$/),
    });
  },
);

it.each([
  [['lisst'], 'did you mean list?'],
  [['set', '--presist', 'a=1'], 'did you mean --persist?'],
  [['get'], 'missing KEY'],
  [['-z'], 'unknown flag -z'],
])('calls %j a wrong call', async (args, message) => {
  expect(await sysknob(args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

it('takes the target before the command word', async () => {
  expect(
    (await sysknob(['--snapshot', `${ROOT}/examples/snapshot`, 'get', '-n', 'vm.swappiness']))
      .stdout,
  ).toBe('60\n');
});

describe('the code cache', () => {
  /** A copy of the tool whose source says `Usurped` where its cached code says `sysknob`. */
  function tampered({ inCacheToo }: { inCacheToo: boolean }) {
    const copy = tempDir();
    for (const name of ['bin', 'dist/cli'])
      cpSync(`${ROOT}/${name}`, `${copy}/${name}`, { recursive: true });
    const main = `${copy}/dist/cli/main.js`;
    for (const file of inCacheToo ? [main, `${main}.cache`] : [main]) {
      writeFileSync(
        file,
        readFileSync(file, 'latin1').replace('`sysknob ${', '`Usurped ${'),
        'latin1',
      );
    }
    const word = async () =>
      (await run(process.execPath, [`${copy}/bin/run.js`, '--version'])).stdout.split(' ')[0];
    return { copy, cache: `${main}.cache`, word };
  }

  it('is used, but not if another account can write it', async () => {
    const { cache, word } = tampered({ inCacheToo: true });
    expect(await word()).toBe('sysknob');
    chmodSync(cache, 0o664);
    expect(await word()).toBe('Usurped');
  });

  it('only costs time when it is stale or missing', async () => {
    const { copy, word } = tampered({ inCacheToo: false });
    expect(await word()).toBe('Usurped');
    for (const name of readdirSync(`${copy}/dist/cli`))
      if (name.endsWith('.cache')) rmSync(`${copy}/dist/cli/${name}`);
    expect(await word()).toBe('Usurped');
  });
});
