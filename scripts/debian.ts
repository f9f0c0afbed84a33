/**
 * Programs from other Debian suites, for the tests that compare sysknob with other versions of a
 * tool. They come from the mirror that apt uses. Nothing is installed, and no root is needed.
 */
import { existsSync } from 'node:fs';
import * as fs from 'node:fs/promises';
import { machine, userInfo } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { SysknobError } from '../src/base/errors.js';
import { cached } from './cache.js';

const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';

/** The directory in which exactly these packages are unpacked. They are downloaded on first use. */
export function unpackDebian(suite: string, packages: readonly string[]): Promise<string> {
  return cached([suite, ...packages].join('_').slice(0, 200), async (directory) => {
    const state = join(directory, '.apt');
    const options = await privateApt(suite, state);
    await execa('apt-get', [...options, 'update']);
    await extractPackages(packages, directory, { options, state });
    await fs.rm(state, { recursive: true });
    await fs.chmod(directory, 0o755);
  });
}

/** Downloads packages with these options of apt into `state`, and unpacks them in `directory`. */
export async function extractPackages(
  packages: Iterable<string>,
  directory: string,
  { options, state }: { options: readonly string[]; state: string },
): Promise<void> {
  await execa('apt-get', [...options, 'download', ...packages], { cwd: state });
  for (const archive of (await fs.readdir(state)).filter((name) => name.endsWith('.deb')))
    await execa('dpkg-deb', ['--extract', join(state, archive), directory]);
}

/** The options that make apt see one suite alone, and keep its lists in `state`. */
export async function privateApt(suite: string, state: string): Promise<string[]> {
  const query = ['indextargets', '--format', '$(REPO_URI)', 'Label: Debian'];
  const [mirror] = (await execa('apt-get', query, { lines: true })).stdout;
  if (!mirror) throw new SysknobError('apt knows no Debian mirror: run apt-get update');
  await fs.mkdir(join(state, 'lists/partial'), { recursive: true });
  await fs.writeFile(
    join(state, 'sources.list'),
    `deb [signed-by=${KEYRING}] ${mirror} ${suite} main\n`,
  );
  return Object.entries({
    'Dir::Etc::SourceList': join(state, 'sources.list'),
    'Dir::Etc::SourceParts': '/dev/null',
    'Dir::State::Lists': join(state, 'lists'),
    'Dir::State::status': '/dev/null',
    'Dir::Cache': state,
    'Acquire::Languages': 'none',
    'APT::Sandbox::User': userInfo().username,
  }).flatMap(([name, value]) => ['-o', `${name}=${value}`]);
}

/**
 * The command that runs an unpacked program with the libraries unpacked beside it. A newer suite's
 * program needs its `libc6` among them, whose dynamic loader then starts it.
 */
export function unpackedCommand(root: string, program: string): string[] {
  const libraries = ['usr/lib', 'lib']
    .map((parent) => join(root, parent, `${machine()}-linux-gnu`))
    .flatMap((directory) => [directory, join(directory, 'systemd')]);
  const loader = libraries
    .map((directory) =>
      join(
        directory,
        machine() === 'x86_64' ? 'ld-linux-x86-64.so.2' : `ld-linux-${machine()}.so.1`,
      ),
    )
    .find((file) => existsSync(file));
  return loader
    ? [loader, '--library-path', libraries.join(':'), join(root, program)]
    : ['env', `LD_LIBRARY_PATH=${libraries.join(':')}`, join(root, program)];
}
