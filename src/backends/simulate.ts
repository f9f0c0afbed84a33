import { attempt, systemError } from '../base/errors.js';
import type { KernelView, Prediction, WriteModel } from '../kernel/prediction.js';
import type { Backend } from './backend.js';

/** A backend as the kernel model sees it. */
export function viewOf(backend: Backend): KernelView {
  return {
    machine: () => backend.machine(),
    peek: (path) => attempt(() => backend.read(path)),
    names: (path) => attempt(() => backend.list(path))?.map(({ name }) => name) ?? [],
    wasWritten: (path) => written.get(backend)?.has(path) ?? false,
  };
}

/** The paths written through each simulated backend, which the real kernel remembers too. */
const written = new WeakMap<Backend, Set<string>>();

export function pathsWrittenIn(backend: Backend): Set<string> {
  return written.get(backend) ?? new Set();
}

let model: WriteModel | undefined;

/** The `write` of a backend with no kernel behind it: the model decides, and `store` records. */
export function simulatedWriter(
  backend: Backend,
  store: (path: string, text: string) => void,
  observe?: (prediction: Prediction) => void,
): Backend['write'] {
  const paths = new Set<string>();
  written.set(backend, paths);
  const view = viewOf(backend);
  return async (path, text) => {
    const info = backend.stat(path);
    if (!info) throw systemError('ENOENT', 'open', path);
    if (info.kind === 'directory') throw systemError('EISDIR', 'open', path);
    if (info.kind === 'other') throw systemError('ENXIO', 'open', path, 'not a regular file');
    if (!info.writable) throw systemError('EACCES', 'open', path, 'it is read-only');
    // Loaded at the first write, so that reading never pays for the catalog.
    model ??= (await import('../kernel/write.js')).predictWrite;
    const prediction = model(view, path, text);
    observe?.(prediction);
    const { changes, refusal } = prediction;
    for (const [changed, value] of changes) store(changed, value);
    // Even a refused write stops an interface from following `default`.
    paths.add(path);
    if (refusal) throw systemError(refusal.code, refusal.syscall ?? 'write', path, refusal.reason);
  };
}
