import type { Backend } from '../backends/backend.js';
import { decodeBytes, encodeText } from '../base/bytes.js';
import { attempt, SysknobError, UsageError } from '../base/errors.js';
import { didYouMean, nearest } from '../base/nearest.js';
import { excerpt } from '../base/printable.js';
import { listed } from '../base/words.js';
import { splitPath } from '../backends/links.js';
import { DELETED, FIELDS, readProcesses } from './fields.js';
import { listPids, openProcess, ownPid, type ProcessFiles } from './files.js';
import { descendants } from './tree.js';

/** Which processes are meant. Each part that is given narrows the choice; none means all. */
export interface Selection {
  readonly pids?: readonly number[];
  readonly names?: readonly string[];
  /** Names or numeric ids, of the effective user. */
  readonly users?: readonly string[];
}

/** The process that a word on the command line names: an id, or `self`. */
export function resolvePid(backend: Backend, word: string): number {
  const id = word === 'self' ? selfOf(backend) : word;
  if (id === undefined) throw new SysknobError(`${backend.name} has no "self"; give a process id`);
  const digits = /^(?:\/proc\/)?0*([1-9]\d{0,9})\/?$/.exec(id)?.[1];
  if (digits) return Number(digits);
  const hint = /^[-+]?\d/.test(id) ? '' : '; to choose by name, use --name';
  throw new UsageError(`"${excerpt(id)}" is not a process id${hint}`);
}

/** In a copy of `/proc` that followed links, `self` is a directory. */
function selfOf(backend: Backend): string | undefined {
  const link = attempt(() => backend.readLink('proc/self'));
  return link ?? openProcess(backend, 0, 'proc/self').status()?.text('Pid');
}

export function noSuchProcess(...pids: readonly number[]): SysknobError {
  return new SysknobError(`no such process: ${pids.join(', ')}`);
}

/** The ids of the chosen processes. It is an error if a search finds none. */
export function selectPids(backend: Backend, { pids, names, users }: Selection): number[] {
  let chosen = pids ? [...new Set(pids)] : listPids(backend);
  if (chosen.length === 0) {
    throw new SysknobError(`${backend.name} holds no processes; capture with snapshot --processes`);
  }
  if (names) {
    const own = ownPid(backend);
    const tests = names.map(nameTest);
    chosen = chosen.filter((pid) => {
      const process = openProcess(backend, pid);
      return pid !== own && tests.some((hasName) => hasName(process));
    });
  }
  if (users) {
    const uids = new Set<number | null>(users.map((user) => resolveUser(backend, user)));
    chosen = readProcesses(backend, chosen, ['uid']).flatMap((p) => (uids.has(p.uid) ? p.pid : []));
  }
  if (chosen.length > 0) return chosen;
  const quoted = names?.map((name) => `"${excerpt(name)}"`);
  const wanted = [
    quoted && `is named ${listed(quoted, 'or')}`,
    users && `belongs to ${listed(users, 'or')}`,
  ];
  throw new SysknobError(`no process ${wanted.filter(Boolean).join(' and ')}`);
}

/** These processes, then everything below them but sysknob itself. */
export function withDescendants(backend: Backend, pids: readonly number[]): number[] {
  const own = ownPid(backend);
  const below = descendants(readProcesses(backend, listPids(backend), ['ppid']), pids);
  return [...pids, ...below.filter((pid) => pid !== own)];
}

/** The kernel keeps this many bytes of a program's name. */
const NAME_BYTES = 15;

const shortened = (name: string): string => decodeBytes(encodeText(name).subarray(0, NAME_BYTES));

function nameTest(name: string): (process: ProcessFiles) => boolean {
  const kept = shortened(name);
  return (process) => {
    const actual = FIELDS.name(process);
    if (actual === name || actual !== kept) return actual === name;
    // The rest is in the program's path or, for a script, in the interpreter's arguments.
    const paths = [process.link('exe')?.replace(DELETED, ''), process.cmdline()?.slice(0, 3)];
    const fullNames = paths
      .flatMap((path) => path ?? [])
      .map((path) => splitPath(path)[1])
      .filter((full) => shortened(full) === kept);
    return fullNames.length === 0 || fullNames.includes(name);
  };
}

function resolveUser(backend: Backend, user: string): number {
  const { users } = backend.machine();
  const uid = Object.keys(users).find((id) => users[id] === user) ?? /^\d+$/.exec(user)?.[0];
  if (uid !== undefined) return Number(uid);
  const hint = didYouMean(nearest(user, Object.values(users))) || '; give a numeric id';
  throw new SysknobError(`unknown user "${excerpt(user)}"${hint}`);
}
