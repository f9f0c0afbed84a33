/** From a path to a target: a directory, a dump or an archive. What the path holds decides. */
import { statSync } from 'node:fs';
import type { Backend } from '../backends/backend.js';
import { nativePath } from '../backends/disk/read.js';
import { SnapshotBackend } from '../backends/snapshot.js';
import { attempt, SysknobError } from '../base/errors.js';
import { displayPath } from '../conf/search-path.js';
import { compareReleases } from '../kernel/machine.js';

export interface OpenOptions {
  /** Show an image's root, which has no keys of its own, with the catalog's. */
  readonly images?: boolean;
  /** Hears of whatever was left out. */
  readonly warn?: (message: string) => void;
  /** Hears how much of a file has been read. The size of a pipe is 0. */
  readonly progress?: (done: number, size: number) => void;
}

export async function openPath(path: string, options: OpenOptions = {}): Promise<Backend> {
  const isFile = attempt(() => statSync(nativePath(path)).isDirectory()) === false;
  const backend = isFile
    ? await (await import('./open-file.js')).openFile(path, options)
    : new SnapshotBackend(path);
  if (!(backend instanceof SnapshotBackend)) return backend;
  if (backend.layout.kind === 'root') await fillGaps(backend);
  if (backend.layout.kind !== 'image' || !options.images) return backend;
  const { CatalogBackend } = await import('../backends/catalog.js');
  return new CatalogBackend(installedRelease(backend), backend);
}

/** The newest kernel whose modules an image has, which is the one that it boots by default. */
function installedRelease(image: Backend): string | null {
  const releases = ['lib/modules', 'usr/lib/modules']
    .flatMap((directory) => attempt(() => image.list(directory)) ?? [])
    .flatMap(({ name, kind }) => (kind !== 'file' && /^\d+\.\d+/.test(name) ? name : []));
  return releases.sort(compareReleases).at(-1) ?? null;
}

/** An sos report leaves some keys out of its `proc/sys`, and has them in here. */
const SOS_DUMP = 'sos_commands/kernel/sysctl_-a';

async function fillGaps(report: SnapshotBackend): Promise<void> {
  const raw = attempt(() => report.stat(SOS_DUMP) && report.read(SOS_DUMP));
  if (raw === undefined) return;
  const { DumpBackend } = await import('./dump-backend.js');
  try {
    report.fillGapsFrom(new DumpBackend({ file: displayPath(report, SOS_DUMP), raw }));
  } catch (error) {
    // sos saves a command's output also when the command failed.
    if (!(error instanceof SysknobError)) throw error;
  }
}
