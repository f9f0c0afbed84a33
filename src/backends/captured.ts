import { attempt } from '../base/errors.js';
import type { Backend } from './backend.js';

/** One file or link on its way into a snapshot. */
export interface Captured {
  readonly path: string;
  readonly content: string | { readonly link: string };
}

/** The text of each of these files that can be read. */
export function* captureFiles(backend: Backend, paths: Iterable<string>): Generator<Captured> {
  for (const path of paths) {
    const content = attempt(() => backend.read(path));
    if (content !== undefined) yield { path, content };
  }
}

/** Each of these symbolic links that can be read, as a link. */
export function* captureLinks(backend: Backend, paths: Iterable<string>): Generator<Captured> {
  for (const path of paths) {
    const link = attempt(() => backend.readLink(path));
    if (link !== undefined) yield { path, content: { link } };
  }
}
