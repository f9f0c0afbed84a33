/**
 * Private user, network, mount, IPC and UTS namespaces, always entered from an unprivileged account.
 * The real kernel answers there and `net.*` is writable, but no machine-wide key is.
 */
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Put before a command, makes it run without privileges. */
export const AS_NOBODY: readonly string[] =
  process.geteuid?.() === 0 ? ['setpriv', '--reuid=65534', '--regid=65534', '--clear-groups'] : [];

/** Put before a command, makes it root of the private namespaces. */
export const IN_SANDBOX: readonly string[] = [
  ...AS_NOBODY,
  ...['unshare', '--user', '--map-root-user', '--net', '--mount', '--ipc', '--uts', '--'],
];

function succeeds(command: readonly string[]): boolean {
  const [program = '', ...args] = command;
  return spawnSync(program, args, { stdio: 'ignore' }).status === 0;
}

export function canSandbox(): boolean {
  return succeeds([...IN_SANDBOX, 'true']);
}

/**
 * Makes a directory for the PATH with `sysknob` and `node`, that the unprivileged account can run
 * even if the checkout or Node lies in root's home.
 */
export function stageTool(): { readonly bin: string; readonly remove: () => void } {
  const stage = mkdtempSync(join(tmpdir(), 'sysknob-stage-'));
  const bin = join(stage, 'path');
  chmodSync(stage, 0o755);
  mkdirSync(bin);
  const isReachable = (file: string): boolean =>
    succeeds([...AS_NOBODY, 'sh', '-c', ': < "$0"', file]);
  if (isReachable(process.execPath)) symlinkSync(process.execPath, join(bin, 'node'));
  else cpSync(process.execPath, join(bin, 'node'));
  const root = isReachable(join(ROOT, 'bin/run.js')) ? ROOT : stage;
  if (root === stage) {
    for (const name of ['bin', 'dist', 'node_modules', 'package.json']) {
      cpSync(realpathSync(join(ROOT, name)), join(stage, name), {
        recursive: true,
        verbatimSymlinks: true,
      });
    }
  }
  symlinkSync(join(root, 'bin/run.js'), join(bin, 'sysknob'));
  spawnSync('chmod', ['-R', 'a+rX', stage]);
  return { bin, remove: () => rmSync(stage, { recursive: true, force: true }) };
}
