import type { Entry, FileInfo } from './backend.js';

/** Where a snapshot's files are kept: a directory or an archive. A store follows no link. */
export interface Store {
  /** The directory on this machine. A store without one cannot be written. */
  readonly directory?: string;
  /** Undefined if there is no such file. The empty path is the top directory. */
  look(path: string): StoredFile | undefined;
  /** Sorted bytewise. */
  list(path: string): Entry[];
}

export interface StoredFile extends FileInfo {
  readonly size: number;
  /** Where it points, if it is a symbolic link. */
  readonly link?: string;
  read(limit: number): string;
}
