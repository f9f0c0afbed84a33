/**
 * `npm run package [-- --quick --out DIR PLATFORM...]`: the executables, the Debian and RPM packages
 * and their checksums. `--quick` hardly compresses, for packages that will only be tested.
 */
import { createHash } from 'node:crypto';
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { execa } from 'execa';
import { describeError, SysknobError } from '../../src/base/errors.js';
import { isPlatform, type Platform, PLATFORMS } from '../build/bun.js';
import { bundleStandalone, compile } from '../build/standalone.js';
import { type Package, releaseTime } from './contents.js';
import { buildDeb } from './deb.js';
import { formatLicences } from './licences.js';
import { buildRpm } from './rpm.js';

/** The platforms that get packages, by their names in Debian and in RPM. */
const ARCHITECTURES: Partial<Record<Platform, Package['architecture']>> = {
  'linux-x64': { deb: 'amd64', rpm: 'x86_64' },
  'linux-arm64': { deb: 'arm64', rpm: 'aarch64' },
};

/** What an earlier run wrote, of any version. Nothing else in the directory is touched. */
const OUR_FILE = /^(?:SHA256SUMS|sysknob-linux-[\w-]+|sysknob[-_]\d.*\.(?:deb|rpm))$/;

async function requirePrograms(): Promise<void> {
  for (const program of ['dpkg-deb', 'rpmbuild']) {
    if ((await execa(program, ['--version'], { reject: false })).failed)
      throw new SysknobError(`${program} is missing; install the packages dpkg and rpm`);
  }
}

async function writeRelease(
  platforms: readonly Platform[],
  out: string,
  scratch: string,
  isQuick: boolean,
): Promise<string[]> {
  const notices = await bundleStandalone(scratch);
  const licences = formatLicences(notices);
  await writeFile(join(out, 'THIRD-PARTY.txt'), licences);
  const files = ['THIRD-PARTY.txt'];
  const time = await releaseTime();
  for (const platform of platforms) {
    const executable = join(out, `sysknob-${platform}`);
    await compile(scratch, platform, executable);
    files.push(`sysknob-${platform}`);
    const architecture = ARCHITECTURES[platform];
    if (!architecture) continue;
    const work = join(scratch, platform);
    const pack = { executable, architecture, notices, licences, time, isQuick, work, out };
    files.push(...(await Promise.all([buildDeb(pack), buildRpm(pack)])));
  }
  return files.sort();
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { quick: { type: 'boolean' }, out: { type: 'string' } },
  });
  const known = Object.keys(PLATFORMS);
  const platforms = (positionals.length > 0 ? positionals : known).map((name) => {
    if (isPlatform(name)) return name;
    throw new SysknobError(`no platform "${name}"; there are ${known.join(', ')}`);
  });
  await requirePrograms();
  const out = resolve(values.out ?? 'release');
  await mkdir(out, { recursive: true });
  for (const name of await readdir(out)) if (OUR_FILE.test(name)) await rm(join(out, name));
  // The modes in a package must not depend on who builds it.
  process.umask(0o022);
  const scratch = await mkdtemp(join(tmpdir(), 'sysknob-package-'));
  try {
    let sums = '';
    for (const name of await writeRelease(platforms, out, scratch, values.quick ?? false)) {
      const bytes = await readFile(join(out, name));
      sums += `${createHash('sha256').update(bytes).digest('hex')}  ${name}\n`;
      console.log(`${(bytes.length / 1e6).toFixed(1).padStart(6)} MB  ${name}`);
    }
    await writeFile(join(out, 'SHA256SUMS'), sums);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

await main().catch((error: unknown) => {
  console.error(`package: ${describeError(error)}`);
  process.exitCode = 1;
});
