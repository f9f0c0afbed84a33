import type { Backend } from '../backends/backend.js';
import { printable } from '../base/printable.js';
import { isTerminal, printToStderr } from './output.js';

/** Whether there is somebody to ask. */
export const canAsk = (): boolean => isTerminal('stdin') && isTerminal('stderr');

/** Says what will happen on the target, and asks. Anything but a yes is a no. */
export async function confirm(backend: Backend, consequence: string): Promise<boolean> {
  const { createInterface } = await import('node:readline');
  const target = backend.host ? 'this machine' : printable(backend.name);
  printToStderr(`On ${target}, ${consequence}.\nGo ahead? [y/N] `);
  const lines = createInterface({ input: process.stdin });
  const answer = await lines[Symbol.asyncIterator]().next();
  lines.close();
  return /^\s*y(?:es)?\s*$/i.test(String(answer.value));
}
