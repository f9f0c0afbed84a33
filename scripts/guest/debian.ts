/** Unpacks a Debian kernel from any suite. It installs nothing and changes none of apt's settings. */
import * as fs from 'node:fs/promises';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { SysknobError } from '../../src/base/errors.js';

const run = execa({ env: { LC_ALL: 'C' } });

/** Newer kernels come in parts, which the `linux-image` package only depends on. */
const KERNEL_PART = /(?<=Depends: )linux-(?:image|binary|modules|base)-\d\S*/g;

/**
 * `kernel` is `[SUITE/]PACKAGE`; without a suite, the package comes from this machine's own sources.
 * A series such as `6.18` in place of the package stands for its newest build.
 */
export async function unpackDebianKernel(kernel: string, directory: string): Promise<void> {
  const [name = '', suite] = kernel.split('/').reverse();
  const state = await fs.mkdtemp(join(tmpdir(), 'sysknob-apt-'));
  try {
    const apt = suite === undefined ? [] : await optionsForSuite(suite, state);
    const image = /^\d+\.\d+$/.test(name) ? await newestBuild(name, apt) : name;
    await run('apt-get', [...apt, 'download', ...new Set(await withParts(image, apt))], {
      cwd: state,
    });
    for (const archive of (await fs.readdir(state)).filter((file) => file.endsWith('.deb')))
      await run('dpkg-deb', ['--extract', join(state, archive), directory]);
  } finally {
    await fs.rm(state, { recursive: true, force: true });
  }
}

/** Options that show apt one suite of this machine's Debian mirror, with its lists in `state`. */
async function optionsForSuite(suite: string, state: string): Promise<string[]> {
  const query = ['indextargets', '--format', '$(REPO_URI)', 'Label: Debian'];
  const [mirror] = (await run('apt-get', query, { lines: true })).stdout;
  if (!mirror) throw new SysknobError('apt knows no Debian mirror: run apt-get update');

  const keyring = '/usr/share/keyrings/debian-archive-keyring.gpg';
  const sources = join(state, 'sources.list');
  await fs.writeFile(sources, `deb [signed-by=${keyring}] ${mirror} ${suite} main\n`);
  await fs.mkdir(join(state, 'lists/partial'), { recursive: true });
  const options = [
    `Dir::Etc::SourceList=${sources}`,
    'Dir::Etc::SourceParts=/dev/null',
    `Dir::State::Lists=${state}/lists`,
    'Dir::State::status=/dev/null',
    `Dir::Cache=${state}`,
    `APT::Sandbox::User=${userInfo().username}`,
  ].flatMap((option) => ['-o', option]);
  const update = await run('apt-get', [...options, '-qq', 'update'], { reject: false });
  if (update.failed) throw new SysknobError(`cannot read the suite ${suite}:\n${update.stderr}`);
  return options;
}

async function newestBuild(series: string, apt: readonly string[]): Promise<string> {
  const query = [...apt, 'pkgnames', `linux-image-${series}.`];
  const newest = (await run('apt-cache', query, { lines: true })).stdout
    .filter((name) => /\d-amd64$/.test(name))
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .at(-1);
  if (!newest) throw new SysknobError(`apt has no build of Linux ${series} there`);
  return newest;
}

async function withParts(name: string, apt: readonly string[]): Promise<string[]> {
  const { stdout } = await run('apt-cache', [...apt, 'depends', name], { reject: false });
  if (!stdout) throw new SysknobError(`apt does not know ${name}: run apt-get update`);
  const parts = stdout.match(KERNEL_PART) ?? [];
  return [name, ...(await Promise.all(parts.map((part) => withParts(part, apt)))).flat()];
}
