/**
 * Runs a script as root on a throwaway kernel, where any write and any SysRq key is harmless.
 *
 * The guest has no network. It sees the host's files, but what it changes stays in its memory,
 * except under `$OUT`. The script starts in the checkout, with `sysknob` on its PATH.
 */
import { readFileSync, rmSync } from 'node:fs';
import * as fs from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { attempt, SysknobError } from '../../src/base/errors.js';
import { writeFiles } from '../tree.js';
import { bareRoot } from './bare.js';
import { GUEST_MARK } from './confinement.js';
import { ADMIN_PATH, type GuestKernel, prepareGuest } from './prepare.js';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** Where `init.sh` mounts the directory that host and guest share. */
const SHARED = '/run/guest';

export interface GuestOptions {
  /** Files to put in place before the script or systemd starts, by absolute path in the guest. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** Bash commands to run once the files are in place, before systemd starts. */
  readonly setup?: string;
  /** With `systemd` as process 1, the script runs as a service after `basic.target`. */
  readonly init?: 'shell' | 'systemd';
  /** Milliseconds; ten minutes by default. */
  readonly timeout?: number;
  readonly cpus?: number;
  readonly memoryMiB?: number;
  /** `[SUITE/]PACKAGE` of a Debian kernel, or `SUITE/SERIES` as in `trixie-backports/7.3`. */
  readonly kernel?: string;
  readonly kernelArgs?: readonly string[];
  readonly qemuArgs?: readonly string[];
}

export interface GuestResult {
  /** The script's standard output and error, interleaved. */
  readonly output: string;
  /** Null if the script did not reach its end. */
  readonly status: number | null;
  /** Whether the guest rebooted, panicked or powered off before the script's end. */
  readonly stopped: boolean;
  readonly timedOut: boolean;
  readonly console: string;
  /** The host's name for the guest's `$OUT`. It is deleted when this process exits. */
  readonly out: string;
  readonly release: string;
}

const KERNEL_ARGS = [
  GUEST_MARK,
  ...['console=ttyS0', 'quiet', 'panic=-1', 'mitigations=off'],
  // On a busy host the timer seems broken, and the kernel would panic.
  'no_timer_check',
  // That service would empty the guest's /tmp, where the checkout may lie.
  'systemd.mask=systemd-tmpfiles-setup.service',
];

const UNIT = `[Service]
Type=oneshot
ExecStart=/bin/sh ${SHARED}/main.sh
`;

export async function runInGuest(script: string, options: GuestOptions = {}): Promise<GuestResult> {
  const kernel = await prepareGuest(options.kernel);
  const shared = await temporaryDirectory();
  await fs.mkdir(join(shared, 'out'));
  await fs.chmod(join(shared, 'out'), 0o777);
  const root = kernel.modular
    ? await shareHost(script, kernel.modular, shared, options)
    : await bareRoot(script, shared, options.files);

  const qemu = await execa('qemu-system-x86_64', qemuArguments(kernel, root, shared, options), {
    stdin: 'ignore',
    timeout: options.timeout ?? 600_000,
    reject: false,
  });
  if (qemu.failed && !qemu.timedOut) throw new SysknobError(`QEMU failed: ${qemu.stderr}`);

  const read = (name: string): string | undefined =>
    attempt(() => readFileSync(join(shared, name), 'utf8'), 'ENOENT');
  const [output, status, log = ''] = ['output', 'status', 'console'].map(read);
  if (output === undefined) throw new SysknobError(`the guest did not start its script:\n${log}`);
  return {
    output,
    status: status ? Number(status) : null,
    stopped: !status && !qemu.timedOut,
    timedOut: qemu.timedOut,
    console: log,
    out: join(shared, 'out'),
    release: kernel.release,
  };
}

