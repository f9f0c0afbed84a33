/**
 * Runs the `console` blocks of a page in one shell, on a terminal of 80 columns. After a deliberate
 * change of output, `npx vitest run test/docs --update` rewrites them.
 */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { quote } from '../../scripts/guest/run.js';
import { ROOT, run, TOOL } from '../support/cli.js';
import { tempDir } from '../support/files.js';
import { needsLinux, needsPrograms } from '../support/needs.js';

const BLOCK = /(?<=^```console\n)[^]*?(?=^```$)/gm;
const COMMAND = /(?<=^\$ ).*/gm;
const END = '<end of output>';

/** What each command prints. */
async function outputsOf(commands: string[]) {
  const session = [
    'stty cols 80',
    `sysknob() { ${TOOL.map(quote).join(' ')} "$@"; }`,
    // The next command may ask for the status.
    `end() { status=$?; printf '${END}'; return $status; }`,
    ...commands.flatMap((command) => [command, 'end']),
  ];
  const directory = tempDir({ 'session.sh': session.join('\n'), 'manual/sysctl/vm.txt': '' });
  const { stdout } = await run('script', ['-qec', 'sh "$TMPDIR/session.sh"', '/dev/null'], {
    cwd: ROOT,
    env: {
      NO_COLOR: '1',
      TMPDIR: directory,
      SYSKNOB_SNAPSHOT: '/nonexistent/name-a-target',
      // Keeps out the kernel's manual, which only some machines have.
      SYSKNOB_MANUAL: `${directory}/manual`,
    },
  });
  return stdout.replaceAll('\r', '').split(END);
}

describe('the manual', () => {
  needsLinux();
  needsPrograms('script');

  it.each(['README.md', 'docs/guide.md'])('%s shows what its commands print', async (name) => {
    const page = readFileSync(`${ROOT}/${name}`, 'utf8');
    const commandsIn = (block: string) => [...(block.match(COMMAND) ?? [])];
    const commands = (page.match(BLOCK) ?? []).flatMap(commandsIn);
    expect(commands).not.toEqual([]);
    const outputs = await outputsOf(commands);
    const replay = (block: string) =>
      commandsIn(block)
        .map((command) => `$ ${command}\n${outputs.shift()}`)
        .join('');
    await expect(page.replace(BLOCK, replay)).toMatchFileSnapshot(`${ROOT}/${name}`);
  });
});

it("npm start tells the README's story", async () => {
  const tsx = `${ROOT}/node_modules/tsx/dist/cli.mjs`;
  const { stdout, status } = await run(process.execPath, [tsx, 'scripts/demo.ts'], { cwd: ROOT });
  const [example] = readFileSync(`${ROOT}/README.md`, 'utf8').match(/^\$ .*/m)!;
  expect(stdout).toContain(example);
  expect(stdout).toContain('[no-effect]');
  expect(status).toBe(0);
});
