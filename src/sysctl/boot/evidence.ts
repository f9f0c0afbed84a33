/** Reading what a target shows of its boot. What cannot be read is unknown, and no error. */
import type { Backend } from '../../backends/backend.js';
import { attempt } from '../../base/errors.js';
import { decodeDocument } from '../../conf/encoding.js';
import { dropInDirectories, dropIns } from '../../conf/search-path.js';

export function exists(backend: Backend, path: string): boolean {
  return attempt(() => backend.stat(path)) !== undefined;
}

export function namesIn(backend: Backend, directory: string): string[] {
  return attempt(() => backend.list(directory))?.map(({ name }) => name) ?? [];
}

/** A file's text, with plain line ends. Empty if it cannot be read. */
export function textOf(backend: Backend, path: string): string {
  return decodeDocument(attempt(() => backend.read(path)) ?? '').text.replace(/\r\n?/g, '\n');
}

/** The lines that are neither blank nor comments, each joined with its continuations. */
export function linesOf(backend: Backend, path: string): string[] {
  return textOf(backend, path)
    .replace(/^[ \t]*[#;].*/gm, '')
    .replaceAll('\\\n', ' ')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}

/** The files in force in the directories of this name, such as `modules-load.d`. */
export function filesIn(backend: Backend, directory: string, suffix: string): string[] {
  const isWanted = (name: string): boolean => name.endsWith(suffix) && !name.startsWith('.');
  return attempt(() => dropIns(backend, dropInDirectories(directory), isWanted)) ?? [];
}
