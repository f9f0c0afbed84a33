import type { Backend } from '../backends/backend.js';
import { UsageError } from '../base/errors.js';
import { BaseCommand, type FlagsOf, type Report } from '../cli/command.js';
import { Args, Flags } from '../cli/oclif.js';
import { printLine, warn } from '../cli/output.js';
import { openTarget, targetFlags } from '../cli/target.js';
import {
  parseFields,
  parseSortKeys,
  printProcesses,
  type Row,
} from '../cli/views/process-columns.js';
import { FIELD_NAMES, readProcesses } from '../process/fields.js';
import type { Section } from '../process/report.js';
import { noSuchProcess, resolvePid, selectPids, withDescendants } from '../process/select.js';
import { sortProcesses } from '../process/sort.js';
import { inTreeOrder } from '../process/tree.js';

/** Two files a process hold these, which keeps a table of thousands quick. */
const TABLE_FIELDS = parseFields('pid,ppid,user,state,threads,rss,vsz,name,cmdline');

const JSON_FIELDS = [...TABLE_FIELDS, ...parseFields('uid,stateName,oomScore,oomScoreAdj')];

const SECTION_FLAGS = {
  fds: 'fds',
  maps: 'maps',
  limits: 'limits',
  threads: 'tasks',
  environ: 'environ',
} as const;

const repeatable = { multiple: true, multipleNonGreedy: true } as const;
const detail = { helpGroup: 'REPORT', exclusive: ['fields', 'tree'] };

export default class PsStatus extends BaseCommand {
  static override summary = 'Report on a process, or list several.';
  static override description = `One PID gives a report. Several, a search or none at all give a table.

Fields: ${FIELD_NAMES.join(', ')}. A column's heading, such as rss or time, names its field too.`;
  static override usage = 'ps-status [PID|self...] [FLAGS]';
  static override args = {
    pid: Args.string({ description: 'A process id, or self for sysknob itself.', multiple: true }),
  };
  static override flags = {
    name: Flags.string({
      summary: 'Choose the processes with exactly this name.',
      helpValue: 'NAME',
      ...repeatable,
    }),
    user: Flags.string({
      summary: "Choose this user's processes, by name or id.",
      helpValue: 'USER',
      ...repeatable,
    }),
    all: Flags.boolean({ summary: 'Choose every process.' }),
    fds: Flags.boolean({ summary: 'Add the open files, sockets and pipes.', ...detail }),
    maps: Flags.boolean({ summary: 'Add the memory map.', ...detail }),
    limits: Flags.boolean({ summary: 'Add the resource limits.', ...detail }),
    threads: Flags.boolean({ summary: 'Add the threads.', ...detail }),
    environ: Flags.boolean({ summary: 'Add the environment, which can hold secrets.', ...detail }),
    fields: Flags.string({
      summary: 'Show these fields, separated by commas.',
      helpValue: 'FIELDS',
      helpGroup: 'TABLE',
    }),
    sort: Flags.string({
      summary: 'Sort by these fields; a - before one puts the largest first.',
      helpValue: 'FIELDS',
      helpGroup: 'TABLE',
    }),
    tree: Flags.boolean({
      summary: 'Show the chosen processes with their descendants below them.',
      helpGroup: 'TABLE',
    }),
    ...targetFlags,
  };
  static override examples = [
    {
      description: 'One process, with its files and sockets:',
      command: 'sysknob ps-status 1 --fds',
    },
    { description: 'Everything, largest first:', command: 'sysknob ps-status --all --sort -rss' },
    {
      description: 'A service and its workers:',
      command: 'sysknob ps-status --name nginx --tree --fields pid,user,rss,name',
    },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(PsStatus);
    if (flags.all && operands.length > 0) throw new UsageError('give either process ids or --all');
    const backend = await openTarget(flags);
    const named =
      operands.length > 0 ? operands.map((word) => resolvePid(backend, word)) : undefined;
    const pids = selectPids(backend, { pids: named, names: flags.name, users: flags.user });
    const sections = Object.entries(SECTION_FLAGS).flatMap(([flag, section]) =>
      flags[flag as keyof typeof SECTION_FLAGS] ? section : [],
    );
    const isReport =
      sections.length > 0 || (named?.length === 1 && flags.fields === undefined && !flags.tree);
    const { found, ...view } = isReport
      ? await reports(backend, pids, sections, flags)
      : table(backend, pids, flags);

    // A search may lose a process that exits. One that was named must be there.
    const present = new Set(found.map(({ pid }) => pid));
    const missing = named ? pids.filter((pid) => !present.has(pid)) : [];
    if (missing.length > 0 && found.length === 0) throw noSuchProcess(...missing);
    if (missing.length > 0) warn(noSuchProcess(...missing).message);
    return { ok: missing.length === 0, ...view };
  }
}

type Options = FlagsOf<typeof PsStatus.flags>;

interface View extends Omit<Report, 'ok'> {
  readonly found: readonly { readonly pid: number }[];
}

async function reports(
  backend: Backend,
  pids: readonly number[],
  sections: readonly Section[],
  { sort }: Options,
): Promise<View> {
  const { readReports } = await import('../process/report.js');
  const { printReport } = await import('../cli/views/process-report.js');
  const found = sortProcesses(readReports(backend, pids, sections), parseSortKeys(sort));
  return {
    found,
    json: () => found,
    print: () =>
      found.forEach((report, index) => {
        if (index > 0) printLine();
        printReport(report);
      }),
  };
}

function table(backend: Backend, pids: readonly number[], options: Options): View {
  const { json, tree } = options;
  const usual = json ? JSON_FIELDS : TABLE_FIELDS;
  const shown = options.fields === undefined ? usual : parseFields(options.fields);
  const keys = parseSortKeys(options.sort);
  const needed = new Set([...shown, ...keys.map(({ field }) => field)]);
  if (needed.has('user')) needed.add('uid');
  if (tree) needed.add('ppid').add('name');

  const chosen = tree ? withDescendants(backend, pids) : pids;
  const sorted = sortProcesses(readProcesses(backend, chosen, [...needed]), keys);
  const found = tree ? inTreeOrder(sorted) : sorted;
  const names = tree ? [...shown, 'depth' as const] : shown;
  return {
    found,
    json: () => found.map((row: Row) => Object.fromEntries(names.map((name) => [name, row[name]]))),
    print: () => printProcesses(found, shown, tree),
  };
}
