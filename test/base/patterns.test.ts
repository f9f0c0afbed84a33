import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { UsageError } from '../../src/base/errors.js';
import { compileExtendedRegex } from '../../src/base/posix-regex.js';
import { compileWildcard, expandBraces } from '../../src/base/wildcard.js';
import { needsLinux, needsPrograms } from '../support/needs.js';
import { madeOf } from '../support/property.js';

const WORDS = ['', 'a', 'ab', 'aab', 'b1', 'a.b', 'd', 'a-b', 'a]', 'a\\', '1', 'ba', 'a b'];

/** For each pattern, what bash makes of each word: 0 matches, 1 does not, 2 is malformed. */
function askBash(operator: string, patterns: string[]) {
  const script = `while IFS= read -r p; do for w; do [[ $w ${operator} $p ]]; printf $?; done; echo; done`;
  const input = patterns.map((pattern) => `${pattern}\n`).join('');
  return spawnSync('bash', ['-c', script, '-', ...WORDS], {
    input,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  }).stdout.split('\n');
}

const verdicts = (matches: (word: string) => boolean) =>
  WORDS.map((word) => (matches(word) ? 0 : 1)).join('');
const sample = (pieces: string[]) =>
  fc.sample(madeOf(pieces, 4).filter(Boolean), { seed: 7, numRuns: 1500 });

describe('against the C library, through bash', () => {
  needsLinux();
  needsPrograms('bash');

  it('reads POSIX extended regular expressions', () => {
    const patterns = sample([
      ...'ab.*+?|()^$',
      '[ab]',
      '[^a]',
      '[]a]',
      '[a\\]',
      '[[:digit:]]',
      '[a-]',
      '[',
      '\\.',
      '\\d',
      '\\w',
      '{2}',
      '{,1}',
    ]);
    const expected = askBash('=~', patterns);
    const differing = patterns.filter((pattern, at) => {
      try {
        const regex = compileExtendedRegex(pattern);
        return verdicts((word) => regex.test(word)) !== expected[at];
      } catch (error) {
        return !(error instanceof UsageError) || !expected[at]!.startsWith('2');
      }
    });
    expect(differing).toEqual([]);
  });

  it('reads wildcards', () => {
    const patterns = sample([
      ...'ab.*?-',
      '[ab]',
      '[!a]',
      '[^b]',
      '[a-c]',
      '[]a]',
      '[[:digit:]]',
      '\\*',
    ]);
    const expected = askBash('==', patterns);
    expect(
      patterns.filter((pattern, at) => verdicts(compileWildcard(pattern)) !== expected[at]),
    ).toEqual([]);
  });
});

it('is not trapped by a wildcard with many stars', () => {
  expect(compileWildcard(`${'*a'.repeat(50)}b`)('a'.repeat(200))).toBe(false);
});

it('expands braces in order', () => {
  expect(expandBraces('{a,b}.{1,2}')).toEqual(['a.1', 'a.2', 'b.1', 'b.2']);
});
