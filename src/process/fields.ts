/** Everything that can be asked about a process. A field reads only the files that it needs. */
import type { Backend } from '../backends/backend.js';
import { attempt } from '../base/errors.js';
import { isAtLeast, type Machine } from '../kernel/machine.js';
import { toClassicAdj } from '../kernel/oom.js';
import { openProcess, type ProcessFiles } from './files.js';
import { capabilityNames, signalNames, stateName, terminalName } from './names.js';

/** What a process's figures are measured against. */
export interface Context extends Machine {
  /** Seconds since 1970. */
  bootTime(): number | undefined;
  uptimeSeconds(): number | undefined;
}

export function contextOf(backend: Backend): Context {
  const lazyNumber = (path: string, pattern: RegExp): (() => number | undefined) => {
    let found: number[] | undefined;
    const find = (): number[] | undefined =>
      attempt(() => pattern.exec(backend.read(path))?.slice(1).map(Number));
    return () => (found ??= find() ?? [])[0];
  };
  return {
    ...backend.machine(),
    bootTime: lazyNumber('proc/stat', /^btime (\d{1,11})\b/m),
    uptimeSeconds: lazyNumber('proc/uptime', /^\s*(\d+(?:\.\d+)?)/),
  };
}

type Reader<T> = (process: ProcessFiles, context: Context) => T | undefined;

/** `compute` on a value, if there is one. */
function given<T, R>(value: T | undefined, compute: (value: T) => R): R | undefined {
  return value === undefined ? undefined : compute(value);
}

const bytes = (pages: number | undefined, { pageSize }: Context): number | undefined =>
  given(pages, (count) => count * pageSize);

const seconds = (ticks: number | undefined, { clockTicks }: Context): number | undefined =>
  given(ticks, (count) => count / clockTicks);

/** Ids are listed as real, effective, saved and file system. Like `ps`, show the effective one. */
const effective = (ids: number[] | undefined): number | undefined => ids?.[1] ?? ids?.[0];

const state = (p: ProcessFiles): string | undefined =>
  p.status()?.text('State')?.[0] ?? p.stat()?.state;

const uid = (p: ProcessFiles): number | undefined => effective(p.status()?.numbers('Uid'));

const PF_KTHREAD = 0x200000;

/** How the kernel marks a link to a file that is gone. */
export const DELETED = / \(deleted\)$/;

/** Decodes these masks of `status`, under these names. */
function masks<Name extends string>(
  lines: Record<Name, readonly string[]>,
  decode: (mask: bigint) => string[],
): Reader<Record<Name, string[] | null>> {
  return (p) => {
    const entries = Object.entries<readonly string[]>(lines).map(([name, parts]) => {
      const found = parts.flatMap((line) => p.status()?.mask(line) ?? []);
      return [name, found.length === 0 ? null : decode(found.reduce((a, b) => a | b))] as const;
    });
    if (entries.every(([, names]) => names === null)) return undefined;
    return Object.fromEntries(entries) as Record<Name, string[] | null>;
  };
}

