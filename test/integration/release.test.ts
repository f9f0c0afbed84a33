import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { execa } from 'execa';
import { describe, expect, it } from 'vitest';
import { OLDEST_GLIBC } from '../../scripts/build/bun.js';
import { ROOT, run } from '../support/cli.js';
import { tempDir } from '../support/files.js';
import { needsPrograms, skipIf } from '../support/needs.js';
import { packageOnce } from '../support/release.js';

const { version, dependencies } = JSON.parse(readFileSync(`${ROOT}/package.json`, 'utf8'));
const DEBS = ['amd64', 'arm64'].map((cpu) => `sysknob_${version}_${cpu}.deb`);
const RPMS = ['x86_64', 'aarch64'].map((cpu) => `sysknob-${version}-1.${cpu}.rpm`);
const EXECUTABLES = ['x64', 'arm64', 'x64-musl'].map((cpu) => `sysknob-linux-${cpu}`);

skipIf(() => process.arch !== 'x64' && 'the packages are tested on x86-64');
const release = packageOnce();
const sh = async (script: string) =>
  (await execa('bash', ['-ec', script], { cwd: release })).stdout;

it('writes every build, with its checksum', async () => {
  const files = [...DEBS, ...RPMS, ...EXECUTABLES, 'THIRD-PARTY.txt'].sort();
  expect(readdirSync(release).sort()).toEqual([...files, 'SHA256SUMS'].sort());
  expect(await sh('sha256sum -c SHA256SUMS')).toBe(files.map((file) => `${file}: OK`).join('\n'));
});

it('gives the licence of every dependency, and of the runtime', () => {
  const text = readFileSync(`${release}/THIRD-PARTY.txt`, 'utf8');
  for (const name of Object.keys(dependencies)) expect(text).toContain(`\n==== ${name} `);
  expect(text).toMatch(/WebKit \(LGPL-2\.0[^]*GNU LIBRARY GENERAL PUBLIC LICENSE/);
});

describe('the executables', () => {
  needsPrograms('qemu-x86_64', 'qemu-aarch64', 'readelf');
  const ARM_LIBRARIES = '/usr/aarch64-linux-gnu';
  skipIf(() => !existsSync(`${ARM_LIBRARIES}/lib`) && 'libc6-arm64-cross must be installed');

  it.each([
    ['x64', 'Nehalem', ['qemu-x86_64']],
    ['arm64', 'cortex-a53', ['qemu-aarch64', '-L', ARM_LIBRARIES]],
  ])('run: %s on a %s', async (platform, cpu, [emulator, ...flags]) => {
    const args = ['check', 'examples/mistakes.conf', '--snapshot', 'examples/snapshot'];
    const native = await run(`${release}/sysknob-linux-x64`, args, { cwd: ROOT });
    expect(native.stdout).toContain('did you mean vm.swappiness?');
    const emulated = [...flags, '-cpu', cpu, `${release}/sysknob-linux-${platform}`, ...args];
    expect(await run(emulator!, emulated, { cwd: ROOT })).toEqual(native);
  });

  it.each(['x64', 'arm64'])(`ask for no more than glibc ${OLDEST_GLIBC}: %s`, async (platform) => {
    const versions = `readelf -V sysknob-linux-${platform} | grep -o 'GLIBC_[0-9.]*'`;
    expect(await sh(`${versions} | sort -V | tail -1`)).toBe(`GLIBC_${OLDEST_GLIBC}`);
  });

  it('ask only for what Alpine has: musl', async () => {
    const needed = (await sh('readelf -d sysknob-linux-x64-musl')).match(/(?<=library: \[)[^\]]+/g);
    expect(needed).toEqual(['libstdc++.so.6', 'libc.musl-x86_64.so.1']);
  });

  it('honour BUN_OPTIONS, as the manual says', async () => {
    const preload = `${tempDir({ 'a.js': 'console.log("preloaded")' })}/a.js`;
    expect(await sh(`BUN_OPTIONS=--preload=${preload} ./sysknob-linux-x64 --version`)).toBe(
      `preloaded\nsysknob ${version}`,
    );
  });
});

const EVERYWHERE = [
  '/usr/bin/sysknob',
  '/usr/share/bash-completion/completions/sysknob',
  '/usr/share/fish/vendor_completions.d/sysknob.fish',
  '/usr/share/man/man1/sysknob.1.gz',
];

/** Nothing outside these could enable a service or change a setting. */
const HARMLESS =
  /^\/usr\/(?:bin\/sysknob$|share\/(?:bash-completion|doc|fish|licenses|lintian|man|zsh)\/)/;

function expectContents(listing: string, ...own: string[]) {
  const files = listing.split('\n');
  expect(files).toEqual(expect.arrayContaining([...EVERYWHERE, ...own]));
  expect(files.filter((file) => !HARMLESS.test(file))).toEqual([]);
}

describe('the Debian package', () => {
  needsPrograms('lintian');

  it.each(DEBS)('%s has its files, and no script that runs at installation', async (deb) => {
    expectContents(
      await sh(`dpkg-deb --fsys-tarfile ${deb} | tar -t | grep -v /$ | cut -c2-`),
      '/usr/share/zsh/vendor-completions/_sysknob',
      '/usr/share/doc/sysknob/THIRD-PARTY.txt.gz',
    );
    expect(await sh(`dpkg-deb --ctrl-tarfile ${deb} | tar -t | xargs`)).toBe(
      './ ./control ./md5sums ./prerm',
    );
  });

  it('passes lintian', async () => {
    const args = ['--allow-root', '--fail-on', 'error,warning', DEBS[0]!];
    expect(await run('lintian', args, { cwd: release })).toMatchObject({ status: 0 });
  });
});

describe('the RPM package', () => {
  it.each(RPMS)('%s has its files, and no script that runs at installation', async (file) => {
    const rpm = `rpm --dbpath ${tempDir()}`;
    expectContents(
      await sh(`${rpm} -qlp ${file}`),
      '/usr/share/zsh/site-functions/_sysknob',
      '/usr/share/licenses/sysknob/THIRD-PARTY.txt',
    );
    expect(await sh(`${rpm} -qp --scripts ${file} | grep scriptlet`)).toMatch(/^preuninstall.*$/);
    expect(await sh(`${rpm} -qp --qf '%{ARCH}' ${file}`)).toBe(file.split('.').at(-2));
  });

  it('installs, verifies, runs and goes without a trace', async () => {
    const prefix = tempDir();
    // Relocated, and with a database of its own: this machine stays as it is.
    const rpm = `rpm --dbpath ${tempDir()}`;
    const output = await sh(`
      ${rpm} --install --nodeps --badreloc --relocate /usr=${prefix} ${RPMS[0]}
      ${rpm} --verify --nodeps --nouser --nogroup sysknob
      cmp ${prefix}/bin/sysknob sysknob-linux-x64
      ${prefix}/bin/sysknob --version
      ${rpm} --erase --noscripts sysknob
      find ${prefix} -mindepth 1 -name '*sysknob*'`);
    expect(output).toBe(`sysknob ${version}`);
  });
});
