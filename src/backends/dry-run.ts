import type { Backend } from './backend.js';
import { withoutHarm } from './harmless.js';
import { OverlayBackend } from './overlay.js';

/** An overlay that also refuses what this process may not write on the target. */
export class DryRunBackend extends OverlayBackend {
  readonly #target: Backend;

  constructor(target: Backend) {
    super(withoutHarm(target));
    this.#target = target;
  }

  requireAccess(path: string): void {
    this.#target.requireAccess?.(path);
  }

  override async write(path: string, text: string): Promise<void> {
    try {
      this.requireAccess(path);
    } catch (denial) {
      // A bad value is the more useful answer, since root would get it too.
      await new OverlayBackend(this).write(path, text);
      throw denial;
    }
    await super.write(path, text);
  }
}
