import { printable } from '../../base/printable.js';
import { formatBytes } from '../../base/words.js';
import type { OpenFile, Socket } from '../../process/fds.js';
import type { ProcessReport } from '../../process/report.js';
import { formatEndpoint } from '../../procfs/net/address.js';
import { paint, printLine } from '../output.js';
import { type Cell, type Column, printFields, printTable } from '../table.js';
import { columnOf, formatClock, formatTime } from './process-columns.js';

type Line = readonly [label: string, value: Cell];

const NO_BOOT_TIME = 'unavailable (the target does not say when it booted)';

/** `format` of a value, or null if there is none. */
function shown<T>(value: T | null | undefined, format: (value: T) => string): string | null {
  return value === null || value === undefined ? null : format(value);
}

/** The parts that are known, as a list; null if none is. */
function parts(...all: (string | null)[]): string | null {
  return all.filter((part) => part !== null).join(', ') || null;
}

/** The known figures, each followed by its label: `4.0 MiB resident, 0 B swapped`. */
function figures(
  format: (value: number) => string,
  values: Record<string, number | null>,
): string | null {
  return parts(
    ...Object.entries(values).map(([label, value]) => shown(value, (n) => `${format(n)} ${label}`)),
  );
}

/** Quotes are only to show where an argument with blanks ends. */
function formatCommand(words: readonly string[]): string {
  if (words.length < 2) return words[0] ?? 'none';
  return words
    .map((word) => (/^[^\s']+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`))
    .join(' ');
}

export function printReport(p: ProcessReport): void {
  const missing = (file: string): string => unavailable(p, file);
  // Neither has a program, so there is nothing that could be unavailable.
  const isEmpty = p.kernelThread === true || p.state === 'Z';
  const link = (file: 'exe' | 'cwd' | 'root'): string =>
    p[file] ?? (isEmpty ? 'none' : missing(file));
  const started = parts(
    shown(p.startTime, formatTime),
    shown(p.elapsedSeconds, (seconds) => `${formatClock(seconds)} ago`),
  );
  const cpu = { 'in all': p.cpuSeconds, user: p.userSeconds, system: p.systemSeconds };
  const memory = {
    resident: p.rssBytes,
    'at its peak': p.peakRssBytes,
    swapped: p.swapBytes,
    virtual: p.vszBytes,
  };
  const segments = { code: p.textBytes, 'data and stack': p.dataBytes, shared: p.sharedBytes };
  const oom = parts(
    shown(p.oomScore, (n) => `score ${n}`),
    shown(p.oomScoreAdj, (n) => `oom_score_adj ${n}`),
    shown(p.oomAdj, (n) => `oom_adj ${n}`),
  );
  const kind = p.kernelThread ? ', a kernel thread' : '';
  printLine(paint('bold', `Process ${p.pid}: ${printable(p.name ?? 'name unavailable')}${kind}`));
  printLines([
    ['State', shown(p.stateName, (name) => `${name} (${p.state ?? ''})`) ?? missing('status')],
    ['Parent', p.ppid],
    ['User', describeUser(p) ?? missing('status')],
    ['Groups', shown(p.gid, (gid) => [...new Set([gid, ...(p.groups ?? [])])].join(' '))],
    ['Command', shown(p.cmdline, formatCommand) ?? missing('cmdline')],
    ['Executable', link('exe')],
    ['Directory', link('cwd')],
    ['Root', link('root')],
    ['Terminal', p.terminal],
    ['Started', started ?? (p.cpuSeconds === null ? missing('stat') : NO_BOOT_TIME)],
    ['CPU time', figures((n) => `${n.toFixed(2)} s`, cpu) ?? missing('stat')],
    ['Threads', p.threads],
    ['Nice', p.nice],
    ['Memory', figures(formatBytes, memory) ?? missing('status')],
    ['Segments', isEmpty ? null : figures(formatBytes, segments)],
    ['Page faults', figures(String, { minor: p.minorFaults, major: p.majorFaults })],
    ['OOM killer', oom ?? missing('oom_score')],
  ]);
  printMasks('Signals', p.signals);
  printMasks('Capabilities', p.capabilities);
  printSections(p);
}

function unavailable(report: ProcessReport, file: string): string {
  const causes = Object.entries(report.unavailable);
  const cause = causes.find(([path]) => path === file || path.startsWith(`${file}/`))?.[1];
  return cause === undefined ? 'unavailable' : `unavailable (${file}: ${cause})`;
}

function describeUser({ uid, user, realUid }: ProcessReport): string | null {
  if (uid === null) return null;
  const real = realUid === uid ? null : shown(realUid, (id) => `real user id ${id}`);
  return parts(user === null ? String(uid) : `${user} (${uid})`, real);
}

function printLines(lines: readonly Line[]): void {
  printFields(
    lines.filter(([, value]) => value !== null),
    '  ',
  );
}

function printHeading(title: string): void {
  printLine(`\n${paint('bold', title)}`);
}

/** A list that repeats an earlier one refers to it: root's capabilities would come three times. */
function printMasks(title: string, masks: Readonly<Record<string, string[] | null>> | null): void {
  if (!masks) return;
  const lists = Object.entries(masks).map(([label, names]) => [label, names?.join(' ')] as const);
  printHeading(title);
  printLines(
    lists.map(([label, list]) => {
      if (!list) return [label, shown(list, () => 'none')];
      const [first] = lists.find(([, other]) => other === list) ?? [label];
      return [label, first === label ? list : `the same as ${first}`];
    }),
  );
}

function describeSocket(socket: Socket): string {
  const end = (address: string | null, port: number | null): string =>
    formatEndpoint(address ?? '', port);
  const remote = socket.remotePort ? `-> ${end(socket.remoteAddress, socket.remotePort)}` : null;
  return [socket.protocol, end(socket.localAddress, socket.localPort), remote, socket.state]
    .filter(Boolean)
    .join(' ');
}

function describeTarget({ target, socket }: OpenFile): string {
  return socket ? `${target} ${describeSocket(socket)}` : target;
}

function printSections(report: ProcessReport): void {
  function section<Row>(
    title: string,
    file: string,
    rows: readonly Row[] | null | undefined,
    columns: readonly Column<Row>[],
  ): void {
    if (rows === undefined) return;
    printHeading(title);
    if (rows?.length) printTable(columns, rows, '  ');
    else printLine(`  ${rows ? 'none' : printable(unavailable(report, file))}`);
    for (const [place, cause] of Object.entries(report.unavailable)) {
      if (place.startsWith(`${file}:`))
        printLine(printable(`  not understood: ${place}: ${cause}`));
    }
  }

  section('Open files', 'fd', report.fds, [
    { heading: 'FD', cell: ({ fd }) => fd, alignRight: true },
    { heading: 'TYPE', cell: ({ type }) => type },
    { heading: 'ACCESS', cell: ({ access }) => access },
    { heading: 'TARGET', cell: describeTarget },
  ]);
  section('Memory map', 'maps', report.maps, [
    { heading: 'ADDRESSES', cell: ({ start, end }) => `${start}-${end}` },
    { heading: 'SIZE', cell: ({ sizeBytes }) => formatBytes(sizeBytes), alignRight: true },
    { heading: 'MODE', cell: ({ permissions }) => permissions },
    { heading: 'OFFSET', cell: ({ offset }) => offset },
    { heading: 'MAPPED', cell: ({ path }) => path },
  ]);
  section('Limits', 'limits', report.limits, [
    { heading: 'LIMIT', cell: ({ name }) => name },
    { heading: 'SOFT', cell: ({ soft }) => soft, alignRight: true },
    { heading: 'HARD', cell: ({ hard }) => hard, alignRight: true },
    { heading: 'UNIT', cell: ({ unit }) => unit },
  ]);
  section('Threads', 'task', report.tasks, [
    { ...columnOf('pid'), heading: 'TID' },
    ...(['stateName', 'nice', 'cpuSeconds', 'name'] as const).map(columnOf),
  ]);
  section('Environment', 'environ', report.environ && Object.entries(report.environ), [
    { heading: 'NAME=VALUE', cell: (variable) => variable.join('=') },
  ]);
}
