/** Which files a check applies, in what order, and which of them it reports on. */
import { resolve } from 'node:path';
import type { Backend } from '../backends/backend.js';
import { realPathOn, splitPath } from '../backends/links.js';
import { attempt } from '../base/errors.js';
import type { Origin } from '../conf/config.js';
import { pathOnTarget } from '../conf/destination.js';
import { openTargetFile, type Opened } from '../conf/opened.js';
import { bootFiles, CONFIG_DIRECTORIES, type Loader, MAIN_FILE } from '../conf/search-path.js';
import { type Boot, bootOf, readerOf } from '../sysctl/boot/order.js';
import type { Writer } from '../sysctl/boot/turn.js';
import { type Document, firstSetting, toDocument } from './document.js';
import { type Layer, layOver } from './layer.js';

export interface Scope {
  readonly target: Backend;
  readonly loader: Loader;
  /** These are the target's boot files, and not files that somebody loads on it as it is now. */
  readonly isBoot: boolean;
  /** Everyone who writes keys in that boot. */
  readonly boot?: Boot;
  /** The files of the boot's other writers, such as ufw. */
  readonly others?: readonly Document[];
  /** The lines are part of a script or the like, and something else may set any other key. */
  readonly isFragment?: boolean;
  /** A search of a directory turned the files up; the user did not name them. */
  readonly isFound?: boolean;
  /** What each loader reads, in order. A file that is reached twice stands at its last turn. */
  readonly order: Readonly<Record<Loader, readonly Document[]>>;
  /** The files with settings in the boot's directories that neither loader reads, by their path. */
  readonly strays: ReadonlyMap<string, Document>;
  /** Undefined for a file that a TuneD profile includes. */
  readonly documentOf: (at: Origin) => Document | undefined;
  /** Whether the user asked about the file. Others count only for what they do to it. */
  readonly isReported: (document: Document) => boolean;
}

export interface Selection {
  /** Without any, the target's whole boot configuration is checked. */
  readonly files?: readonly Opened[];
  /** What a search of directories turned up. Each group is checked by itself. */
  readonly found?: readonly (readonly Opened[])[];
  /** Laid over the target's `etc/sysctl.d`. */
  readonly overlay?: Layer;
  /** By default the target's own for its boot, and procps for other files. */
  readonly loader?: Loader;
}

/** Named files that the boot reads are checked in their place in it; the others as `load` would. */
export function scopesOf(target: Backend, selection: Selection): Scope[] {
  const { files = [], overlay = [], loader } = selection;
  if (files.length === 0) {
    const { backend, sources } = layOver(target, overlay);
    return [bootScope(overlay.length > 0 ? backend : target, loader, sources, () => true)];
  }
  const unique = [...new Map(files.map((opened) => [resolve(opened.file), opened])).values()];
  const installed = new Map<string, Opened>();
  const loose: Opened[] = [];
  for (const opened of unique) {
    const path = bootPathOf(target, opened.file);
    if (path === undefined) loose.push(opened);
    else
      installed.set(path, { ...openTargetFile(target, path), file: opened.file, path: undefined });
  }
  if (installed.size === 0) return [plainScope(target, loader, loose)];

  const named = new Set(installed.values());
  const boot = bootScope(target, loader, installed, ({ opened }) => named.has(opened));
  const read = new Set(boot.order[boot.loader].map(({ opened }) => opened));
  const rest = [...loose, ...[...named].filter((opened) => !read.has(opened))];
  return rest.length > 0 ? [boot, plainScope(target, loader, rest)] : [boot];
}

/** The real path on the target of a file that lies where the boot looks. */
export function bootPathOf(target: Backend, file: string): string | undefined {
  // Asking the disk is too slow for a fleet, and most files are ruled out by their name.
  if (!/sysctl\.(?:d.[^\\/]+|conf)$/.test(resolve(file))) return undefined;
  const path = pathOnTarget(target, file) ?? '';
  const isInBoot = path === MAIN_FILE || CONFIG_DIRECTORIES.includes(splitPath(path)[0]);
  return isInBoot ? realPathOn(target, path) : undefined;
}

function lookUpIn(documents: Iterable<Document>): Scope['documentOf'] {
  const byFile = new Map(Array.from(documents, (document) => [document.file, document]));
  return ({ file }) => byFile.get(file ?? '');
}

function plainScope(target: Backend, loader: Loader | undefined, files: readonly Opened[]): Scope {
  const documents = files.map((opened) => toDocument(opened, false));
  return {
    target,
    loader: loader ?? 'procps',
    isBoot: false,
    order: { procps: documents, systemd: documents },
    strays: new Map(),
    documentOf: lookUpIn(documents),
    isReported: () => true,
  };
}

/** `known` has the files that the user knows by another name, by their real path on the target. */
function bootScope(
  target: Backend,
  loader: Loader | undefined,
  known: ReadonlyMap<string, Opened>,
  isReported: Scope['isReported'],
): Scope {
  const reader = readerOf(target, known);
  const documentAt = (path: string): Document => toDocument(reader.open(path), true);
  const readBy = (each: Loader): Document[] => {
    const turns = bootFiles(target, each).map(documentAt);
    return [...new Set(turns.reverse())].reverse();
  };
  const order = { procps: readBy('procps'), systemd: readBy('systemd') };
  const read = new Set([...order.procps, ...order.systemd]);
  const boot = bootOf(target, loader, {
    ...reader,
    parse: (opened) => toDocument(opened, true).config,
  });
  const others = new Map<Opened, Document>();
  for (const { writer, files } of boot.turns) {
    for (const document of files.map((opened) => toDocument(opened, true)))
      if (!read.has(document)) others.set(document.opened, { ...document, ...AS_READ_BY[writer] });
  }
  const strays = CONFIG_DIRECTORIES.flatMap((directory) =>
    (attempt(() => target.list(directory)) ?? [])
      .filter(({ kind }) => kind !== 'directory')
      .map(({ name }) => [`${directory}/${name}`, documentAt(`${directory}/${name}`)] as const),
  ).filter(([, each]) => !read.has(each) && !others.has(each.opened) && firstSetting(each));
  return {
    target,
    loader: boot.loader,
    isBoot: true,
    boot,
    others: [...others.values()],
    order,
    strays: new Map(strays),
    documentOf: lookUpIn([...read, ...strays.map(([, each]) => each), ...others.values()]),
    isReported,
  };
}

/** No correction fits a line that is not in a `sysctl.conf`. ufw's file comes filled, though in `/etc`. */
const AS_READ_BY: Partial<Record<Writer, Partial<Document>>> = {
  'command-line': { isProfile: true },
  tuned: { isProfile: true },
  ufw: { isVendors: true },
};
