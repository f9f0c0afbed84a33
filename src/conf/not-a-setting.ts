import { excerpt } from '../base/printable.js';
import { normalizeKey } from '../kernel/key.js';
import { plainSpaces } from './lines.js';

/** Why a line is not a setting, and the line that its author probably meant. */
export interface Diagnosis {
  readonly cause: string;
  readonly correction?: string;
}

const PROMPT = String.raw`^(?:\$ )?(?:sudo )?(?:\S*/)?`;
const KEY = String.raw`(?<key>[a-z]+[./][^\s=:"']+)`;
const SHELL = 'this is a shell command, not a setting';

/** Each with a `key` and a `value` group, where the intent is clear enough to give them. */
const MISTAKES: readonly (readonly [RegExp, string])[] = [
  [new RegExp(String.raw`${PROMPT}sysctl (?:-\S+ )*(["']?)${KEY} ?= ?(?<value>[^=]*?)\1$`), SHELL],
  [
    new RegExp(
      String.raw`${PROMPT}echo (?:-n )?(?<value>.*?) ?(?:>>?|\| ?(?:sudo )?tee) ?/proc/sys/${KEY}$`,
    ),
    SHELL,
  ],
  [new RegExp(String.raw`${PROMPT}(?:sysctl|echo|modprobe|export|cat|ulimit) `), SHELL],
  [/^\[.*\]$/, 'sysctl.conf has no sections'],
  [/^(?:<{7}|={7}|>{7})/, 'this is a merge conflict marker'],
  [/^=/, 'there is no key before the "="'],
  [/^[^=]* [^=]*=/, 'a key cannot contain a space'],
  [new RegExp(String.raw`^${KEY}(?: ?: ?| )(?<value>\S.*)$`), 'there is no "=" after the key'],
];

/** Longer lines are not worth, or safe for, a guess. */
const LONGEST_GUESSED = 1000;

export function diagnoseLine(text: string): Diagnosis {
  if (text.includes('\0')) return { cause: 'the line holds a NUL byte; is this a text file?' };
  const line = plainSpaces(text.slice(0, LONGEST_GUESSED)).trim().replace(/\s+/g, ' ');
  for (const [pattern, cause] of MISTAKES) {
    const match = pattern.exec(line);
    if (!match) continue;
    const { key, value } = match.groups ?? {};
    if (key === undefined || value === undefined || text.length > LONGEST_GUESSED) return { cause };
    // The shell would have expanded these, and what to is unknown.
    if (/[$`;&]/.test(value) && !/^'[^']*'$/.test(value)) return { cause };
    return { cause, correction: `${normalizeKey(key)} = ${value.replace(/^(["'])(.*)\1$/, '$2')}` };
  }
  return { cause: `"${excerpt(line)}" is not of the form key = value` };
}
