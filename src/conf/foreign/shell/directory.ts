/** Where `cd` has taken a script, which decides what its relative paths mean. */
import { posix } from 'node:path';
import { atLine, UNKNOWN } from '../passage.js';
import type { Argument } from './words.js';

/** One for each shell process. It has no path unless every way to this point leads to the same. */
export interface Directory {
  path?: Argument;
}

/** A path that starts with a variable may be absolute, and so is left as it is. */
export function resolved(path: Argument, directory: Directory | undefined): Argument {
  const { text, written = text } = path;
  const base = directory?.path;
  if (!base || /^[/~-]/.test(text) || text.startsWith(UNKNOWN)) return path;
  return {
    ...atLine(posix.join(base.text, text), path.lineAt(0)),
    written: posix.join(base.written ?? base.text, written),
  };
}

/** `cd`, `pushd` or `popd`. Going back is not followed. */
export function changeDirectory(args: readonly Argument[], directory: Directory): void {
  const target = args.find(({ text }) => !/^[-+]/.test(text));
  directory.path = target && resolved(target, directory);
}

/** Reads commands that may not run. If they change the directory, it is unknown afterwards. */
export function perhaps(directory: Directory | undefined, read: () => void): void {
  const before = directory?.path;
  read();
  if (directory && directory.path !== before) directory.path = undefined;
}
