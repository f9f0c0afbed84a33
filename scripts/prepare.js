/**
 * npm runs this after `npm ci`, before `npm pack`, and twice in its own clone when it installs from
 * git. It is JavaScript, since the build tools may not be there yet.
 *
 * For `npm install --global git+...`, npm prepares the clone with a second `npm install`, which
 * inherits `--global` (https://github.com/npm/cli/issues/8440). That fetches no build tools, and puts
 * a link to the clone, soon to be deleted, in the place of the package and its dependencies. The
 * first two are mended here, and `bundleDependencies` brings the dependencies inside the package.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { npm_execpath: NPM, npm_config_global_prefix: prefix = '' } = process.env;
const here = process.cwd();

function npm(...args) {
  const local = ['--global=false', '--location=project', `--prefix=${here}`];
  const { status } = spawnSync(process.execPath, [NPM, ...args, ...local], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const isNpmsClone = basename(here).startsWith('git-clone');
const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/sysknob');
if (isNpmsClone && existsSync(installed) && realpathSync(installed) === here) {
  unlinkSync(installed);
  mkdirSync(installed);
}
if (!existsSync('node_modules/tsx')) npm('ci', '--ignore-scripts', '--include=dev', '--no-audit');
if (!isNpmsClone || !existsSync('dist/lib')) npm('run', 'build');