/** One word for the shell, whatever the text holds. */
export function quote(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

const directories: string[] = [];

/** Deletes what the guests so far have left on the host, each one's `out` included. */
export function removeGuestFiles(): void {
  for (const directory of directories.splice(0))
    rmSync(directory, { recursive: true, force: true });
}

process.once('exit', removeGuestFiles);

async function temporaryDirectory(): Promise<string> {
  const directory = await fs.mkdtemp(join(tmpdir(), 'sysknob-guest-'));
  await fs.chmod(directory, 0o755);
  directories.push(directory);
  return directory;
}

/** Puts the guest's files in `shared`. Returns QEMU's arguments for a root that is the host's. */
async function shareHost(
  script: string,
  { initrd, modules }: NonNullable<GuestKernel['modular']>,
  shared: string,
  options: GuestOptions,
): Promise<string[]> {
  await writeFiles(shared, Object.entries(sharedFiles(script, modules, options)));
  const share = (tag: string, path: string): string =>
    `local,mount_tag=${tag},path=${path.replaceAll(',', ',,')},security_model=none,multidevs=remap`;
  return [
    ...['-initrd', initrd],
    ...['-virtfs', `${share('host', '/')},readonly=on`, '-virtfs', share('shared', shared)],
  ];
}

function sharedFiles(
  script: string,
  modules: string,
  { files = {}, setup = '', init = 'shell' }: GuestOptions,
): Record<string, string | Uint8Array> {
  const placed = Object.entries({ ...files, '/etc/systemd/system/guest.service': UNIT });
  const path = `/run/bin:${dirname(process.execPath)}:${ADMIN_PATH}`;
  const environment = `export PATH=${quote(path)} HOME=/root OUT=${SHARED}/out
cd ${quote(CHECKOUT)}`;
  const next = {
    shell: `/bin/sh ${SHARED}/main.sh`,
    systemd: '/lib/systemd/systemd --unit=guest.service',
  };
  return {
    ...Object.fromEntries(placed.map(([, content], index) => [`files/${index}`, content])),
    'script.sh': script,
    'setup.sh': setup,
    'boot.sh': `set -e
${environment}
mkdir -p /run/bin /lib/modules
mount --bind ${quote(modules)} /lib/modules
ln -s ${quote(join(CHECKOUT, 'bin/run.js'))} /run/bin/sysknob
# Other accounts must reach the tool even in root's home. Only the guest sees these modes.
for path in ${quote(CHECKOUT)} ${quote(process.execPath)}; do
  while [ "$path" != / ]; do path=$(dirname "$path"); chmod a+x "$path"; done
done
# With the host's disks, or the marks of a container, systemd would not boot as on real hardware.
rm -f /etc/fstab /.dockerenv
${placed.map(([name], index) => `install -D -m 644 ${SHARED}/files/${index} ${quote(name)}`).join('\n')}
bash -e ${SHARED}/setup.sh
exec ${next[init]}
`,
    'main.sh': `${environment}
bash ${SHARED}/script.sh </dev/null >${SHARED}/output 2>&1
echo $? >${SHARED}/status
/run/busybox poweroff -f
`,
  };
}

function qemuArguments(
  kernel: GuestKernel,
  root: readonly string[],
  shared: string,
  options: GuestOptions,
): string[] {
  const { cpus = 2, memoryMiB = 2048, kernelArgs = [], qemuArgs = [] } = options;
  return [
    ...['-m', String(memoryMiB), '-smp', String(cpus)],
    // Told that its string instructions are fast, the guest uses them, and QEMU runs them bytewise.
    ...['-cpu', 'max,erms=off,fsrm=off'],
    ...['-nic', 'none', '-display', 'none', '-no-reboot'],
    ...['-serial', `file:${join(shared, 'console')}`],
    ...['-kernel', kernel.image],
    ...['-append', [...KERNEL_ARGS, ...kernelArgs].join(' ')],
    ...root,
    ...qemuArgs,
  ];
}

/** A TypeScript program as one CommonJS file: under emulation it starts far sooner than `tsx`. */
export async function bundle(entry: URL): Promise<string> {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(entry)],
    bundle: true,
    platform: 'node',
    write: false,
  });
  return outputFiles.map(({ text }) => text).join('');
}
