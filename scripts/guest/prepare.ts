/**
 * Fetches a Debian kernel for the throwaway guest. It installs nothing and needs no root.
 *
 *   tsx scripts/guest/prepare.ts [--kernel [SUITE/]PACKAGE]
 */
import { createHash } from 'node:crypto';
import * as fs from 'node:fs/promises';
import { existsSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { execa } from 'execa';
import { describeError, SysknobError } from '../../src/base/errors.js';
import { cached } from '../cache.js';
import { unpackDebianKernel } from './debian.js';
import { packInitrd } from './initrd.js';

const DEFAULT_KERNEL = process.env.SYSKNOB_GUEST_KERNEL ?? 'linux-image-amd64';

/** An ordinary account's PATH lacks the directories of `modprobe` and `sysctl`. */
export const ADMIN_PATH = [process.env.PATH, '/usr/sbin', '/sbin'].join(delimiter);

const DEBIAN_PACKAGES = ['qemu-system-x86', 'busybox-static', 'kmod'];
const BOOT_MODULES = ['virtio_pci', '9pnet_virtio', '9p', 'overlay'];

const run = execa({ env: { PATH: ADMIN_PATH, LC_ALL: 'C' } });

export interface GuestKernel {
  readonly release: string;
  readonly image: string;
  /** Absent where the mirror has kept the kernel of an old build, but not its modules. */
  readonly modular?: {
    readonly initrd: string;
    /** What the guest sees as `/lib/modules`. */
    readonly modules: string;
  };
}

/** Why no guest can boot on this machine, with the remedy; undefined if one can. */
export async function guestObstacle(): Promise<string | undefined> {
  const query = ['--show', '--showformat=${Package} ${db:Status-Status}\n', ...DEBIAN_PACKAGES];
  const { stdout } = await run('dpkg-query', query, { reject: false, lines: true });
  const missing = DEBIAN_PACKAGES.filter((name) => !stdout.includes(`${name} installed`));
  if (missing.length > 0) {
    return `the throwaway kernel needs Debian packages: apt-get install ${missing.join(' ')}`;
  }
  return process.arch === 'x64' ? undefined : 'the throwaway kernel needs an x86-64 host';
}

/** The kernel of a Debian package, named as for {@link unpackDebianKernel}; downloaded on first use. */
export async function prepareGuest(kernelPackage: string = DEFAULT_KERNEL): Promise<GuestKernel> {
  const obstacle = await guestObstacle();
  if (obstacle) throw new SysknobError(obstacle);

  const root = await cached(kernelPackage.replace('/', '-'), (directory) =>
    unpackKernel(kernelPackage, directory),
  );
  const release = await releaseIn(root);
  const image = join(root, 'boot', `vmlinuz-${release}`);
  const modules = join(root, 'lib/modules');
  if (!existsSync(modules)) return { release, image };

  const init = await fs.readFile(new URL('init.sh', import.meta.url));
  const digest = createHash('sha256').update(init).digest('hex').slice(0, 12);
  const boot = await cached(`initrd-${release}-${digest}`, (directory) =>
    buildInitrd(root, init, directory),
  );
  return { release, image, modular: { initrd: join(boot, 'initrd.cpio'), modules } };
}

async function unpackKernel(name: string, directory: string): Promise<void> {
  await unpackDebianKernel(name, directory);
  // Since Debian 13 the modules lie below /usr.
  if (!existsSync(join(directory, 'lib'))) await fs.symlink('usr/lib', join(directory, 'lib'));
  const [release] = await fs.readdir(join(directory, 'lib/modules')).catch(() => []);
  if (release === undefined) return;
  // The newest packages leave it to their installation to copy the image into /boot.
  const image = join(directory, 'boot', `vmlinuz-${release}`);
  if (!existsSync(image)) await fs.cp(join(directory, 'lib/modules', release, 'vmlinuz'), image);
  await run('depmod', ['--basedir', directory, release]);
}

async function releaseIn(root: string): Promise<string> {
  const names = await fs.readdir(join(root, 'boot')).catch(() => []);
  const image = names.find((name) => name.startsWith('vmlinuz-'));
  if (image === undefined) throw new SysknobError(`${root} holds no kernel: delete it`);
  return image.slice('vmlinuz-'.length);
}

async function buildInitrd(root: string, init: Buffer, directory: string): Promise<void> {
  const { stdout: plan } = await run('modprobe', [
    ...['--dirname', root, '--set-version', await releaseIn(root)],
    ...['--show-depends', '--all', ...BOOT_MODULES],
  ]);
  const modules = new Set(plan.match(/(?<=^insmod ).*\.ko\S*/gm));
  const files = new Map([
    ['init', init],
    ['bin/busybox', await fs.readFile('/bin/busybox')],
  ]);
  for (const [index, module] of [...modules].entries()) {
    // The guest loads them in the order of their names.
    files.set(`modules/${100 + index}-${basename(module)}`, await fs.readFile(module));
  }
  await packInitrd(files, join(directory, 'initrd.cpio'));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  try {
    const { values } = parseArgs({ options: { kernel: { type: 'string' } } });
    const { release, image } = await prepareGuest(values.kernel);
    console.log(`Linux ${release} is ready: ${image}`);
  } catch (error) {
    console.error(describeError(error));
    process.exitCode = 1;
  }
}
