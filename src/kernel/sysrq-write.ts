import type { WriteModel } from './prediction.js';

/** One write is one key, its first character. Nothing happens but that it is recorded, on a line. */
export const predictSysrqWrite: WriteModel = (view, path, text) => {
  const recorded = (view.peek(path) ?? '').replace(/(?<=[^\n])$/, '\n');
  return { changes: new Map(text === '' ? [] : [[path, `${recorded}${text.charAt(0)}\n`]]) };
};
