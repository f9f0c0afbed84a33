import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../support/cli.js';
import { needsLinux, needsPrograms } from '../support/needs.js';
import { openTerminal, type Shell } from './terminal.js';

const FILES = {
  'web/proc/sys/vm/swappiness': '60\n',
  'web/proc/sys/vm/overcommit_memory': '0\n',
  'web/proc/sys/net/ipv4/tcp_rmem': '4096\t131072\t6291456\n',
  'web/proc/sys/net/ipv4/tcp_congestion_control': 'cubic\n',
  'web/proc/sys/net/ipv4/conf/bond0.12/rp_filter': '0\n',
  'web/proc/4321/stat': `4321 (nginx) S 1${' 0'.repeat(48)}\n`,
  'web/proc/4321/status': 'Name:\tnginx\nPid:\t4321\n',
  'my db/proc/sys/vm/only_on_db': '1\n',
  'tuning.conf': '',
  'webhook.txt': '',
};

const env = { SYSKNOB_SNAPSHOT: 'web' };
const LEFT = '\x1b[D';

/** The keys typed, and the words that result. An `X` typed last shows whether a space was added. */
const CASES: [string, string[]][] = [
  ['ps-\tX', ['ps-status', 'X']],
  ['load --und\tX', ['load', '--undo-file', 'X']],
  ['load --loader sy\tX', ['load', '--loader', 'systemd', 'X']],
  ['load --loader=sy\tX', ['load', '--loader=systemd', 'X']],
  ['load tun\tX', ['load', 'tuning.conf', 'X']],
  ['load --undo-file=tun\tX', ['load', '--undo-file=tuning.conf', 'X']],
  ['check --snapshots we\tX', ['check', '--snapshots', 'web/X']],
  ['check --snapshots=we\tX', ['check', '--snapshots=web/X']],
  ['get --snapshot webh\tX', ['get', '--snapshot', 'webhook.txt', 'X']],
  ['get n\t\tco\t\t\tX', ['get', 'net.ipv4.conf.bond0/12.rp_filter', 'X']],
  ['get net/\tco\t\t\tX', ['get', 'net/ipv4/conf/bond0.12/rp_filter', 'X']],
  ['get tun\tX', ['get', 'tunX']],
  ['vm.sw\tX', ['vm.swappiness', 'X']],
  ['set vm.sw\tX', ['set', 'vm.swappiness=X']],
  ['set net.ipv4.tcp_c\tbb\tX', ['set', 'net.ipv4.tcp_congestion_control=bbr', 'X']],
  ['set vm.swappiness=1 vm.ov\t2\tX', ['set', 'vm.swappiness=1', 'vm.overcommit_memory=2', 'X']],
  ['set net.ipv4.tcp_rmem=\tX', ['set', 'net.ipv4.tcp_rmem=4096 131072 6291456', 'X']],
  ["set net.ipv4.tcp_rmem='40\tX", ['set', 'net.ipv4.tcp_rmem=4096 131072 6291456', 'X']],
  ["get --snapshot 'my db' vm.\t", ['get', '--snapshot', 'my db', 'vm.only_on_db']],
  ['--snapshot=my\\ db get vm.\t', ['--snapshot=my db', 'get', 'vm.only_on_db']],
  ['ps-status 4\tX', ['ps-status', '4321', 'X']],
  ['oom-adj --name \tX', ['oom-adj', '--name', 'nginx', 'X']],
  ['show net/ar\tX', ['show', 'net/arp', 'X']],
  ['check --disable stray-q\tX', ['check', '--disable', 'stray-quotes', 'X']],
  [
    'get --snapshot ~/my\t vm.\t',
    ['get', '--snapshot', expect.stringMatching(/^\/.*\/my db\/?$/), 'vm.only_on_db'],
  ],
  ['sysrq blo\tX', ['sysrq', 'blocked', 'X']],
  ['sysrq --enable sync,rem\tX', ['sysrq', '--enable', 'sync,remount', 'X']],
];

const AWKWARD_NAMES = [
  '$(touch ran)',
  '`touch ran`',
  '(touch ran)',
  ';touch ran',
  "';touch ran;'",
  '";touch ran;"',
  ' >ran',
  '!!',
  '*',
  '{a,b}',
  'a:b\\c',
  '$HOME',
  'größe',
];

const INSTALLED: Record<Shell, string> = {
  bash: `source '${ROOT}/completions/sysknob.bash'`,
  zsh: `fpath+=('${ROOT}/completions'); compinit -u -D`,
  fish: `set --prepend fish_complete_path '${ROOT}/completions'`,
};

