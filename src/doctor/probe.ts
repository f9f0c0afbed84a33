/** How a diagnosis looks at a target. Whatever is lacking is thrown as `Unseen`. */
import type { Backend } from '../backends/backend.js';
import { viewOf } from '../backends/simulate.js';
import { counted } from '../base/words.js';
import { integersIn, valueOf } from '../kernel/model/verdict.js';
import type { KernelView } from '../kernel/prediction.js';
import { openProcess } from '../process/files.js';
import type { Parsed } from '../procfs/lines.js';
import { type InetSocket, parseTcp, parseTcp6 } from '../procfs/net/sockets.js';
import type { Period } from './period.js';
import { type Process, userProcesses } from './processes.js';
import { type FigureName, type Figures, type SourceName, sourceOf } from './sample.js';
import { readParsed, trySee, Unseen } from './unseen.js';

type Parser<T> = (text: string) => Parsed<T>;

export interface Probe {
  readonly backend: Backend;
  readonly view: KernelView;
  readonly period: Period;
  /** The numbers in a key. */
  fields(key: string): number[];
  setting(key: string): number;
  /** A figure as it stands at the end of the period. */
  level(name: FigureName): number;
  /** By how much a counter grew in the period. */
  count(name: FigureName): number;
  /** The same for all the counters of a source. One that is new has grown from 0. */
  counts(source: SourceName): Figures;
  table<T>(path: string, parse: Parser<T>): T;
  /** The table of IPv4, and that of IPv6 if the kernel has one. */
  tcpTables<T>(parse: Parser<T>, parse6?: Parser<T>): T[];
  tcpSockets(): readonly InetSocket[];
  /** What `read` makes of each process. Those for which it is undefined are noted as not examined. */
  eachProcess<T>(what: string, read: (process: Process) => T | undefined): [Process, T][];
  /** One part of a diagnosis: if it lacks evidence, that is noted, and the other parts go on. */
  part<T>(examine: () => T): T | undefined;
}

function seen<T>(result: T | Unseen): T {
  if (result instanceof Unseen) throw result;
  return result;
}

function once<T>(read: () => T): () => T {
  let result: T | Unseen | undefined;
  return () => seen((result ??= trySee(read)));
}

function split(name: FigureName): [SourceName, string] {
  const colon = name.indexOf(':');
  return [name.slice(0, colon) as SourceName, name.slice(colon + 1)];
}

export function openProbe(backend: Backend, period: Period, note: (reason: string) => void): Probe {
  const view = viewOf(backend);
  const processes = once(() => userProcesses(backend));

  function fields(key: string): number[] {
    const value = valueOf(view, key);
    const numbers = integersIn(value)?.map(Number);
    if (numbers) return numbers;
    throw new Unseen(value === undefined ? `it does not show ${key}` : `${key} is not a number`);
  }

  function level(name: FigureName): number {
    const [source, figure] = split(name);
    const value = seen(period.end.figures[source]).get(figure);
    if (value === undefined) throw new Unseen(`/${sourceOf(source).path} has no ${figure}`);
    return value;
  }

  function growth(source: SourceName, figure: string, now: number): number {
    const before = period.start?.figures[source];
    if (before instanceof Unseen) throw new Unseen(`at the start, ${before.message}`);
    const grown = now - (before?.get(figure) ?? 0);
    if (grown >= 0) return grown;
    // A counter that wraps falls by nearly all of its range. A smaller fall is a fresh start.
    if (sourceOf(source).wraps && grown < -(2 ** 31)) return grown >>> 0;
    throw new Unseen(`${figure} in /${sourceOf(source).path} has fallen, so it was reset`);
  }

  const tcpTables: Probe['tcpTables'] = (parse, parse6 = parse) => [
    readParsed(backend, 'proc/net/tcp', parse),
    ...(backend.stat('proc/net/tcp6') ? [readParsed(backend, 'proc/net/tcp6', parse6)] : []),
  ];

  return {
    backend,
    view,
    period,
    fields,
    level,
    setting: (key) => fields(key)[0] ?? 0,
    count: (name) => growth(...split(name), level(name)),
    counts: (source) =>
      new Map(
        Array.from(seen(period.end.figures[source]), ([figure, now]) => [
          figure,
          growth(source, figure, now),
        ]),
      ),
    table: (path, parse) => readParsed(backend, path, parse),
    tcpTables,
    tcpSockets: once(() => tcpTables(parseTcp, parseTcp6).flat()),
    eachProcess<T>(what: string, read: (process: Process) => T | undefined) {
      if (!backend.host && processes().length === 0) throw new Unseen('it shows no processes');
      const results: [Process, T][] = [];
      let hidden = 0;
      for (const process of processes()) {
        const result = read(process);
        if (result !== undefined) results.push([process, result]);
        // One that has just exited hides nothing, though it may linger as a zombie.
        else if (!backend.host || openProcess(backend, process.files.pid).stat()?.vszBytes)
          hidden++;
      }
      if (hidden > 0) note(`cannot read the ${what} of ${counted(hidden, 'process', 'processes')}`);
      return results;
    },
    part(examine) {
      const result = trySee(examine);
      if (!(result instanceof Unseen)) return result;
      note(result.message);
      return undefined;
    },
  };
}
