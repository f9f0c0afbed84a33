import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseConfig } from '../../src/conf/config.js';
import { isExpressible, setValue, unsetKey } from '../../src/conf/edit.js';
import { decodeDocument, encodeDocument } from '../../src/conf/encoding.js';
import { parseLines } from '../../src/conf/lines.js';
import { holds, madeOf } from '../support/property.js';

const line = fc.constantFrom(
  'vm.a = 1',
  ' vm/a=2 ',
  '-vm.a\t=\tx #y',
  'vm.a =',
  'vm.ab = 3',
  '# vm.a = 4',
  '-vm.a',
  '',
  'junk',
  '; é',
);
const file = fc
  .record({
    lines: fc.array(fc.tuple(line, fc.constantFrom('\n', '\r\n'))),
    last: line,
    name: fc.constantFrom('UTF-8', 'UTF-16LE', 'UTF-16BE', 'UTF-32LE'),
    marked: fc.boolean(),
  })
  .map(({ lines, last, name, marked }) =>
    encodeDocument(lines.flat().join('') + last, {
      name,
      hasByteOrderMark: marked || name !== 'UTF-8',
    }),
  );
const value = madeOf([...'1x #=;"é$&'], 6).filter((each) => isExpressible('vm.a', each));

const linesOf = (raw: string) =>
  Array.from(parseLines(decodeDocument(raw).text), ({ text }) => text);
const valuesOf = (raw: string, key: string) =>
  parseConfig({ file: 'f', raw }).directives.flatMap((each) =>
    each.kind === 'assignment' && each.key === key ? each.value : [],
  );

it('touches one line, which then wins', () => {
  holds(fc.tuple(file, value), ([before, wanted]) => {
    const { raw, line: number } = setValue(before, 'vm.a', wanted);
    expect(linesOf(raw).toSpliced(number - 1, 1)).toEqual(linesOf(before).toSpliced(number - 1, 1));
    expect(valuesOf(raw, 'vm.a').at(-1)).toBe(wanted);
    expect(decodeDocument(raw).encoding).toEqual(decodeDocument(before).encoding);
  });
});

it('removes the lines of one key, and no others', () => {
  holds(file, (before) => {
    const { raw, removed } = unsetKey(before, 'vm.a');
    expect(valuesOf(raw, 'vm.a')).toEqual([]);
    expect(linesOf(raw)).toEqual(
      linesOf(before).filter((_, at) => !removed.some((each) => each.line === at + 1)),
    );
  });
});

it.each([
  ['  vm/a\t=\t1  \r\n', '2', '  vm/a\t=\t2  \r\n'],
  ['vm.a = 1   # desktop\n', '2', 'vm.a = 2   # desktop\n'],
  ['vm.a = 1#why\n', '2', 'vm.a = 2 #why\n'],
  ['vm.a = 1 2 3 # all three\n', '4', '# all three\nvm.a = 4\n'],
  ['vm.a = core #1\n', 'x', 'vm.a = x\n'],
  ['# top\r\nvm.b=1', '2', '# top\r\nvm.b=1\r\nvm.a = 2\r\n'],
])('edits %j', (before, wanted, after) => expect(setValue(before, 'vm.a', wanted).raw).toBe(after));

it.each(['a\nvm.b = 1', 'a\rb', 'a\0', ' a'])('knows that no line holds %j', (each) => {
  expect(isExpressible('vm.a', each)).toBe(false);
});
