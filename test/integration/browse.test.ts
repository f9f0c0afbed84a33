import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, inject, onTestFinished, test, vi } from 'vitest';
import { IN_SANDBOX } from '../../scripts/sandbox.js';
import { openPane, type PaneOptions } from '../../scripts/tmux.js';
import { EXECUTABLE } from '../support/build.js';
import { ROOT, run, TOOL } from '../support/cli.js';
import { exampleMachine } from '../support/example.js';
import { type Files, tempDir } from '../support/files.js';
import { needsPrograms, PATH } from '../support/needs.js';
import { needsSandbox } from '../support/sandbox.js';

needsPrograms('tmux');

/** Runs its arguments, and tells their status and whether the terminal's settings are as they were. */
const WATCHED = `
  before=$(stty -g); echo earlier output
  sh -c 'echo $$ >pid; exec "$@"' - "$@"
  echo "status $?"; [ "$before" = "$(stty -g)" ] && echo settings kept; echo over; read -r _`;

async function browse(files: Files = {}, options: PaneOptions = {}) {
  const [machine, cwd] = [exampleMachine(files), tempDir()];
  const pane = openPane(['sh', '-c', WATCHED, '-', ...TOOL, 'browse', 'vm.swappiness'], {
    cwd,
    env: { SYSKNOB_SNAPSHOT: machine.root, ...options.env },
  });
  onTestFinished(() => pane.close());
  await pane.shows('Stock');
  const modes = () => pane.tmux('display', '-p', 'alternate #{alternate_on} cursor #{cursor_flag}');
  expect(modes()).toBe('alternate 1 cursor 0\n');
  return {
    ...machine,
    pane,
    pid: Number(readFileSync(`${cwd}/pid`, 'utf8')),
    async expectRestored(status: number) {
      const screen = await pane.shows(/^over$/m);
      expect(screen).toContain(`status ${status}\nsettings kept\n`);
      expect(screen).not.toContain('[1 all]');
      expect(modes()).toBe('alternate 0 cursor 1\n');
      return screen;
    },
  };
}

test('at 80 by 24: search, edit, review, persist and leave', async () => {
  const { pane, value, text, expectRestored } = await browse();
  pane.press('/', 'ip_forward', 'Enter', 'Enter', 'BSpace', '1');
  const lines = (await pane.shows('It also changes')).split('\n');
  expect(lines[0]).toContain('sysknob');
  expect(lines[23]).toMatch(/^ net.ipv4.ip_forward = 1 +Enter stage/);
  expect(pane.tmux('display', '-p', '#{cursor_x} #{cursor_y} #{cursor_flag}')).toBe('24 23 1\n');
  pane.press('Enter', 's');
  await pane.shows('+ net.ipv4.ip_forward = 1');
  pane.press('p');
  await pane.shows('Done');
  pane.press('q', 'q');
  expect(await expectRestored(0)).toContain('earlier output\nnet.ipv4.ip_forward = 1  (was 0)\n');
  expect(value('net.ipv4.ip_forward')).toBe('1');
  expect(text('etc/sysctl.d/99-sysknob.conf')).toContain('net.ipv4.ip_forward = 1');
});

