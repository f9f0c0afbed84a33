/**
 * A check depends only on what the target answers, and most hosts of a fleet answer alike. So a
 * host is first asked what earlier ones were asked, and if nothing differs, their findings are its.
 */
import type { Backend } from '../backends/backend.js';
import { causeOf } from '../base/errors.js';
import { displayPath } from '../conf/search-path.js';
import { type CheckOptions, inspect, type Inspection } from './check.js';
import { remembering } from './remembering.js';
import { bootPathOf } from './scope.js';

type Question = (backend: Backend) => unknown;

interface Cached {
  /** All that the check asked of its target. */
  readonly answers: readonly (readonly [Question, answer: unknown])[];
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
    const match = cache.find(({ answers }) =>
      answers.every(([question, answer]) => answerOf(question, target) === answer),
    );
    misses += match ? -1 : 1;
    const cached = match ?? (await inspectAndRecord(target, options));
    cache = [...new Set([cached, ...cache])].slice(0, MOST_CACHED);
    return transfer(cached.inspection, backend);
  };
}

/** In a form that `===` compares. */
function answerOf(question: Question, backend: Backend): unknown {
  try {
    const answer = question(backend);
    return typeof answer === 'object' ? JSON.stringify(answer) : answer;
  } catch (error) {
    return Symbol.for(causeOf(error));
  }
}

async function inspectAndRecord(target: Backend, options: CheckOptions): Promise<Cached> {
  const ofKernel: Question = (backend) => ({ ...backend.machine(), users: undefined });
  const answers: [Question, unknown][] = [[ofKernel, answerOf(ofKernel, target)]];
  const recorded =
    <T>(ask: (backend: Backend, path: string) => T) =>
    (path: string): T => {
      const question = (backend: Backend): T => ask(backend, path);
      answers.push([question, answerOf(question, target)]);
      return question(target);
    };
  const recorder: Backend = {
    ...target,
    read: recorded((backend, path) => backend.read(path)),
    list: recorded((backend, path) => backend.list(path)),
    stat: recorded((backend, path) => backend.stat(path)),
    readLink: recorded((backend, path) => backend.readLink(path)),
  };
  return { answers, inspection: await inspect(recorder, options) };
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
