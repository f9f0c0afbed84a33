/** Past these, input is refused at once. Below them, time and memory are linear. */
import { SysknobError } from './errors.js';
import { IS_STANDALONE } from './runtime.js';

export const MIB = 1024 * 1024;

/** A configuration file or a dump. */
export const MAX_FILE_BYTES = 64 * MIB;

/** The value of one key. */
export const MAX_VALUE_BYTES = MIB;

/** A table under `/proc`, such as `net/tcp`: safely below the longest string that V8 holds. */
export const MAX_TABLE_BYTES = 256 * MIB;

/** A chain of symbolic links or of includes. */
export const MAX_STEPS = 40;

/** What one line of a file costs while it is planned, applied and reported: in Node, on the heap. */
const BYTES_PER_SETTING = IS_STANDALONE ? 1000 : 500;

/**
 * Call with a rising count of a file's settings. It throws, before anything is written, where the
 * process would later die for want of memory.
 */
export function requireRoomFor(settings: number, file: string): void {
  if (settings % 50_000 !== 0) return;
  const room = memoryLimit();
  if (settings * BYTES_PER_SETTING < room - RESERVED_HEAP) return;
  const remedy = IS_STANDALONE ? '' : ', or raise NODE_OPTIONS=--max-old-space-size';
  throw new SysknobError(
    `${file}: too many lines for the memory limit of ${Math.round(room / MIB)} MiB; split it${remedy}`,
  );
}

function memoryLimit(): number {
  if (IS_STANDALONE) {
    // Bun's heap has no limit of its own, and its `availableMemory` ignores the control group's.
    const ofMachine = process.availableMemory() + process.memoryUsage.rss();
    return Math.min(ofMachine, process.constrainedMemory() || Infinity);
  }
  // Not imported: few runs get this far, and the module is slow to load.
  return process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit;
}

/** V8's young generation, and the text of the file itself. */
const RESERVED_HEAP = 48 * MIB + MAX_FILE_BYTES;
