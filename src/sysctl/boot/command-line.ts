/** The keys that the kernel sets from its own command line, before any program runs. */
import { type Assignment, assignment, type Config, type Source } from '../../conf/config.js';
import { normalizeKey } from '../../kernel/key.js';

export const COMMAND_LINE = 'proc/cmdline';

/** The first kernel that reads them. */
export const COMMAND_LINE_SINCE = '5.8';

/** The words for the kernel itself. Double quotes protect spaces, and what follows `--` is init's. */
export function kernelWords(text: string): string[] {
  const words: string[] = text.match(/(?:[^\s"]|"[^"]*"?)+/g) ?? [];
  return words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
}

export function sysctlWords(text: string): string[] {
  return kernelWords(text).filter((word) => /^"?sysctl[./]/.test(word));
}

export function parseCommandLine({ file, raw }: Source): Config {
  const directives = sysctlWords(raw).flatMap((word): Assignment[] => {
    const [, name, value] = /^"?sysctl.([^=]+)="?(.+?)"?$/s.exec(word) ?? [];
    if (name === undefined || value === undefined || /[*?[]/.test(name)) return [];
    // Dots and slashes both separate here, so no name can hold a dot.
    return [{ ...assignment(normalizeKey(name.replaceAll('/', '.')), value), file, line: 1 }];
  });
  return { directives, notices: [] };
}
