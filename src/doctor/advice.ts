/** A suggestion in words. */
import { formatBytes } from '../base/words.js';
import type { Suggestion } from './diagnosis.js';

export function adviceLines({ reason, memoryBytes, elsewhere }: Suggestion): string[] {
  const cost = memoryBytes
    ? `about ${formatBytes(memoryBytes)} more memory when it is all in use`
    : 'no memory';
  return [
    ...(reason === null ? [] : [`why: ${reason}`, `cost: ${cost}`]),
    ...(elsewhere === null ? [] : [`${reason === null ? 'cure' : 'also'}: ${elsewhere}`]),
  ];
}