describe.each(['bash', 'zsh', 'fish'] as const)('%s', (shell) => {
  needsLinux();
  needsPrograms(shell, 'script');

  it('completes commands, flags, paths, keys, values and names', async () => {
    const terminal = await openTerminal(shell, { files: FILES, env });
    for (const [keys, words] of CASES) expect.soft(await terminal.enter(keys), keys).toEqual(words);
  });

  it('lists the choices', async () => {
    const terminal = await openTerminal(shell, { files: FILES, env });
    const screen = await terminal.show('get vm.\t\t', 'swappiness');
    expect(screen).toContain('overcommit_memory');
    if (shell !== 'bash') expect(screen).toContain('How readily');
  });

  it('works from its file in completions/, from the first Tab on', async () => {
    const terminal = await openTerminal(shell, { files: FILES, env, load: INSTALLED[shell] });
    expect(await terminal.enter('get vm.sw\t')).toEqual(['get', 'vm.swappiness']);
    expect(await terminal.enter('get vm.ov\t')).toEqual(['get', 'vm.overcommit_memory']);
  });

  it('reads the running kernel by default', async () => {
    const terminal = await openTerminal(shell);
    expect(await terminal.enter('get kernel.osre\t')).toEqual(['get', 'kernel.osrelease']);
  });

  it('offers nothing and says nothing when the snapshot is missing', async () => {
    const terminal = await openTerminal(shell);
    expect(await terminal.enter('get --snapshot gone kernel.osre\t')).toContain('kernel.osre');
    expect(terminal.screen()).not.toContain('sysknob:');
  });

  it.each(['', "'", '"'])('inserts awkward names literally after the quote [%s]', async (quote) => {
    const keys = AWKWARD_NAMES.map((name, n) => [`web/proc/sys/s${n}/k${name}`, '1\n']);
    const terminal = await openTerminal(shell, { files: Object.fromEntries(keys), env });
    for (const [n, name] of AWKWARD_NAMES.entries()) {
      expect.soft(await terminal.enter(`get ${quote}s${n}.\t`)).toEqual(['get', `s${n}.k${name}`]);
    }
    expect(readdirSync(terminal.home)).not.toContain('ran');
  });

  it('inserts awkward file names literally', async () => {
    const files = Object.fromEntries(AWKWARD_NAMES.map((name, n) => [`f${n}-${name}`, '']));
    const terminal = await openTerminal(shell, { files });
    for (const [n, name] of AWKWARD_NAMES.entries()) {
      expect.soft(await terminal.enter(`load f${n}-\t`)).toEqual(['load', `f${n}-${name}`]);
    }
    expect(readdirSync(terminal.home)).not.toContain('ran');
  });

  it('inserts the common start of awkward names literally', async () => {
    const names = ['web/proc/sys/vm/k$(touch ran)', 'f$(touch ran)', 'd`touch ran`'];
    const files = names.flatMap((name) => [`${name}a/x`, `${name}b/x`]).map((path) => [path, '']);
    const terminal = await openTerminal(shell, { files: Object.fromEntries(files), env });
    expect.soft(await terminal.enter('get vm.\tZ')).toEqual(['get', 'vm.k$(touch ran)Z']);
    expect.soft(await terminal.enter('load f\tZ')).toEqual(['load', 'f$(touch ran)Z']);
    expect.soft(await terminal.enter('snapshot d\tZ')).toEqual(['snapshot', 'd`touch ran`Z']);
    expect(readdirSync(terminal.home)).not.toContain('ran');
  });

  it('runs nothing that stands on the line', async () => {
    const terminal = await openTerminal(shell, { files: FILES, env });
    await terminal.show('get "$(touch ran)" --snapshot "$(touch ran)" --js\t', '--json');
    expect(readdirSync(terminal.home)).not.toContain('ran');
  });
});

// fish shows a completion nothing of what follows the cursor's word.
describe.each(['bash', 'zsh'] as const)('%s', (shell) => {
  needsLinux();
  needsPrograms(shell, 'script');

  it('follows a --snapshot that stands after the cursor', async () => {
    const terminal = await openTerminal(shell, { files: FILES, env });
    const rest = " --snapshot 'my db'";
    expect(await terminal.enter(`get vm.${rest}${LEFT.repeat(rest.length)}\t`)).toContain(
      'vm.only_on_db',
    );
  });
});

describe('bash', () => {
  needsLinux();
  needsPrograms('bash', 'script');

  it('completes values when = does not break words', async () => {
    const load = `${INSTALLED.bash}; COMP_WORDBREAKS=\${COMP_WORDBREAKS//=}`;
    const terminal = await openTerminal('bash', { files: FILES, env, load });
    expect(await terminal.enter('set net.ipv4.tcp_c\tbb\t')).toEqual([
      'set',
      'net.ipv4.tcp_congestion_control=bbr',
    ]);
  });
});
