import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { ROOT, run } from '../support/cli.js';
import { tempDir } from '../support/files.js';
import { needsPrograms } from '../support/needs.js';

needsPrograms('git', 'npm');

const work = mkdtempSync(join(tmpdir(), 'sysknob-package-'));
const [source, consumer] = [`${work}/source`, `${work}/consumer`];
const npm = (cwd: string, ...args: string[]) =>
  execa('npm', [...args, '--prefer-offline', '--no-audit', '--no-fund'], { cwd });

/** Touches each part that is loaded from somewhere else: the catalog, oclif's help, the settings. */
async function expectWorking(program: string, ...args: string[]) {
  const cwd = tempDir({ '.sysknobrc': 'snapshot: copy' });
  cpSync(`${ROOT}/examples/snapshot`, `${cwd}/copy`, { recursive: true });
  const sysknob = (...more: string[]) =>
    run(program, [...args, ...more], { cwd, env: { SYSKNOB_SNAPSHOT: undefined } });
  expect(await sysknob('load', `${ROOT}/examples/tuning.conf`, '--snapshot', 'copy')).toMatchObject(
    { status: 0, stderr: '' },
  );
  expect(await sysknob('get', '-n', 'vm.dirty_ratio')).toEqual({
    status: 0,
    stdout: '0\n',
    stderr: '',
  });
  expect(await sysknob('check', `${ROOT}/examples/mistakes.conf`)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('did you mean'),
  });
  expect((await sysknob('set', '--help')).stdout).toContain('--persist');
  expect(await sysknob('get', '--wrong')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('unknown flag'),
  });
}

// A repository of the working tree, so that packing never rebuilds under the other tests.
beforeAll(async () => {
  const { stdout } = await execa(
    'git',
    ['ls-files', '-z', '--cached', '--others', '--exclude-standard'],
    { cwd: ROOT },
  );
  for (const file of stdout.split('\0').filter(Boolean))
    cpSync(`${ROOT}/${file}`, `${source}/${file}`, { verbatimSymlinks: true });
  const git = execa({ cwd: source });
  await git`git init -q`;
  await git`git add .`;
  await git`git -c user.name=test -c user.email=test@example.org commit -qm source`;
});
afterAll(() => rmSync(work, { recursive: true, force: true }));

it('installs from a packed file', async () => {
  await npm(source, 'ci', '--ignore-scripts');
  await npm(source, 'pack', '--pack-destination', work);
  const { version } = JSON.parse(readFileSync(`${ROOT}/package.json`, 'utf8'));
  await npm(work, 'install', '--global', '--prefix', `${work}/global`, `./sysknob-${version}.tgz`);
  await expectWorking(`${work}/global/bin/sysknob`);
});

it('installs globally from a git URL', async () => {
  await npm(work, 'install', '--global', '--prefix', `${work}/from-git`, `git+file://${source}`);
  await expectWorking(`${work}/from-git/bin/sysknob`);
});

it('installs from a git URL, with a typed library that takes a backend of your own', async () => {
  cpSync(`${ROOT}/examples/api`, consumer, { recursive: true });
  writeFileSync(`${consumer}/package.json`, '{ "private": true }');
  await npm(consumer, 'install', `git+file://${source}`);
  await expectWorking(`${consumer}/node_modules/.bin/sysknob`);

  const { stdout } = await execa(process.execPath, ['inventory-backend.mjs'], { cwd: consumer });
  expect(stdout).toMatch(/^db.conf:1: .*0 to 200.*\nvm.dirty_ratio would become 0$/);
  const flags = '--noEmit --allowJs --checkJs --strict --module nodenext --target es2022'.split(
    ' ',
  );
  const typed = await run(`${ROOT}/node_modules/.bin/tsc`, [...flags, 'inventory-backend.mjs'], {
    cwd: consumer,
  });
  expect(typed).toMatchObject({ status: 0, stdout: '' });
});

describe('in a repository that adopts the check', () => {
  needsPrograms('pre-commit');
  const playbook = (value: number) =>
    `- ansible.posix.sysctl:\n    name: net.ipv4.ip_default_ttl\n    value: ${value}\n`;

  it('is a hook for pre-commit', async () => {
    const { stdout: rev } = await execa({ cwd: source })`git rev-parse HEAD`;
    const cwd = tempDir({
      '.pre-commit-config.yaml': stringify({
        repos: [{ repo: source, rev, hooks: [{ id: 'sysknob' }] }],
      }),
      'tasks/main.yml': playbook(256),
    });
    const env = { PRE_COMMIT_HOME: tempDir(), npm_config_prefer_offline: 'true' };
    const commit = 'git add . && git -c user.name=test -c user.email=test@example.org commit -m x';
    const sh = (script: string) => run('sh', ['-ec', script], { cwd, env });
    expect(await sh(`git init -q; pre-commit install; ${commit}`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Failed[^]*tasks\/main\.yml:\d: error: .*1 to 255/),
    });
    writeFileSync(`${cwd}/tasks/main.yml`, playbook(64));
    expect(await sh(commit)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/sysknob\.+Passed/),
    });
  });

  it('is an action, whose steps annotate the line', async () => {
    const { inputs, runs } = parse(readFileSync(`${source}/action.yml`, 'utf8'));
    const cwd = tempDir({ 'tasks/main.yml': playbook(256), 'good.conf': 'vm.swappiness = 1\n' });
    // As GitHub runs a step of a composite action.
    const runStep = (step: { run: string; env?: object }, args: string = inputs.args.default) => {
      const given = JSON.stringify(step.env ?? {}).replace('${{ inputs.args }}', args);
      const env = { ...JSON.parse(given), GITHUB_ACTION_PATH: source };
      return run('bash', ['-eo', 'pipefail', '-c', step.run], { cwd, env });
    };
    const [build, check] = runs.steps;
    expect(await runStep(build)).toMatchObject({ status: 0 });
    expect(await runStep(check)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^::error file=tasks\/main\.yml,line=\d/m),
    });
    expect(await runStep(check, '*.conf --catalog --strict')).toMatchObject({ status: 0 });
  });
});

describe('other versions of Node', () => {
  needsPrograms('micromamba');

  it.each(['20.17.0', '22', '24'])('runs on %s', async (version) => {
    const prefix = `${tempDir()}/node`;
    await execa`micromamba create --yes --quiet --prefix ${prefix} --override-channels --channel conda-forge nodejs=${version}`;
    const node = `${prefix}/bin/node`;
    expect((await run(node, ['--version'])).stdout).toMatch(`v${version}`);
    await expectWorking(node, `${ROOT}/bin/run.js`);
    const demo = await run(node, [`${ROOT}/node_modules/tsx/dist/cli.mjs`, 'scripts/demo.ts'], {
      cwd: ROOT,
    });
    expect(demo).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('vm.swappiness = 10  (was 60)'),
    });
  });
});
