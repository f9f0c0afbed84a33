import type { Backend } from '../backends/backend.js';
import { isWatched } from './watched.js';

/** Remembers only what exists, so the memory is bounded by the target and not by the file. */
function remembered<T>(ask: (path: string) => T): (path: string) => T {
  const answers = new Map<string, T>();
  return (path) => {
    const answer = answers.get(path) ?? ask(path);
    if (answer !== undefined) answers.set(path, answer);
    return answer;
  };
}

/** A target that is asked about each file once, and never written: the base of a rehearsal. */
export function remembering(target: Backend): Backend {
  // It remembers already, and must see each question.
  if (isWatched(target)) return target;
  const refuse = (path: string): Promise<void> =>
    Promise.reject(new Error(`a check must not write ${path}`));
  return {
    name: target.name,
    root: target.root,
    machine: () => target.machine(),
    read: remembered((path) => target.read(path)),
    list: remembered((path) => target.list(path)),
    stat: remembered((path) => target.stat(path)),
    readLink: (path) => target.readLink(path),
    write: refuse,
    edit: refuse,
  };
}
