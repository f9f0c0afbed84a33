/**
 * Paths, for bash. Its own completion leaves a `$` or a backquote unquoted in the common start of
 * two file names, and Enter would then run a part of the name.
 */
import { statSync } from 'node:fs';
import { readEntries } from '../../backends/disk/read.js';
import { attempt } from '../../base/errors.js';
import { type Candidate, fitting, type Paths } from './offer.js';

export function completePath(word: string, paths: Paths): Candidate[] {
  const [head = '', directory = ''] = /^(?:--[^=]*=|[\d&]?[<>]+)?(.*\/)?/s.exec(word) ?? [];
  const wantsHidden = word.startsWith('.', head.length);
  const candidates = readEntries(directory || '.').flatMap(({ name }): Candidate | [] => {
    const text = head + name;
    if (!text.startsWith(word) || (name.startsWith('.') && !wantsHidden)) return [];
    if (attempt(() => statSync(directory + name).isDirectory()))
      return { text: `${text}/`, isStem: true };
    return paths === 'files' ? { text } : [];
  });
  return fitting(candidates, word);
}
