import { attempt, systemError } from '../base/errors.js';
import { MAX_STEPS } from '../base/limits.js';
import type { Backend } from './backend.js';

/**
 * Where a path leads once every symbolic link in it is followed. Neither `..` nor an absolute
 * target leaves the root. The file need not exist.
 */
export function resolveLinks(source: Pick<Backend, 'readLink'>, path: string): string {
  const resolved: string[] = [];
  const pending = path.split('/').reverse();
  let steps = 0;
  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    if (name === '..') resolved.pop();
    if (name === '..' || name === '.' || name === '') continue;
    const here = [...resolved, name].join('/');
    const target = attempt(() => source.readLink(here), 'ENOENT', 'ENOTDIR');
    if (target === undefined) {
      resolved.push(name);
      continue;
    }
    if (++steps > MAX_STEPS) {
      throw systemError(
        'ELOOP',
        'open',
        path,
        `a loop, or a chain of more than ${MAX_STEPS} links`,
      );
    }
    if (target.startsWith('/')) resolved.length = 0;
    pending.push(...target.split('/').reverse());
  }
  return resolved.join('/');
}

/** As {@link resolveLinks}, but a path that cannot be followed stands for itself. */
export function realPathOn(source: Pick<Backend, 'readLink'>, path: string): string {
  return attempt(() => resolveLinks(source, path)) ?? path;
}

/** Splits a path of a target into its directory, which is empty at the root, and its last name. */
export function splitPath(path: string): [directory: string, name: string] {
  const slash = path.lastIndexOf('/');
  return [path.slice(0, Math.max(slash, 0)), path.slice(slash + 1)];
}
