/** A failure whose message, one line with the cause and the remedy, is meant for the user. */
export class SysknobError extends Error {
  override readonly name: string = 'SysknobError';
}

/** A wrong call: exit status 2. */
export class UsageError extends SysknobError {
  override readonly name: string = 'UsageError';
}

/** A failed system call, real or imitated. */
export interface SystemError extends Error {
  /** The errno name, such as `EINVAL`. */
  readonly code: string;
  /** `ENOENT` means an unknown file from `open`, but an unknown value from `write`. */
  readonly syscall: string;
  readonly path?: string;
  /** Why, in words. The real kernel never says; the model and the snapshot backend can. */
  readonly reason?: string;
}

/** The error that Node would throw, for backends that imitate a system call. */
export function systemError(
  code: string,
  syscall: string,
  path: string,
  reason?: string,
): SystemError {
  const error = new Error(`${code}: ${reason ?? 'failed'}, ${syscall} '${path}'`);
  return Object.assign(error, { code, syscall, path, reason });
}

export function isSystemError(error: unknown): error is SystemError {
  return error instanceof Error && 'code' in error && 'syscall' in error;
}

/** Whether it is something to tell the user, and not a fault in sysknob. */
export function isExpectedError(error: unknown): error is SystemError | SysknobError {
  return isSystemError(error) || error instanceof SysknobError;
}

export function hasCode(error: unknown, ...codes: string[]): error is SystemError {
  return isSystemError(error) && codes.includes(error.code);
}

/** The result of `action`, or undefined if a system call fails: with one of `codes`, if given. */
export function attempt<T>(action: () => T, ...codes: string[]): T | undefined {
  try {
    return action();
  } catch (error) {
    if (codes.length === 0 ? isSystemError(error) : hasCode(error, ...codes)) return undefined;
    throw error;
  }
}

const ERRNO_WORDS: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EDQUOT: 'disk quota exceeded',
  EINVAL: 'invalid argument',
  EIO: 'input/output error',
  EISDIR: 'is a directory',
  ELOOP: 'too many levels of symbolic links',
  ENOENT: 'no such file or directory',
  ENOSPC: 'no space left on the device',
  ENOTDIR: 'not a directory',
  EPERM: 'operation not permitted',
  EROFS: 'read-only file system',
  ESRCH: 'no such process',
};

/** Why something failed, in words, without the file's name. */
export function causeOf(error: unknown): string {
  if (!isSystemError(error)) return error instanceof Error ? error.message : String(error);
  return (
    error.reason ??
    ERRNO_WORDS[error.code] ??
    /^\w+: ([^,]+)/.exec(error.message)?.[1] ??
    error.code
  );
}

/** One line for any error: the file, where there is one, and the cause. */
export function describeError(error: unknown): string {
  return isSystemError(error) && error.path ? `${error.path}: ${causeOf(error)}` : causeOf(error);
}
