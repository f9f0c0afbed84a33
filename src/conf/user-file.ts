/** Files named on the command line. They are ordinary paths, whatever the target is. */
import { closeSync, fstatSync, openSync } from 'node:fs';
import { nativePath, readToEnd } from '../backends/disk/read.js';
import { causeOf, isSystemError, systemError } from '../base/errors.js';
import { MAX_FILE_BYTES } from '../base/limits.js';

export const STANDARD_INPUT = '-';

/** Reads a file, a pipe such as `<(...)`, or for `-` standard input. */
export function readUserFile(file: string): string {
  try {
    if (file === STANDARD_INPUT) return readToEnd(0, file, MAX_FILE_BYTES);
    const fd = openSync(nativePath(file), 'r');
    try {
      return readToEnd(fd, file, MAX_FILE_BYTES, fstatSync(fd).size);
    } finally {
      closeSync(fd);
    }
  } catch (error) {
    // A failed read, unlike a failed open, does not name its file.
    throw isSystemError(error)
      ? systemError(error.code, error.syscall, file, causeOf(error))
      : error;
  }
}
