/**
 * A check depends only on what the target answers, and most hosts of a fleet answer alike. So a
 * host is first asked what earlier ones were asked, and if nothing differs, their findings are its.
 */
import type { Backend } from '../backends/backend.js';
import { displayPath } from '../conf/search-path.js';
import { type CheckOptions, inspect, type Inspection } from './check.js';
import { remembering } from './remembering.js';
import { bootPathOf } from './scope.js';
import { type Watch, watch } from './watched.js';

interface Cached {
  readonly holdsFor: Watch['holdsFor'];
  readonly inspection: Inspection;
}

/** More kinds of host than this, in turn, are checked in full. */
const MOST_CACHED = 16;

/** Recording has a price, so it stops once misses outnumber hits by this many. */
const MOST_MISSES = 48;

/** As `inspect`, for many targets with the same options. */
export function inspectorFor(options: CheckOptions): (backend: Backend) => Promise<Inspection> {
  let cache: Cached[] = [];
  let misses = 0;
  const named = [options.files ?? [], ...(options.found ?? [])].flat();
  return async (backend) => {
    // A named file that lies in this very snapshot makes its case a different one.
    const isSpecial = named.some(({ file }) => bootPathOf(backend, file) !== undefined);
    if (isSpecial || misses === MOST_MISSES) return inspect(backend, options);
    const target = remembering(backend);
    const match = await firstThatHolds(cache, target);
    misses += match ? -1 : 1;
    const cached = match ?? (await inspectAndRecord(target, options));
    cache = [...new Set([cached, ...cache])].slice(0, MOST_CACHED);
    return transfer(cached.inspection, backend);
  };
}

async function firstThatHolds(
  cache: readonly Cached[],
  host: Backend,
): Promise<Cached | undefined> {
  for (const cached of cache) if (await cached.holdsFor(host)) return cached;
  return undefined;
}

async function inspectAndRecord(target: Backend, options: CheckOptions): Promise<Cached> {
  const { watched, holdsFor } = watch(target);
  return { holdsFor, inspection: await inspect(watched, options) };
}

/** The same findings, under another target's name and in its own files. */
function transfer({ files, findings, sources }: Inspection, backend: Backend): Inspection {
  const target = backend.name;
  const names = new Map<string | null, string>();
  for (const { file, path } of sources)
    if (path !== undefined) names.set(file, displayPath(backend, path));
  const rename = <File extends string | null>(file: File): string | File => names.get(file) ?? file;
  return {
    target,
    files: files.map(rename),
    findings: findings.map((finding) => ({ ...finding, target, file: rename(finding.file) })),
    sources: sources.map((source) => ({ ...source, file: rename(source.file) })),
  };
}
