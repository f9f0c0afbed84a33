import type { Source } from '../conf/config.js';
import { type Capture, captureSettings } from './capture.js';
import { DumpBackend } from './dump-backend.js';

/** A snapshot from the output of `sysctl -a`. */
export function captureDump(source: Source): Capture {
  const dump = new DumpBackend(source);
  return { ...captureSettings(dump), warnings: dump.warnings };
}
