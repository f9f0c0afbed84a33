import type { WriteModel } from './prediction.js';

/** A write below `/proc/sys`: the first line of the text becomes the value. */
export const predictSysctlWrite: WriteModel = (_view, path, text) => ({
  changes: new Map([[path, `${text.split('\n', 1)[0] ?? ''}\n`]]),
});
