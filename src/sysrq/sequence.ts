import type { Backend } from '../backends/backend.js';
import { UsageError } from '../base/errors.js';
import { didYouMean, nearest } from '../base/nearest.js';
import { excerpt } from '../base/printable.js';
import { listed } from '../base/words.js';
import { namesOf, type SysrqKey, sysrqKeys } from '../kernel/sysrq.js';
import { readProcesses } from '../process/fields.js';
import { ownPid } from '../process/files.js';

/** `b (reboot)`. */
export function labelOf({ key, name }: Pick<SysrqKey, 'key' | 'name'>): string {
  return `${key} (${name})`;
}

/** The keys that these words name, if every one of them can be triggered in this order. */
export function planSequence(backend: Backend, words: readonly string[]): SysrqKey[] {
  const { release } = backend.machine();
  const keys = words.map((word) => keyNamed(word, release));
  const fatal = keys
    .slice(0, -1)
    .find(({ endsCaller }) => endsCaller === 'always' || (endsCaller && isOnConsole(backend)));
  if (!fatal) return keys;
  const lost = keys.slice(keys.indexOf(fatal) + 1).map(({ key }) => key);
  throw new UsageError(
    `${labelOf(fatal)} would kill sysknob before it reached ${lost.join(' ')}; put it last or leave it out`,
  );
}

function keyNamed(word: string, release: string | null): SysrqKey {
  // The kernel tells `r` from `R`.
  const wanted = word.length > 1 ? word.toLowerCase() : word;
  const isWanted = (key: SysrqKey): boolean => namesOf(key).includes(wanted);
  const keys = sysrqKeys(release);
  const key = keys.find(isWanted);
  if (key) return key;

  const since = sysrqKeys(null).find(isWanted)?.since;
  if (since) {
    throw new UsageError(
      `the SysRq key "${word}" came with Linux ${since}; the target runs ${release ?? ''}`,
    );
  }
  throw new UsageError(`unknown SysRq key "${excerpt(word)}"${hintFor(word.toLowerCase(), keys)}`);
}

/** `sub` is never taken for `s u b`: a slip in `crash` or `sync` would spell keys as well. */
function hintFor(word: string, keys: readonly SysrqKey[]): string {
  const letters = Array.from(word);
  const areKeys =
    letters.length > 0 && letters.every((letter) => keys.some(({ key }) => key === letter));
  if (letters.length === 1) return didYouMean(areKeys ? letters : []);
  const names =
    letters.length > 3
      ? nearest(
          word,
          keys.map(({ name }) => name),
        )
      : [];
  return didYouMean(names) || (areKeys ? oneByOne(letters, keys) : '');
}

/** The keys as a sequence that will be accepted: without those that would end it early. */
function oneByOne(letters: readonly string[], keys: readonly SysrqKey[]): string {
  const isFatal = (letter: string, at: number): boolean =>
    at < letters.length - 1 && keys.some(({ key, endsCaller }) => key === letter && endsCaller);
  const fatal = [...new Set(letters.filter(isFatal))];
  const without =
    fatal.length > 0 ? `, without ${listed(fatal, 'and')}, which would kill sysknob` : '';
  return `; give keys one by one${without}: ${letters.filter((letter, at) => !isFatal(letter, at)).join(' ')}`;
}

function isOnConsole(backend: Backend): boolean {
  const pid = ownPid(backend);
  const [own] = readProcesses(backend, pid === undefined ? [] : [pid], ['terminal']);
  return /^(?:tty\d|console)/.test(own?.terminal ?? '');
}
