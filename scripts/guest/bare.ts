/**
 * The root of a guest whose kernel has no modules, and so cannot see the host's files. It holds
 * BusyBox and the few programs that measuring takes, and reports through serial ports.
 */
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { execa } from 'execa';
import { packInitrd } from './initrd.js';

const PROGRAMS = ['/bin/bash', '/bin/grep', '/usr/bin/setpriv', '/usr/bin/unshare'];

const INIT = `#!/bin/busybox sh
/bin/busybox --install -s /bin
mkdir -p /proc /sys /dev
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t devtmpfs devtmpfs /dev
mkdir -m 1777 /dev/shm
chmod 755 /
# The last close of a port waits until all is sent.
(stty raw <&1; PATH=/tools:/bin /tools/bash /script.sh </dev/null 2>&1) <>/dev/ttyS1 >&0
echo $? >/dev/ttyS2
poweroff -f
`;

/** Returns QEMU's arguments. The script's `output` and `status` appear in `directory`. */
export async function bareRoot(
  script: string,
  directory: string,
  files: Readonly<Record<string, string | Uint8Array>> = {},
): Promise<string[]> {
  const programs = [...PROGRAMS, process.execPath];
  const libraries = (await execa('ldd', programs)).stdout.match(/\/\S+(?= \(0x)/g) ?? [];
  const initrd = join(directory, 'initrd.cpio');
  await packInitrd(
    new Map<string, string | Uint8Array>([
      ['init', INIT],
      ['script.sh', script],
      ...['/bin/busybox', ...libraries].map((path) => [path, readFileSync(path)] as const),
      ...programs.map((path) => [`tools/${basename(path)}`, readFileSync(path)] as const),
      ...Object.entries(files),
    ]),
    initrd,
  );
  const ports = ['output', 'status'].flatMap((name) => [
    '-serial',
    `file:${join(directory, name)}`,
  ]);
  return ['-initrd', initrd, ...ports];
}
