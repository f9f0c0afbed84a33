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
  writeFileSync,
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

function isReachable(file: string): boolean {
  return succeeds([...AS_NOBODY, 'sh', '-c', ': < "$0"', file]);
}

/**
 * Makes a directory for the PATH with `sysknob`, that the unprivileged account can run even if the
 * checkout or Node lies in root's home. Beside the npm build stands `node`; beside a standalone
 * `executable`, a `node` that only fails, to hide any that is further down the PATH.
 */
export function stageTool(executable?: string): {
  readonly bin: string;
  readonly remove: () => void;
} {
  const stage = mkdtempSync(join(tmpdir(), 'sysknob-stage-'));
  const bin = join(stage, 'path');
  chmodSync(stage, 0o755);
  mkdirSync(bin);
  const place = (file: string, name: string): void =>
    (isReachable(file) ? symlinkSync : cpSync)(file, join(bin, name));
  if (executable) {
    place(executable, 'sysknob');
    writeFileSync(join(bin, 'node'), NO_NODE, { mode: 0o755 });
  } else {
    place(process.execPath, 'node');
    symlinkSync(join(reachableCheckout(stage), 'bin/run.js'), join(bin, 'sysknob'));
  }
  spawnSync('chmod', ['-R', 'a+rX', stage]);
  return { bin, remove: () => rmSync(stage, { recursive: true, force: true }) };
}

const NO_NODE = '#!/bin/sh\necho "node: command not found" >&2\nexit 127\n';

function reachableCheckout(stage: string): string {
  if (isReachable(join(ROOT, 'bin/run.js'))) return ROOT;
  for (const name of ['bin', 'dist', 'node_modules', 'package.json']) {
    cpSync(realpathSync(join(ROOT, name)), join(stage, name), {
      recursive: true,
      verbatimSymlinks: true,
    });
  }
  return stage;
}
