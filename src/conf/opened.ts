/** A file by its name: its text, or why it cannot be read. */
import type { Backend } from '../backends/backend.js';
import { causeOf, hasCode, isSystemError, SysknobError } from '../base/errors.js';
import type { Source } from './config.js';
import { displayPath, isMask } from './search-path.js';
import { readUserFile, STANDARD_INPUT } from './user-file.js';

export interface Unreadable {
  readonly file: string;
  readonly path?: string;
  readonly cause: string;
}

export type Opened = Source | Unreadable;

function open(names: { file: string; path?: string }, read: () => string): Opened {
  try {
    return { ...names, raw: read() };
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return { ...names, cause: causeOf(error) };
  }
}

export function openUserFile(file: string): Opened {
  if (file === '') return { file: '""', cause: 'the name is empty' };
  return open({ file: file === STANDARD_INPUT ? '<stdin>' : file }, () => readUserFile(file));
}

/** As {@link openUserFile}, for a file that the command cannot do without. */
export function readUserSource(file: string): Source {
  const opened = openUserFile(file);
  if ('raw' in opened) return opened;
  throw new SysknobError(`${opened.file}: cannot be read: ${opened.cause}`);
}

export function openTargetFile(backend: Backend, path: string): Opened {
  return open({ file: displayPath(backend, path), path }, () => {
    try {
      return backend.read(path);
    } catch (error) {
      if (hasCode(error, 'ENOENT', 'ENXIO') && isMask(backend, path)) return '';
      throw error;
    }
  });
}
