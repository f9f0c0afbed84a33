/** A repository's `sysctl.d`, laid over a target's `etc/sysctl.d`. */
import { realpathSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import type { Backend } from '../backends/backend.js';
import { readEntries, readLink, readRegularFile } from '../backends/disk/read.js';
import { realPathOn, resolveLinks } from '../backends/links.js';
import { OverlayBackend } from '../backends/overlay.js';
import { attempt, describeError, SysknobError, UsageError } from '../base/errors.js';
import { MAX_FILE_BYTES } from '../base/limits.js';
import type { Source } from '../conf/config.js';
import type { Opened } from '../conf/opened.js';
import { isMask } from '../conf/search-path.js';

export interface LayerEntry {
  readonly name: string;
  readonly file: string;
  readonly link?: string;
  /** The file, or the one in the repository that a relative link leads to. */
  readonly source?: Source;
}

export const DEAD_LINK = 'it is a link to nothing on the target';

export type Layer = readonly LayerEntry[];

export function readLayer(directory: string): Layer {
  if (directory === '') throw new UsageError('--overlay is empty; name a sysctl.d directory');
  try {
    return readEntries(directory)
      .filter(({ kind }) => kind !== 'directory')
      .map(({ name }) => readEntry(name, join(directory, name)));
  } catch (error) {
    throw new SysknobError(`cannot read the overlay: ${describeError(error)}`);
  }
}

function readEntry(name: string, file: string): LayerEntry {
  const read = (): Source => ({ file, raw: readRegularFile(file, MAX_FILE_BYTES) });
  const link = readLink(file);
  if (link === undefined) return { name, file, source: read() };
  const isLocal = !isAbsolute(link) && attempt(() => realpathSync(file)) !== undefined;
  return { name, file, link, source: isLocal ? attempt(read) : undefined };
}

/** The target as it will be once the layer is installed, and the layer's files by their path on it. */
export function layOver(
  target: Backend,
  layer: Layer,
): { backend: Backend; sources: Map<string, Opened> } {
  const backend = new OverlayBackend(target);
  const sources = new Map<string, Opened>();
  const directory = resolveLinks(target, 'etc/sysctl.d');
  const install = (path: string, source: Source): void => {
    backend.place(path, source.raw);
    sources.set(path, source);
  };
  for (const { name, link, source } of layer) {
    if (link !== undefined) backend.place(`${directory}/${name}`, { link });
    else if (source) install(`${directory}/${name}`, source);
  }
  for (const { name, file, source } of layer) {
    const path = `${directory}/${name}`;
    if (isMask(backend, path) || attempt(() => backend.stat(path))) continue;
    // A link that leads somewhere only in the repository will be installed as a copy.
    if (source) install(path, source);
    else sources.set(realPathOn(backend, path), { file, cause: DEAD_LINK });
  }
  return { backend, sources };
}
