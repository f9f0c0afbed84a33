/** Past these, input is refused at once. Below them, time and memory are linear. */

export const MIB = 1024 * 1024;

/** A configuration file or a dump. */
export const MAX_FILE_BYTES = 64 * MIB;

/** The value of one key. */
export const MAX_VALUE_BYTES = MIB;

/** A table under `/proc`, such as `net/tcp`: safely below the longest string that V8 holds. */
export const MAX_TABLE_BYTES = 256 * MIB;

/** A chain of symbolic links or of includes. */
export const MAX_STEPS = 40;

/** The lines of one file, other than comments and blanks: more than 64 MiB of real ones come to. */
export const MAX_SETTINGS = 5_000_000;
