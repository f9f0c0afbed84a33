/** How each field of a process is named on the command line and shown in a table. */
import { UsageError } from '../../base/errors.js';
import { didYouMean, nearest } from '../../base/nearest.js';
import { excerpt } from '../../base/printable.js';
import { formatBytes } from '../../base/words.js';
import { type Field, FIELD_NAMES, type ProcessRecord } from '../../process/fields.js';
import type { SortKey } from '../../process/sort.js';
import { type Cell, type Column, printTable } from '../table.js';

/** A process with the fields that were read, and in a tree its depth. */
export type Row = Partial<ProcessRecord> & { readonly depth?: number };

interface Look<Value> {
  /** By default, the field's name in capitals. */
  readonly heading?: string;
  readonly aliases?: readonly string[];
  readonly isText?: boolean;
  readonly show?: (value: Value) => Cell;
}

const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');

/** `[DAYS-]HH:MM:SS`, as `ps` has it. */
export function formatClock(seconds: number): string {
  const days = Math.floor(seconds / 86400);
  const clock = `${twoDigits((seconds / 3600) % 24)}:${twoDigits((seconds / 60) % 60)}:${twoDigits(seconds % 60)}`;
  return days > 0 ? `${days}-${clock}` : clock;
}

export const formatTime = (iso: string): string => iso.replace('T', ' ').replace(/\.\d+Z$/, ' UTC');

const size = (heading: string, ...aliases: string[]): Look<number> => ({
  heading,
  aliases,
  show: formatBytes,
});
const time = (heading: string, ...aliases: string[]): Look<number> => ({
  heading,
  aliases,
  show: formatClock,
});
const TEXT = { isText: true };
const joined = (names: readonly unknown[] | null): Cell => names?.join(',') || null;

const LOOKS: { readonly [Name in Field]?: Look<NonNullable<ProcessRecord[Name]>> } = {
  name: { ...TEXT, aliases: ['comm'] },
  state: { ...TEXT, heading: 'S', aliases: ['stat'] },
  stateName: { ...TEXT, heading: 'STATE' },
  user: TEXT,
  realUid: { heading: 'RUID' },
  groups: { ...TEXT, show: joined },
  threads: { heading: 'THR', aliases: ['nlwp'] },
  nice: { heading: 'NI' },
  processGroup: { heading: 'PGID' },
  session: { heading: 'SID' },
  terminal: { ...TEXT, heading: 'TTY' },
  kernelThread: { ...TEXT, heading: 'KTHREAD' },
  rssBytes: size('RSS', 'mem', 'memory'),
  vszBytes: size('VSZ', 'vsize'),
  peakRssBytes: size('PEAK'),
  swapBytes: size('SWAP'),
  sharedBytes: size('SHARED'),
  textBytes: size('TEXT'),
  dataBytes: size('DATA'),
  minorFaults: { heading: 'MINFLT' },
  majorFaults: { heading: 'MAJFLT' },
  startTime: { ...TEXT, heading: 'STARTED', aliases: ['start'], show: formatTime },
  elapsedSeconds: time('ELAPSED', 'etime'),
  cpuSeconds: time('TIME', 'cpu', 'cputime'),
  userSeconds: time('UTIME'),
  systemSeconds: time('STIME'),
  cmdline: {
    ...TEXT,
    heading: 'COMMAND',
    aliases: ['cmd', 'args'],
    show: (a) => a.join(' ') || null,
  },
  exe: TEXT,
  exeDeleted: { ...TEXT, heading: 'DELETED' },
  cwd: TEXT,
  root: TEXT,
  oomScore: { heading: 'SCORE', aliases: ['oom'] },
  oomScoreAdj: { heading: 'SCORE_ADJ', aliases: ['adj'] },
  oomAdj: { heading: 'OOM_ADJ' },
  signals: { ...TEXT, heading: 'CAUGHT', show: ({ caught }) => joined(caught) },
  capabilities: { ...TEXT, heading: 'CAPS', show: ({ effective }) => joined(effective) },
};

const lookOf = (field: Field): Look<unknown> => (LOOKS[field] ?? {}) as Look<unknown>;

export function columnOf(field: Field): Column<Row> {
  const { heading = field.toUpperCase(), isText, show = (value) => value as Cell } = lookOf(field);
  const cell = (row: Row): Cell => {
    const value = row[field] ?? (field === 'user' ? row.uid : null) ?? null;
    return value === null ? null : show(value);
  };
  return { heading, alignRight: !isText, cell };
}

/** `oom_score`, `oom-score` and `oomScore` are one name. */
const folded = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();

/** A field by its JSON name, its heading, or the name that `ps` has for it. */
function fieldNamed(word: string): Field {
  const otherNames = (field: Field): string[] => {
    const { heading = field, aliases = [] } = lookOf(field);
    return [heading.toLowerCase(), ...aliases];
  };
  const isWord = (name: string): boolean => folded(name) === folded(word);
  const field = FIELD_NAMES.find(isWord) ?? FIELD_NAMES.find((f) => otherNames(f).some(isWord));
  if (field) return field;
  const names = new Set([...FIELD_NAMES, ...FIELD_NAMES.flatMap(otherNames)]);
  throw new UsageError(`unknown field "${excerpt(word)}"${didYouMean(nearest(word, names))}`);
}

const wordsOf = (list: string): string[] => list.trim().split(/[\s,]+/);

export function parseFields(list: string): Field[] {
  return wordsOf(list).map(fieldNamed);
}

export function parseSortKeys(list: string | undefined): SortKey[] {
  return (list === undefined ? [] : wordsOf(list)).map((word) => ({
    field: fieldNamed(word.replace(/^[-+]/, '')),
    descending: word.startsWith('-'),
  }));
}

/** In a tree, the name is indented, or else the command, or else a name that is added for it. */
export function printProcesses(
  rows: readonly Row[],
  fields: readonly Field[],
  isTree: boolean,
): void {
  const label =
    isTree && (fields.find((field) => field === 'name' || field === 'cmdline') ?? 'name');
  const columns = [...new Set(label ? [...fields, label] : fields)].map((field) => {
    const column = columnOf(field);
    const indented = (row: Row): Cell => `${'  '.repeat(row.depth ?? 0)}${column.cell(row) ?? '-'}`;
    return field === label ? { ...column, cell: indented } : column;
  });
  printTable(columns, rows);
}