test.each([
  [undefined, true],
  ['1', false],
])('with NO_COLOR=%s, there are colours: %s', async (NO_COLOR, hasColours) => {
  const { pane } = await browse({}, { env: { NO_COLOR } });
  pane.press('Enter', '0');
  await pane.shows('refused');
  const screen = pane.tmux('capture-pane', '-p', '-e');
  expect(/\x1b\[(?:\d+;)*3[0-8]/.test(screen)).toBe(hasColours);
  expect(screen).toMatch(/\x1b\[7m(?:\x1b\[\d+m)* +swappiness/);
});

test('it follows a resize', async () => {
  const { pane } = await browse();
  pane.tmux('resize-window', '-x', '120', '-y', '30');
  await pane.shows(/^.*\n.{115}keys\n(?:.{57}│.*\n){27} \? help/);
  pane.tmux('resize-window', '-x', '20', '-y', '5');
  await pane.shows('Enlarge');
  pane.tmux('resize-window', '-x', '60', '-y', '12');
  expect(await pane.shows(/^(?:.*\n){2}(?:.{28}│.*\n){9} \? help/)).toMatch(/swappiness +60/);
});

test('neither a value nor a stray byte steers the terminal', async () => {
  const { pane } = await browse({ 'proc/sys/kernel/hostname': '\x1b]2;taken\x07^r%s日本\n' });
  pane.tmux('send-keys', '-H', 'b0');
  pane.press('/', 'kernel.hostname');
  const screen = await pane.shows(/Value +\\x1b\]2;taken\\x07\^r%s日本\n/);
  expect(screen.split('\n')[23]).toContain('/kernel.hostname');
  expect(pane.tmux('display', '-p', '#{pane_title}')).not.toContain('taken');
});

describe('the terminal is restored', () => {
  test('after Ctrl-C', async () => {
    const { pane, expectRestored } = await browse();
    pane.press('Enter', 'C-c');
    await expectRestored(130);
  });

  test.each([
    ['SIGTERM', 143],
    ['SIGHUP', 129],
  ])('after %s', async (signal, status) => {
    const { pid, expectRestored } = await browse();
    process.kill(pid, signal);
    await expectRestored(status);
  });

  test('after an error, which can then be read', async () => {
    const { pane, root, expectRestored } = await browse();
    rmSync(`${root}/proc/sys`, { recursive: true });
    writeFileSync(`${root}/proc/sys`, '');
    pane.press('r');
    expect(await expectRestored(1)).toContain('proc/sys');
  });

  // Only Node lets a test plant the fault.
  if (!EXECUTABLE) {
    test('after a crash', async () => {
      const fault = tempDir({ 'a.cjs': `process.on('SIGUSR2', () => {\nthrow 'planted';\n});` });
      const env = { NODE_OPTIONS: `--require ${fault}/a.cjs` };
      const { pid, expectRestored } = await browse({}, { env });
      process.kill(pid, 'SIGUSR2');
      expect(await expectRestored(1)).toContain('planted');
    });
  }
});

test('it ends when its terminal goes away', async () => {
  const { pane, pid } = await browse();
  pane.tmux('new-window', 'cat', ';', 'kill-window', '-t', ':0');
  const stat = () =>
    existsSync(`/proc/${pid}`) ? readFileSync(`/proc/${pid}/stat`, 'utf8') : ') Z';
  await vi.waitFor(() => expect(stat()).toContain(') Z'), { timeout: 60_000 });
});

test('a pipe at either end is refused, with a pointer to list', async () => {
  const env = { SYSKNOB_SNAPSHOT: exampleMachine().root };
  const script = '"$@" | cat; echo | "$@"; echo "status $?"; read -r _';
  const pane = openPane(['sh', '-c', script, '-', ...TOOL, 'browse'], { env, width: 200 });
  onTestFinished(() => pane.close());
  expect(await pane.shows('status')).toMatch(/(?:.*use sysknob list.*\n){2}status 2/);
});

describe('on the real kernel', () => {
  needsSandbox();

  test('the kernel holds what was applied', async () => {
    const script =
      'sysknob browse ip_default_ttl --live; cat /proc/sys/net/ipv4/ip_default_ttl; read -r _';
    const env = { PATH: `${inject('sandboxBin')}:${PATH}`, HOME: '/nonexistent' };
    const pane = openPane([...IN_SANDBOX, 'sh', '-c', script], { cwd: '/', env });
    onTestFinished(() => pane.close());
    await pane.shows('Stock');
    pane.press('Enter', 'C-u', '77', 'Enter', 's');
    await pane.shows('+ net.ipv4.ip_default_ttl = 77');
    pane.press('a', 'q', 'q');
    expect(await pane.shows(/^\d+$/m)).toMatch(/\(was 64\)\n77\n/);
  });
});

// The script runs the npm build.
if (!EXECUTABLE) {
  test('the script makes the picture from the real program', async () => {
    const file = `${tempDir()}/browse.svg`;
    const made = await run(process.execPath, ['--import', 'tsx', 'scripts/picture.ts', file], {
      cwd: ROOT,
    });
    expect(made).toMatchObject({ status: 0 });
    expect(readFileSync(file, 'utf8')).toMatch(/^<svg .*>accepted:<.*>\[no-effect\]</s);
  });
}
