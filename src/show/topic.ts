import type { Backend } from '../backends/backend.js';
import type { Format } from './format.js';

/** Something that `show` knows how to explain. */
export interface Topic {
  /** Its path under `/proc`. */
  readonly name: string;
  readonly summary: string;
  /** Without one, the file is free-form and is shown as text. */
  readonly format?: Format;
  /** Where to look, from the root and in order, if not just at `proc/NAME`. */
  readonly paths?: readonly string[];
  /** Writes the file from what `/sys` says, for a kernel that was built without it. */
  readonly rebuild?: (backend: Backend) => string | undefined;
  /** The module that provides the file. */
  readonly module?: string;
  /** What else its absence can mean. */
  readonly absence?: string;
  readonly removed?: { readonly release: string; readonly successor?: string };
}

export function pathsOf({ name, paths }: Topic): readonly string[] {
  return paths ?? [`proc/${name}`];
}
