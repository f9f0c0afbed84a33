/** What one writer does at its turn in the boot. */
import type { Config } from '../../conf/config.js';
import type { Opened } from '../../conf/opened.js';
import type { Loader } from '../../conf/search-path.js';

/**
 * In their order.
 *
 * - `loader`: `systemd-sysctl` with its credential, or the script that runs `sysctl --system`.
 * - `sysknob`: the unit of `sysknob boot install`.
 * - `udev`: the loader's files again, for each interface but the loopback.
 * - `module-hook`: the loader's files again, for a module that is loaded late.
 * - `tuned-reapply`: the administrator's files again, after each `[sysctl]` section of the profile.
 */
export type Writer =
  | 'command-line'
  | 'loader'
  | 'sysknob'
  | 'udev'
  | 'module-hook'
  | 'ufw'
  | 'tuned'
  | 'tuned-reapply';

/** What reports call each. */
export const WRITER_NAMES: Readonly<Record<Writer, string>> = {
  'command-line': 'the kernel command line',
  loader: 'the loader',
  sysknob: 'sysknob.service',
  udev: 'udev',
  'module-hook': "the module's hook",
  ufw: 'ufw',
  tuned: 'TuneD',
  'tuned-reapply': 'TuneD after its profile',
};

/** Whether it only applies again what the loader has read. */
export function isRerun(writer: Writer): boolean {
  return ['udev', 'module-hook', 'tuned-reapply'].includes(writer);
}

export interface Turn {
  readonly writer: Writer;
  /** Whose way it has with globs, and with a key that is set twice. */
  readonly loader: Loader;
  /** It does not write a value that is there already. */
  readonly skipsSame: boolean;
  readonly files: readonly Opened[];
  readonly config: Config;
  /** The keys that it writes, if not all. */
  readonly only?: (key: string) => boolean;
}

/** How the files of a boot are read. A caller may know some by another name, or have parsed them. */
export interface Reader {
  /** The same object for each way to one file. */
  open(path: string): Opened;
  /** As a `sysctl.conf`. */
  parse(opened: Opened): Config;
}
