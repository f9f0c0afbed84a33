import type { Backend } from '../backends/backend.js';
import { attempt, causeOf, isSystemError } from '../base/errors.js';
import { decodeDocument } from '../conf/encoding.js';
import { parseCmdline } from '../procfs/process/cmdline.js';
import { parseOomNumber } from '../procfs/process/oom.js';
import { parseProcessStat, type ProcessStat } from '../procfs/process/stat.js';
import { parseProcessStatm, type ProcessStatm } from '../procfs/process/statm.js';
import { isOwnStatus, parseProcessStatus, type ProcessStatus } from '../procfs/process/status.js';

/** The files of one process. Each is read when first wanted, and is undefined if that fails. */
export interface ProcessFiles {
  readonly pid: number;
  readonly directory: string;
  /** Why each file that was wanted could not be had. */
  readonly failures: ReadonlyMap<string, string>;
  stat(): ProcessStat | undefined;
  status(): ProcessStatus | undefined;
  statm(): ProcessStatm | undefined;
  cmdline(): string[] | undefined;
  oom(file: 'oom_score' | 'oom_score_adj' | 'oom_adj'): number | undefined;
  parsed<T>(file: string, parse: (text: string) => T | undefined): T | undefined;
  link(file: string): string | undefined;
  /** The numbers that name the entries of `fd` or `task`. */
  numbered(subdirectory: string): number[] | undefined;
  /** Whether the process never existed, or exited before everything wanted was read. */
  isGone(): boolean;
}

/** These are lists with NULs between their items, which must not be taken for UTF-16. */
const BINARY_FILES = ['cmdline', 'environ'];

/** Where git or an archive cannot make a link, it leaves a file that holds the link's target. */
const LINK_AS_TEXT = /^(?:\/|socket:|pipe:|anon_inode:)[^\0\r\n]*(?=\r?\n?$)/;

export function openProcess(
  backend: Backend,
  pid: number,
  directory = `proc/${pid}`,
): ProcessFiles {
  const known = new Map<string, unknown>();
  const failures = new Map<string, string>();

  function once<T>(file: string, read: (path: string) => T | undefined): T | undefined {
    if (known.has(file)) return known.get(file) as T | undefined;
    let value: T | undefined;
    try {
      value = read(`${directory}/${file}`);
      if (value === undefined) failures.set(file, 'not in the form that the kernel gives it');
    } catch (error) {
      if (!isSystemError(error)) throw error;
      failures.set(file, causeOf(error));
    }
    known.set(file, value);
    return value;
  }

  const parsed: ProcessFiles['parsed'] = (file, parse) =>
    once(file, (path) => {
      const text = backend.read(path);
      return parse(BINARY_FILES.includes(file) ? text : decodeDocument(text).text);
    });

  return {
    pid,
    directory,
    failures,
    parsed,
    stat: () => parsed('stat', parseProcessStat),
    status: () =>
      parsed('status', (text) =>
        /^\w+:/.test(text.trimStart()) ? parseProcessStatus(text) : undefined,
      ),
    statm: () => parsed('statm', parseProcessStatm),
    cmdline: () => parsed('cmdline', parseCmdline),
    oom: (file) => parsed(file, parseOomNumber),
    link: (file) =>
      once(file, (path) => backend.readLink(path) ?? LINK_AS_TEXT.exec(backend.read(path))?.[0]),
    numbered: (subdirectory) => once(subdirectory, (path) => listNumbered(backend, path)),
    isGone: () => (known.size === 0 || failures.size > 0) && !isDirectory(backend, directory),
  };
}

function isDirectory(backend: Backend, path: string): boolean {
  return attempt(() => backend.stat(path), 'ESRCH', 'ENOENT')?.kind === 'directory';
}

function listNumbered(backend: Backend, directory: string): number[] {
  return backend
    .list(directory)
    .filter(({ name }) => /^(?:0|[1-9]\d{0,9})$/.test(name))
    .map(({ name }) => Number(name))
    .sort((a, b) => a - b);
}

/** The id of every process on the target, in order. */
export function listPids(backend: Backend): number[] {
  return attempt(() => listNumbered(backend, 'proc'), 'ENOENT') ?? [];
}

/** The id that sysknob itself has on the target, if that is the machine it runs on. */
export function ownPid(backend: Backend): number | undefined {
  const status = attempt(() => parseProcessStatus(backend.read('proc/self/status')));
  return status && isOwnStatus(status) ? status.number('Pid') : undefined;
}
