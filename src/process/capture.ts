import type { Backend } from '../backends/backend.js';
import { type Captured, captureFiles, captureLinks } from '../backends/captured.js';
import { attempt } from '../base/errors.js';
import { readDescriptors, SOCKET_TABLES, socketInode } from './fds.js';
import { listPids, openProcess, ownPid, type ProcessFiles } from './files.js';
import { noSuchProcess } from './select.js';

const FILES = ['status', 'stat', 'statm', 'cmdline', 'limits', 'maps'];
const OOM_FILES = ['oom_score', 'oom_score_adj', 'oom_adj'];
const LINKS = ['cwd', 'exe', 'root'];
const TABLES = Object.keys(SOCKET_TABLES).map((protocol) => `net/${protocol}`);

/** What a process's figures are read against. */
const MACHINE_FILES = ['stat', 'uptime', 'meminfo', ...TABLES];

export interface CaptureChoice {
  /** Every process but sysknob itself, if absent. One that does not exist is an error. */
  readonly pids?: readonly number[];
  readonly environ?: boolean;
}

/** The files that `ps-status` and `oom-adj` read. */
export function* captureProcesses(
  backend: Backend,
  { pids, environ = false }: CaptureChoice,
): Generator<Captured> {
  const own = ownPid(backend);
  for (const pid of new Set(pids ?? listPids(backend).filter((other) => other !== own))) {
    const process = openProcess(backend, pid);
    const files = [...captureProcess(backend, process, environ)];
    // Asked afresh: half of a process that has exited would pass for one that is running.
    if (!openProcess(backend, pid).isGone()) yield* files;
    else if (pids) throw noSuchProcess(pid);
  }
  yield* captureFiles(backend, under('proc', MACHINE_FILES));
}

function under(directory: string, names: readonly string[]): string[] {
  return names.map((name) => `${directory}/${name}`);
}

function* captureProcess(
  backend: Backend,
  process: ProcessFiles,
  environ: boolean,
): Generator<Captured> {
  const { directory } = process;
  const descriptors = [...(readDescriptors(process) ?? [])];
  const hasSockets = descriptors.some(([, target]) => socketInode(target));
  const files = [
    ...FILES,
    ...OOM_FILES,
    ...(environ ? ['environ'] : []),
    ...(process.numbered('task') ?? []).map((tid) => `task/${tid}/stat`),
    ...descriptors.map(([fd]) => `fdinfo/${fd}`),
    ...(hasSockets && hasOwnNetwork(backend, process) ? TABLES : []),
  ];
  yield* captureFiles(backend, under(directory, files));
  yield* captureLinks(backend, under(directory, LINKS));
  for (const [fd, link] of descriptors) yield { path: `${directory}/fd/${fd}`, content: { link } };
}

/** Whether its sockets are missing from `proc/net`, which shows the reader's network namespace. */
function hasOwnNetwork(backend: Backend, process: ProcessFiles): boolean {
  const ours = attempt(() => backend.readLink('proc/self/ns/net'));
  return ours === undefined || process.link('ns/net') !== ours;
}
