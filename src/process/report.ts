import type { Backend } from '../backends/backend.js';
import type { Parsed } from '../procfs/lines.js';
import { parseEnviron } from '../procfs/process/environ.js';
import { type Limit, parseLimits } from '../procfs/process/limits.js';
import { type Mapping, parseMaps } from '../procfs/process/maps.js';
import { type OpenFile, readOpenFiles, socketFinder } from './fds.js';
import { contextOf, FIELD_NAMES, type ProcessRecord, readFields } from './fields.js';
import { openProcess } from './files.js';

const TASK_FIELDS = ['name', 'state', 'stateName', 'nice', 'cpuSeconds'] as const;

/** A thread, whose `pid` is its own id. */
export type Task = ProcessRecord<(typeof TASK_FIELDS)[number]>;

/** What is read only on request. */
interface Sections {
  readonly fds: OpenFile[];
  readonly maps: Mapping[];
  readonly limits: Limit[];
  readonly tasks: Task[];
  readonly environ: Record<string, string>;
}

export type Section = keyof Sections;

/** A section is absent if it was not asked for, and null if it is unavailable. */
export type ProcessReport = ProcessRecord & {
  readonly [Name in Section]?: Sections[Name] | null;
} & {
  /** Why, by file or by `file:line`. */
  readonly unavailable: Readonly<Record<string, string>>;
};

/** Every field of these processes and the sections asked for, without those that have exited. */
export function readReports(
  backend: Backend,
  pids: readonly number[],
  sections: readonly Section[],
): ProcessReport[] {
  const context = contextOf(backend);
  const socketsOf = socketFinder(backend);
  return pids.flatMap((pid) => {
    const process = openProcess(backend, pid);
    const badLines: [string, string][] = [];
    const rows = <Row>(file: string, parse: (text: string) => Parsed<Row[]>): Row[] | undefined => {
      const { value, problems = [] } = process.parsed(file, parse) ?? {};
      for (const { line, message } of problems) badLines.push([`${file}:${line}`, message]);
      return value;
    };
    const readers: { [Name in Section]: () => Sections[Name] | undefined } = {
      fds: () => readOpenFiles(process, socketsOf),
      maps: () => rows('maps', parseMaps),
      limits: () => rows('limits', parseLimits),
      environ: () => process.parsed('environ', parseEnviron),
      tasks: () =>
        process.numbered('task')?.flatMap((tid) => {
          const task = openProcess(backend, tid, `${process.directory}/task/${tid}`);
          const record = readFields(task, context, TASK_FIELDS);
          return task.isGone() ? [] : record;
        }),
    };
    const report = {
      ...readFields(process, context, FIELD_NAMES),
      ...Object.fromEntries(sections.map((section) => [section, readers[section]() ?? null])),
      unavailable: Object.fromEntries([...process.failures, ...badLines]),
    };
    return process.isGone() ? [] : report;
  });
}
