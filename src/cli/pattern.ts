import { causeOf } from '../base/errors.js';
import { Flags } from './oclif.js';
import { warn } from './output.js';

export const patternFlag = {
  pattern: Flags.string({
    char: 'r',
    summary: 'Only keys that match this POSIX extended regular expression.',
    helpValue: 'REGEX',
  }),
};

/** To procps, a malformed pattern is one that matches nothing. */
export async function compilePattern(
  pattern: string | undefined,
  asProcps: boolean,
): Promise<RegExp | undefined> {
  if (pattern === undefined) return undefined;
  const { compileExtendedRegex } = await import('../base/posix-regex.js');
  try {
    return compileExtendedRegex(pattern);
  } catch (error) {
    if (!asProcps) throw error;
    warn(causeOf(error));
    return /(?!)/;
  }
}
