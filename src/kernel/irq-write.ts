import type { WriteModel } from './prediction.js';

/** The text is stored as it is. */
export const predictAffinityWrite: WriteModel = (_view, path, text) => ({
  changes: new Map([[path, text]]),
});
