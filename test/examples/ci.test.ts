import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { defaultLoaders } from 'cosmiconfig';
import { describe, expect, it } from 'vitest';
import { BIN, ROOT, run } from '../support/cli.js';
import { tempDir, writeFiles } from '../support/files.js';
import { needsPrograms } from '../support/needs.js';

const GOOD = { 'sysctl.d/60-tuning.conf': 'vm.swappiness = 10\n' };
/** Linux takes up to 200 only since 5.8. */
const BAD_ON_OLD = { 'sysctl.d/60-tuning.conf': '# zram\nvm.swappiness = 150\n' };

/** A repository laid out as docs/ci-and-fleets.md says, and a way to run commands in it. */
function repository() {
  const cwd = tempDir({
    ...GOOD,
    'hosts/new/proc/sys/kernel/osrelease': '6.1.0\n',
    'hosts/new/proc/sys/vm/swappiness': '60\n',
    'hosts/old/proc/sys/kernel/osrelease': '4.19.0\n',
    'hosts/old/proc/sys/vm/swappiness': '60\n',
  });
  cpSync(`${ROOT}/examples/ci`, join(cwd, 'ci'), { recursive: true });
  const home = tempDir({
    'bin/sysknob': { link: BIN },
    '.gitconfig': '[user]\nname = test\nemail = test@example.invalid\n',
  });
  const PATH = `${home}/bin:${process.env.PATH}`;
  const sh = (script: string, env = {}) =>
    run('sh', ['-ec', script], { cwd, extendEnv: false, env: { PATH, HOME: home, ...env } });
  return { cwd, sh };
}

describe('check-sysctl.sh', () => {
  it('passes a change that every host takes', async () => {
    expect(await repository().sh('ci/check-sysctl.sh')).toMatchObject({ status: 0, stderr: '' });
  });

  it('fails a change that one host refuses, and names the line and the host', async () => {
    const { cwd, sh } = repository();
    writeFiles(cwd, BAD_ON_OLD);
    const { status, stdout } = await sh('ci/check-sysctl.sh --json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout).findings).toMatchObject([
      { file: 'sysctl.d/60-tuning.conf', line: 2, target: 'hosts/old' },
    ]);
  });

  it.each(['', 'nowhere'])('fails when the snapshots are in %j', async (SNAPSHOTS_DIR) => {
    const { status, stderr } = await repository().sh('ci/check-sysctl.sh', { SNAPSHOTS_DIR });
    expect(status).not.toBe(0);
    expect(stderr).toContain('snapshots');
  });
});

describe('the workflow', () => {
  it('annotates the line in its last step', async () => {
    const file = `${ROOT}/examples/ci/sysctl.yml`;
    const { jobs } = defaultLoaders['.yml'](file, readFileSync(file, 'utf8'));
    const { cwd, sh } = repository();
    writeFiles(cwd, BAD_ON_OLD);
    const { status, stdout } = await sh(jobs.check.steps.at(-1).run, { GITHUB_ACTIONS: 'true' });
    expect(status).toBe(1);
    expect(stdout).toMatch(/^::error file=sysctl\.d\/60-tuning\.conf,line=2\b/m);
  });
});

describe('the pre-commit hook', () => {
  needsPrograms('git');

  async function hooked() {
    const { cwd, sh } = repository();
    await sh('git init --quiet');
    mkdirSync(join(cwd, '.git/hooks'), { recursive: true });
    symlinkSync('../../ci/pre-commit', join(cwd, '.git/hooks/pre-commit'));
    expect(await sh('git add . && git commit -m first')).toMatchObject({ status: 0 });
    return { cwd, sh };
  }

  it('refuses a staged mistake that the working tree has mended', async () => {
    const { cwd, sh } = await hooked();
    writeFiles(cwd, BAD_ON_OLD);
    await sh('git add .');
    writeFiles(cwd, GOOD);
    const { status, stderr } = await sh('git commit -m second');
    expect(status).toBe(1);
    expect(stderr).toContain('sysctl.d/60-tuning.conf:2');
  });

  it('lets a mistake be that is not staged, until commit --all takes it', async () => {
    const { cwd, sh } = await hooked();
    writeFiles(cwd, { ...BAD_ON_OLD, 'sysctl.d/70-more.conf': '# nothing yet\n' });
    expect((await sh('git add sysctl.d/70-more.conf && git commit -m second')).status).toBe(0);
    expect((await sh('git commit --all -m third')).status).toBe(1);
  });

  it('checks again when only a snapshot changes', async () => {
    const { cwd, sh } = await hooked();
    writeFiles(cwd, BAD_ON_OLD);
    expect((await sh('git rm -r hosts/old && git commit --all -m second')).status).toBe(0);
    const { status, stderr } = await sh('git checkout HEAD~ hosts/old && git commit -m third');
    expect(status).toBe(1);
    expect(stderr).toContain('vm.swappiness');
  });

  it('does not run for a commit that is about something else', async () => {
    const { sh } = await hooked();
    const outcome = await sh('echo hello >README && git add README && git commit -qm second');
    expect(outcome).toEqual({ status: 0, stdout: '', stderr: '' });
  });
});
