/** Unpacks a Debian kernel from any suite. It installs nothing and changes none of apt's settings. */
import * as fs from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { SysknobError } from '../../src/base/errors.js';
import { extractPackages, privateApt } from '../debian.js';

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
    const apt = suite === undefined ? [] : await privateApt(suite, state);
    if (suite !== undefined) await run('apt-get', [...apt, '-qq', 'update']);
    const image = /^\d+\.\d+$/.test(name) ? await newestBuild(name, apt) : name;
    await extractPackages(new Set(await withParts(image, apt)), directory, { options: apt, state });
  } finally {
    await fs.rm(state, { recursive: true, force: true });
  }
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
