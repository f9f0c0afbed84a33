import { systemError } from '../base/errors.js';
import { isSysctlPath, pathToKey } from '../kernel/key.js';
import { isRewrittenByReading } from '../kernel/traits.js';
import type { Backend } from './backend.js';
import { OverlayBackend } from './overlay.js';

/**
 * A target in which the keys that reading rewrites have no value. Rehearsals run on top of this,
 * since such a read would take back the command's own write or an earlier one.
 */
export class HarmlessView extends OverlayBackend {
  override read(path: string): string {
    if (isSysctlPath(path) && isRewrittenByReading(pathToKey(path))) {
      throw systemError('ENODATA', 'read', path);
    }
    return super.read(path);
  }
}

/** What to rehearse on. Reading changes only a running kernel, so any other target shows all. */
export function withoutHarm(target: Backend): Backend {
  return target.host ? new HarmlessView(target) : target;
}
