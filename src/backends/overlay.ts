import { compareBytes } from '../base/bytes.js';
import { attempt, systemError } from '../base/errors.js';
import type { Machine } from '../kernel/machine.js';
import type { Prediction } from '../kernel/prediction.js';
import type { Backend, Change, Entry, FileInfo, FileKind, Replacement } from './backend.js';
import { describeFromFiles } from './describe.js';
import { resolveLinks, splitPath } from './links.js';
import { pathsWrittenIn, simulatedWriter } from './simulate.js';

/**
 * Changes kept in memory over another backend, which is never written: what a dry run is applied
 * to. Over nothing, it is a machine made of whatever is placed in it.
 */
export class OverlayBackend implements Backend {
  readonly root: string | undefined;
  readonly #base: Backend | undefined;
  readonly #files = new Map<string, Replacement>();
  readonly #infos = new Map<string, FileInfo>();
  /** The names placed in each directory. */
  readonly #directories = new Map<string, Set<string>>();
  #machine: Machine | undefined;
  #prediction: Prediction | undefined;

  constructor(
    base?: Backend,
    readonly name: string = base?.name ?? 'memory',
  ) {
    this.root = base?.root;
    this.#base = base;
  }

  /** Sets a file outright, with no kernel to object. */
  place(path: string, content: Replacement): void {
    this.#files.set(path, content);
    for (let child = path; child !== '';) {
      const [directory, name] = splitPath(child);
      const names = this.#directories.get(directory);
      this.#directories.set(directory, (names ?? new Set<string>()).add(name));
      child = names ? '' : directory;
    }
  }

  /** The files that have been placed, written or edited. */
  placedPaths(): string[] {
    return [...this.#files.keys()];
  }

  /** Gives a way to lay the changes made so far over another base. */
  save(): (base: Backend) => OverlayBackend {
    const [files, written] = [[...this.#files], [...pathsWrittenIn(this)]];
    return (base) => {
      const copy = new OverlayBackend(base);
      for (const [path, content] of files) copy.place(path, content);
      for (const path of written) pathsWrittenIn(copy).add(path);
      return copy;
    };
  }

  machine(): Machine {
    return this.#base?.machine() ?? (this.#machine ??= describeFromFiles(this));
  }

  read(path: string): string {
    const resolved = this.#resolve(path);
    const content = this.#files.get(resolved);
    if (typeof content === 'string') {
      if (this.stat(resolved)?.readable) return content;
      throw systemError('EACCES', 'open', path);
    }
    if (this.#directories.has(resolved)) throw systemError('EISDIR', 'read', path);
    return this.#below(resolved).read(resolved);
  }

  list(path: string): Entry[] {
    const directory = this.#resolve(path);
    const placed = this.#directories.get(directory);
    if (!placed) return this.#below(directory).list(directory);
    const below = attempt(() => this.#base?.list(directory), 'ENOENT') ?? [];
    const kinds = new Map(below.map(({ name, kind }) => [name, kind]));
    for (const name of placed) {
      const content = this.#files.get(directory === '' ? name : `${directory}/${name}`);
      if (content === null) kinds.delete(name);
      else kinds.set(name, kindOf(content));
    }
    return Array.from(kinds, ([name, kind]) => ({ name, kind })).sort((a, b) =>
      compareBytes(a.name, b.name),
    );
  }

  stat(path: string): FileInfo | undefined {
    const resolved = this.#resolve(path);
    const content = this.#files.get(resolved);
    if (content === null) return undefined;
    if (content !== undefined) return this.#infoOfPlaced(resolved);
    const below = this.#base?.stat(resolved);
    if (below || !this.#directories.has(resolved)) return below;
    return { kind: 'directory', readable: true, writable: true };
  }

  readLink(path: string): string | undefined {
    const content = this.#files.get(path);
    if (content) return typeof content === 'string' ? undefined : content.link;
    if (content === '' || this.#directories.has(path)) return undefined;
    return this.#below(path).readLink(path);
  }

  write(path: string, text: string): Promise<void> {
    return this.#write(path, text);
  }

  readonly #write = simulatedWriter(
    this,
    (path, text) => this.place(this.#resolve(path), text),
    (prediction) => (this.#prediction = prediction),
  );

  /** The model's whole answer to the last write, if one has reached it since the last call. */
  takePrediction(): Prediction | undefined {
    const prediction = this.#prediction;
    this.#prediction = undefined;
    return prediction;
  }

  edit(path: string, change: Change): Promise<void> {
    return new Promise((resolve) => {
      const content = change(attempt(() => this.read(path), 'ENOENT'));
      if (typeof content === 'string') this.place(resolveLinks(this, path), content);
      else if (content !== undefined) this.place(path, content);
      resolve();
    });
  }

  /** A placed file keeps the access of the one that it covers. */
  #infoOfPlaced(path: string): FileInfo {
    const info = this.#infos.get(path) ?? {
      readable: true,
      writable: true,
      ...this.#base?.stat(path),
      kind: 'file',
    };
    this.#infos.set(path, info);
    return info;
  }

  /** Links under `proc` are the base's business, and following them here would be slow. */
  #resolve(path: string): string {
    return path.startsWith('proc/') ? path : resolveLinks(this, path);
  }

  #below(path: string): Backend {
    if (!this.#base || this.#files.get(path) === null) throw systemError('ENOENT', 'open', path);
    return this.#base;
  }
}

function kindOf(content: Exclude<Replacement, null> | undefined): FileKind {
  if (content === undefined) return 'directory';
  return typeof content === 'string' ? 'file' : 'link';
}
