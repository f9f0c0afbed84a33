import type { Machine } from '../kernel/machine.js';

export type FileKind = 'file' | 'directory' | 'link' | 'other';

export interface Entry {
  readonly name: string;
  readonly kind: FileKind;
}

export interface FileInfo {
  readonly kind: Exclude<FileKind, 'link'>;
  /** Whether anybody, even root, may read it: false for an action such as `vm.drop_caches`. */
  readonly readable: boolean;
  /** Whether anybody, even root, may write it: false for a read-only key. */
  readonly writable: boolean;
}

/** What an ordinary file should become: this text, a symbolic link, or (null) nothing at all. */
export type Replacement = string | { readonly link: string } | null;

/** Gets a file's text, or undefined if it is absent. Returns undefined to leave it as it is. */
export type Change = (text: string | undefined) => Replacement | undefined;

/**
 * The one seam between sysknob and a machine.
 *
 * Paths are relative to the machine's root: `proc/sys/vm/swappiness`, `etc/sysctl.conf`. Symbolic
 * links resolve within that root. Text keeps bytes that are not UTF-8 as lone surrogates. A failure
 * is thrown as Node would, with `code` and `syscall`.
 */
export interface Backend {
  /** What reports call this target: `live`, or a snapshot's directory. */
  readonly name: string;
  /** The directory on this machine that is the target's root, if there is one. */
  readonly root?: string;
  /** Present only if the target is a running machine. */
  readonly host?: Host;
  /** Present only if the target takes no writes. It says what the target is: `an archive`. */
  readonly readOnly?: string;

  machine(): Machine;
  read(path: string): string;
  /** The entries of a directory, sorted bytewise. */
  list(path: string): Entry[];
  /** Follows links. Undefined if there is no such file. */
  stat(path: string): FileInfo | undefined;
  /** Where a symbolic link points. Undefined if the file is not a link. */
  readLink(path: string): string | undefined;
  /** Writes to an existing file under `proc`. The kernel, or its model, has the last word. */
  write(path: string, text: string): Promise<void>;
  /**
   * Replaces an ordinary file atomically, one editor at a time, creating its directory if needed.
   * Text goes through a link to its target. `change` may be called more than once.
   */
  edit(path: string, change: Change): Promise<void>;
  /** Throws what `write` or `edit` would if this process may not change the file. Dry runs ask. */
  requireAccess?(path: string): void;
  /** Runs `action` while no other process does so for the same ordinary file. */
  inTurn?<T>(path: string, action: () => Promise<T>): Promise<T>;
}

/** What only a running machine can do. */
export interface Host {
  /** Runs a program, never through a shell. Undefined if it is not installed. */
  run(program: string, args: readonly string[]): Promise<ProgramResult | undefined>;
  /** Starts to follow the kernel's log at its present end. */
  followLog(): KernelLog;
}

export interface ProgramResult {
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

export interface KernelLog {
  /** The messages since the last call. It never waits. */
  take(): string[];
  close(): void;
}
