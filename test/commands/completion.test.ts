import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readDefinitions } from '../../scripts/reference/files.js';
import { SOURCES } from '../../src/cli/completion/slots.js';
import { ROOT, sysknob, sysknobJson } from '../support/cli.js';
import { tempDir, tempSnapshot } from '../support/files.js';

const KEYS = {
  'kernel.osrelease': '2.6.18',
  'kernel.hostname': 'web1',
  'vm.swappiness': '60',
  'vm.overcommit_memory': '0',
  'net.ipv4.tcp_fastopen_key': '01234567-01234567-01234567-01234567',
  'net.ipv4.conf.lo.rp_filter': '0',
  'net.ipv4.conf.eth0.rp_filter': '0',
};

/** What is offered at the end of a line: the words, or the kind of path. */
async function offered(line: string, snapshot = tempSnapshot(KEYS)) {
  const { json } = await sysknobJson(['candidates', '--', 'zsh', `sysknob ${line}`], {
    env: { SYSKNOB_SNAPSHOT: snapshot },
  });
  return Array.isArray(json.offer)
    ? json.offer.map(({ text }: { text: string }) => text)
    : json.offer;
}

describe('completion', () => {
  it('prints the script of a shell', async () => {
    const { stdout } = await sysknob(['completion', 'zsh']);
    expect(stdout).toBe(readFileSync(`${ROOT}/completions/_sysknob`, 'utf8'));
  });

  it('names the shells that it knows', async () => {
    const { status, stderr } = await sysknob(['completion', 'tcsh']);
    expect(status).toBe(2);
    expect(stderr).toContain('choose bash, zsh or fish');
  });
});

describe('candidates', () => {
  it('offers every command that is not hidden', async () => {
    const ids = (await readDefinitions()).map(({ id }) => id);
    expect((await offered('')).toSorted()).toEqual(ids);
    expect(ids).not.toContain('candidates');
  });

  it('knows what each placeholder of the definitions stands for', async () => {
    const slots = (await readDefinitions()).flatMap(({ args, flags }) => [
      ...args,
      ...flags.flatMap(({ value }) => value ?? []),
    ]);
    const unknown = slots.filter((slot) => !slot.options && !(slot.placeholder in SOURCES));
    expect(unknown, 'add these to src/cli/completion/slots.ts').toEqual([]);
  });

  it.each([
    ['get ', ['kernel.', 'net.', 'vm.']],
    ['get vm.swappiness net.ipv4.conf.', ['net.ipv4.conf.eth0.', 'net.ipv4.conf.lo.']],
    ["get 'net.ipv4.conf.*.r", ['net.ipv4.conf.*.rp_filter']],
    ['get vm/../../', []],
    ['get vm.swappiness.', []],
    ['set vm/overcommit_memory=', [0, 1, 2].map((n) => `vm/overcommit_memory=${n}`)],
    ['set kernel.hostname=', ['kernel.hostname=web1']],
    ['set net.ipv4.tcp_fastopen_key=', []],
    ['diff --system ', []],
    ['explain --search vm', []],
    ['sysrq --disable ', []],
    ['--json ge', ['get']],
    ['help sn', ['snapshot']],
    ['--vers', ['--version']],
    ['-n ', ['kernel.', 'net.', 'vm.']],
    ['-qw vm.s', ['vm.swappiness=']],
    ['-p ', 'files'],
    ['completion ', ['bash', 'zsh', 'fish']],
    ['completion bash ', []],
    ['snapshot ', 'directories'],
    ['diff a ', 'files'],
    ['list > ', 'files'],
    ['check --format s', ['sarif']],
    ['load --prefix vm --pre', ['--prefix']],
    ['load --atomic --at', []],
    ['set -q --verb', []],
    ['oom-adj -n ', []],
    ['oom-adj -n 5 -- ', 'files'],
    ['ps-status --sort pid,-ppi', ['pid,-ppid']],
    ['ps-status --fields pid,pi', []],
    ['sysrq t', ['terminate', 'tasks']],
  ])('completes %j', async (line, expected) => {
    expect(await offered(line)).toEqual(expected);
  });

  it('offers no read-only key to set', async () => {
    const manifest = JSON.stringify({ format: 1, readOnly: ['kernel.osrelease'] });
    const snapshot = tempSnapshot(KEYS, { 'snapshot.json': manifest });
    expect(await offered('set kernel.', snapshot)).toEqual(['kernel.hostname=']);
  });

  it('offers no PID once --name stands in for it', async () => {
    const snapshot = tempSnapshot(KEYS, { 'proc/7/status': 'Name:\tnginx\n' });
    expect(await offered('oom-adj --score-adj 5 ', snapshot)).toEqual(['7']);
    expect(await offered('oom-adj --name nginx ', snapshot)).toEqual([]);
  });

  it('offers interrupts by number and by device', async () => {
    const interrupts = '     CPU0\n 24:   7   PCI-MSI 1-edge   eth0\n';
    expect(await offered('irq ', tempSnapshot(KEYS, { 'proc/interrupts': interrupts }))).toEqual([
      '24',
      'eth0',
    ]);
  });

  it('offers no name that has a control character', async () => {
    const snapshot = tempSnapshot({ 'vm.a\nword\tb': '1', 'vm.\x1b[2J': '1', 'vm.plain': '1' });
    expect(await offered('get vm.', snapshot)).toEqual(['vm.plain']);
  });

  it('never takes an empty snapshot name for the running kernel', async () => {
    const { stdout } = await sysknob([
      'candidates',
      '--',
      'fish',
      'sysknob get --snapshot "$UNSET" ',
    ]);
    expect(stdout).toBe('');
  });

  it('lists paths for bash, hidden ones only on request, and writes nothing', async () => {
    const cwd = tempDir({ 'a b/x': '', '.hidden': '', plain: '' });
    const reply = async (line: string) =>
      (await sysknob(['candidates', '--', 'bash', `sysknob ${line}`], { cwd })).stdout;
    expect(await reply('set --persist --undo-file new --file ')).toBe(
      'stem\ta\\ b/\nword\tplain\n',
    );
    expect(await reply('load .')).toBe('word\t.hidden\n');
    expect(readdirSync(cwd)).toEqual(['.hidden', 'a b', 'plain']);
  });
});
