/**
 * A second sysknob, started by `nsenter`, that reads and writes keys for the first. The first stays
 * where it is, with the user's files, rights and terminal, and can still see the host's own keys.
 */
import { spawn, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { attempt, causeOf, SysknobError, systemError } from '../../base/errors.js';
import { IS_STANDALONE } from '../../base/runtime.js';
import { programEnvironment } from '../host.js';
import { NAMESPACE_KINDS, type NamespaceFiles } from './find.js';
import { receive, type Reply, type Request, send } from './protocol.js';

/** Gives what the same method of a backend would, or throws what it would. */
export type Helper = (request: Request) => unknown;

const OPTIONS = { user: '-U', net: '-n', ipc: '-i', uts: '-u', pid: '-p' } as const;

/** Throws a {@link SysknobError} with the cause alone if the helper does not start. */
export function startHelper(files: NamespaceFiles): Helper {
  const args = [
    ...NAMESPACE_KINDS.flatMap((kind) => (files[kind] ? OPTIONS[kind] + resolve(files[kind]) : [])),
    ...(files.user !== undefined && keepsAccount(files.user) ? ['--preserve-credentials'] : []),
    '--',
    process.execPath,
    // By its real name: through a link named sysctl, the tool would take this for a key.
    ...(IS_STANDALONE ? [] : [fs.realpathSync(process.argv[1] ?? '')]),
    'serve-namespace',
  ];
  const { requests, replies, log } = openChannels();
  const stdio = [requests.reader, replies.writer, log];
  // Detached, so that it outlives a Ctrl-C for as long as a rollback needs it.
  const child = spawn('nsenter', args, { stdio, detached: true, cwd: '/', env: environment() });
  child.on('error', () => undefined).unref();
  fs.closeSync(requests.reader);
  fs.closeSync(replies.writer);
  if (child.pid === undefined)
    throw new SysknobError('nsenter is not installed; it comes with util-linux');
  if (!receive(replies.reader)) throw new SysknobError(complaintIn(log));

  return (request) => {
    attempt(() => send(requests.writer, request), 'EPIPE');
    const reply = receive(replies.reader) as Reply | undefined;
    if (!reply) throw new SysknobError('the namespaces have gone, or their helper was killed');
    const { value, error } = reply;
    if (error) throw systemError(error.code, error.syscall, `/${request.path}`, error.reason);
    return value;
  };
}

/**
 * Root becomes the root of the user namespace, since its owner could take over a process that stayed
 * the host's. Other accounts stay as they are, and so does a root that is the namespace's already.
 */
function keepsAccount(userNamespace: string): boolean {
  const map = attempt(() => fs.readFileSync(join(userNamespace, '../../uid_map'), 'utf8'));
  return process.geteuid?.() !== 0 || /^ *0 +0 /m.test(map ?? '');
}

const environment = (): NodeJS.ProcessEnv => ({ ...process.env, ...programEnvironment() });

function complaintIn(log: number): string {
  const start = Buffer.alloc(1024);
  const text = start.toString('utf8', 0, fs.readSync(log, start, 0, start.length, 0));
  const line = /^(?:nsenter|sysknob|\w*Error): .*/m.exec(text)?.[0] ?? 'its helper did not start';
  return line.includes('not permitted') ? `${line}; it needs root` : line;
}

interface Pipe {
  readonly reader: number;
  readonly writer: number;
}

/** A backend waits for its answers, which the pipes of `spawn` do not allow and FIFOs do. */
function openChannels(): { requests: Pipe; replies: Pipe; log: number } {
  let directory: string;
  try {
    directory = fs.mkdtempSync(join(tmpdir(), 'sysknob-'));
  } catch (error) {
    throw new SysknobError(`cannot write in ${tmpdir()}: ${causeOf(error)}; set TMPDIR`);
  }
  try {
    const fifos = [join(directory, 'requests'), join(directory, 'replies')] as const;
    if (spawnSync('mkfifo', fifos, { stdio: 'ignore', env: environment() }).status !== 0)
      throw new SysknobError(`mkfifo is not installed, or failed in ${tmpdir()}`);
    const log = fs.openSync(join(directory, 'log'), 'w+');
    return { requests: openEnds(fifos[0]), replies: openEnds(fifos[1]), log };
  } finally {
    fs.rmSync(directory, { recursive: true });
  }
}

function openEnds(fifo: string): Pipe {
  // Opening either end waits for the other, unless somebody has both open.
  const both = fs.openSync(fifo, 'r+');
  const ends = { reader: fs.openSync(fifo, 'r'), writer: fs.openSync(fifo, 'w') };
  fs.closeSync(both);
  return ends;
}