/** Where two files hold a figure either will do, since a snapshot may have only one. */
export const FIELDS = {
  pid: (p) => p.pid,
  ppid: (p) => p.status()?.number('PPid') ?? p.stat()?.ppid,
  name: (p) => p.status()?.name() ?? p.stat()?.name ?? p.parsed('comm', (t) => t.trimEnd()),
  state,
  stateName: (p) => given(state(p), stateName),
  uid,
  user: (p, { users }) => given(uid(p), (id) => users[id]),
  realUid: (p) => p.status()?.number('Uid'),
  gid: (p) => effective(p.status()?.numbers('Gid')),
  groups: (p) => p.status()?.numbers('Groups'),
  threads: (p) => p.status()?.number('Threads') ?? p.stat()?.threads,
  nice: (p) => p.stat()?.nice,
  processGroup: (p) => p.stat()?.processGroup,
  session: (p) => p.stat()?.session,
  terminal: (p) => given(p.stat()?.terminal || undefined, terminalName),
  kernelThread: (p, { release }) =>
    given(p.stat(), ({ flags = 0, vszBytes, state }) =>
      isAtLeast(release, '2.6.27') ? (flags & PF_KTHREAD) !== 0 : vszBytes === 0 && state !== 'Z',
    ),
  rssBytes: (p, context) =>
    p.status()?.bytes('VmRSS') ?? bytes(p.statm()?.residentPages ?? p.stat()?.rssPages, context),
  vszBytes: (p, context) =>
    p.status()?.bytes('VmSize') ?? p.stat()?.vszBytes ?? bytes(p.statm()?.sizePages, context),
  peakRssBytes: (p) => p.status()?.bytes('VmHWM'),
  swapBytes: (p) => p.status()?.bytes('VmSwap'),
  sharedBytes: (p, context) => bytes(p.statm()?.sharedPages, context),
  textBytes: (p, context) => bytes(p.statm()?.textPages, context),
  dataBytes: (p, context) => bytes(p.statm()?.dataPages, context),
  minorFaults: (p) => p.stat()?.minorFaults,
  majorFaults: (p) => p.stat()?.majorFaults,
  startTime: (p, context) =>
    given(seconds(p.stat()?.startTicks, context), (start) =>
      given(context.bootTime(), (boot) => new Date((boot + start) * 1000).toJSON()),
    ),
  elapsedSeconds: (p, context) =>
    given(seconds(p.stat()?.startTicks, context), (start) =>
      given(context.uptimeSeconds(), (now) => Math.max(Math.floor(now - start), 0)),
    ),
  cpuSeconds: (p, context) =>
    given(p.stat()?.systemTicks, (system) => seconds(system + (p.stat()?.userTicks ?? 0), context)),
  userSeconds: (p, context) => seconds(p.stat()?.userTicks, context),
  systemSeconds: (p, context) => seconds(p.stat()?.systemTicks, context),
  cmdline: (p) => p.cmdline(),
  exe: (p) => p.link('exe'),
  exeDeleted: (p) => given(p.link('exe'), (target) => DELETED.test(target)),
  cwd: (p) => p.link('cwd'),
  root: (p) => p.link('root'),
  oomScore: (p) => p.oom('oom_score'),
  oomScoreAdj: (p) => p.oom('oom_score_adj'),
  // The kernel derives `oom_adj` in the same way, wherever it has both.
  oomAdj: (p) => given(p.oom('oom_score_adj'), toClassicAdj) ?? p.oom('oom_adj'),
  signals: masks(
    { pending: ['SigPnd', 'ShdPnd'], blocked: ['SigBlk'], ignored: ['SigIgn'], caught: ['SigCgt'] },
    signalNames,
  ),
  capabilities: masks(
    {
      effective: ['CapEff'],
      permitted: ['CapPrm'],
      inheritable: ['CapInh'],
      ambient: ['CapAmb'],
      bounding: ['CapBnd'],
    },
    capabilityNames,
  ),
} satisfies Record<string, Reader<unknown>>;

export type Field = keyof typeof FIELDS;

export const FIELD_NAMES = Object.keys(FIELDS) as readonly Field[];

/** A process as it is reported. Null means that the target does not say. */
export type ProcessRecord<Chosen extends Field = Field> = {
  readonly [Name in Chosen]: NonNullable<ReturnType<(typeof FIELDS)[Name]>> | null;
} & { readonly pid: number };

export function readFields<Chosen extends Field>(
  process: ProcessFiles,
  context: Context,
  fields: readonly Chosen[],
): ProcessRecord<Chosen> {
  const record: Record<string, unknown> = { pid: process.pid };
  for (const field of fields) record[field] = FIELDS[field](process, context) ?? null;
  return record as ProcessRecord<Chosen>;
}

/** These fields of these processes, without those that exit before they are read. */
export function readProcesses<Chosen extends Field>(
  backend: Backend,
  pids: readonly number[],
  fields: readonly Chosen[],
): ProcessRecord<Chosen>[] {
  const context = contextOf(backend);
  return pids.flatMap((pid) => {
    const process = openProcess(backend, pid);
    const record = readFields(process, context, fields);
    return process.isGone() ? [] : [record];
  });
}
