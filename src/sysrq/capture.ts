import type { Backend } from '../backends/backend.js';
import type { Captured } from '../backends/captured.js';
import { SYSRQ_TRIGGER } from '../kernel/sysrq.js';

/** The trigger cannot be read. A snapshot gets an empty one, to record keys in. */
export function captureSysrq(backend: Backend): Captured[] {
  return backend.stat(SYSRQ_TRIGGER) ? [{ path: SYSRQ_TRIGGER, content: '' }] : [];
}
