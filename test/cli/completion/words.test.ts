import { homedir } from 'node:os';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { escapeForBash, replacedByBash, splitLine } from '../../../src/cli/completion/words.js';
import { run } from '../../support/cli.js';
import { needsPrograms } from '../../support/needs.js';

const BREAKS = ' \t\n"\'@><=;|&(:';

describe('splitLine', () => {
  it.each([
    ['sysknob ', [], ''],
    ['sysknob get  vm.', ['get'], 'vm.'],
    [`sysknob 'a b' "c \\" \\d" e\\ f '' "g h`, ['a b', 'c " \\d', 'e f', ''], 'g h'],
    ['sysknob a\\ ', [], 'a '],
    ['sysknob a\\', [], 'a'],
    ['sysknob get \\\n vm', ['get'], 'vm'],
    ['A=1 sysknob set a=1 ', ['set', 'a=1'], ''],
    ['sysknob 2>/dev/null get > out v', ['get'], 'v'],
    [
      `sysknob ~/a '~/b' "\${PATH}" '$PATH' `,
      [`${homedir()}/a`, '~/b', process.env.PATH, '$PATH'],
      '',
    ],
  ])('splits %j', (line, words, current) => {
    expect(splitLine(line)).toEqual({ words, current, isRedirected: false });
  });

  it.each(['sysknob list > ', 'sysknob list >ou'])('sees the redirection in %j', (line) => {
    expect(splitLine(line).isRedirected).toBe(true);
  });
});

describe('replacedByBash', () => {
  it.each([
    ['sysknob set a.b=c', 'c', ''],
    ['sysknob set a.b=', '', ''],
    ['sysknob set a\\=b', 'a\\=b', ''],
    ["sysknob set a='b=c", 'b=c', "'"],
    ['sysknob set "a=b"c', '"a=b"c', ''],
    ['sysknob get eth0@', '@', ''],
    ['sysknob get a\\ b\\', 'a\\ b', ''],
  ])('of %j is %j', (line, text, quote) => {
    expect(replacedByBash(line, BREAKS)).toEqual({ text, quote });
  });
});

describe('escapeForBash', () => {
  needsPrograms('bash');
  const unit = fc.constantFrom(...'ab ~#!$`\'"\\*?[]{},;&|<>()=:é');
  const texts = fc.sample(fc.string({ unit }), { seed: 1, numRuns: 300 });

  it.each(['', "'", '"'] as const)(
    'is undone by bash and by splitLine after [%s]',
    async (quote) => {
      const words = texts.map((text) => {
        const word = `${quote}x${escapeForBash(text, quote)}`;
        return word.endsWith(quote) ? word : word + quote;
      });
      const expected = texts.map((text) => `x${text}`);
      const { stdout } = await run('bash', ['-c', `printf '%s\\n' ${words.join(' ')}`]);
      expect(stdout.split('\n').slice(0, -1)).toEqual(expected);
      expect(splitLine(`sysknob ${words.join(' ')} `).words).toEqual(expected);
    },
  );
});
