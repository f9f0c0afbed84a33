/** Whether this process may write, asked without writing. Each throws what the write would. */
import { accessSync, constants, existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { isSystemError, systemError } from '../../base/errors.js';
import { nativePath } from './read.js';

/** `name` is what the error calls the file. */
export function requireWritable(file: string, name = file): void {
  try {
    accessSync(nativePath(file), constants.W_OK);
  } catch (error) {
    throw isSystemError(error) ? systemError(error.code, 'open', name) : error;
  }
}

/** An edit makes a new file beside the old one, and any directories that it needs. */
export function requireEditable(file: string): void {
  let directory = dirname(file);
  while (!existsSync(nativePath(directory))) directory = dirname(directory);
  requireWritable(directory, file);
  if (existsSync(nativePath(file))) requireWritable(file);
}
