import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeBytes, encodeText } from '../../src/base/bytes.js';
import { SysknobError } from '../../src/base/errors.js';
import { parseConfig } from '../../src/conf/config.js';
import { parseDump } from '../../src/conf/dump.js';
import { decodeDocument, encodeDocument } from '../../src/conf/encoding.js';
import { parseLines } from '../../src/conf/lines.js';
import { readTunedProfile } from '../../src/conf/tuned/profile.js';
import { anyBytes, holds, madeOf } from '../support/property.js';

const PIECES = [
  'vm.a',
  'b/c',
  '=',
  ' = ',
  '-',
  '#',
  ';',
  '1',
  ' ',
  '\t',
  '\n',
  '\r\n',
  '\r',
  '\0',
  '\xa0',
  '"',
  '[sysctl]',
  '${a}',
  'sysctl: ',
  '\xff\xfe',
  '\xfe\xff',
  '\xef\xbb\xbf',
];
const files = fc.oneof(
  anyBytes,
  fc
    .tuple(madeOf(PIECES), fc.constantFrom('latin1', 'utf8', 'utf16le'))
    .map(([text, encoding]) => Buffer.from(text, encoding)),
);

const parse = (content: string | Buffer) =>
  parseConfig({ file: 'f', raw: decodeBytes(Buffer.from(content)) });

it('parses and prints any bytes unchanged', () => {
  holds(
    files,
    (bytes) => {
      const { text, encoding } = decodeDocument(decodeBytes(bytes));
      const printed = Array.from(parseLines(text), (line) => line.text + line.end).join('');
      expect(encodeText(encodeDocument(printed, encoding)).toString('hex')).toBe(
        bytes.toString('hex'),
      );
    },
    3000,
  );
});

it.each([parseConfig, parseDump, readTunedProfile])(
  '%o answers any bytes with a result or a message',
  (read) => {
    holds(
      files,
      (bytes) => {
        try {
          expect(read({ file: 'f', raw: decodeBytes(bytes) }).notices).toBeInstanceOf(Array);
        } catch (error) {
          expect(error).toBeInstanceOf(SysknobError);
        }
      },
      2000,
    );
  },
);

it('keeps a value whole', () => {
  expect(
    parse(' -kernel/core_pattern\t=  |/bin/x "%p";a=b #c \n-vm.*\n; d').directives,
  ).toMatchObject([
    { key: 'kernel.core_pattern', value: '|/bin/x "%p";a=b #c', optional: true, line: 1 },
    { kind: 'exclusion', key: 'vm.*', line: 2 },
  ]);
});

describe('a file as people save it', () => {
  const clean = 'vm.swappiness = 10\n# café\nkernel.printk = 4 4\n';
  const wide = Buffer.from(clean, 'utf16le');
  it.each([
    ['CRLF', clean.replaceAll('\n', '\r\n'), undefined],
    ['no last newline', clean.trimEnd(), undefined],
    ['Latin-1', Buffer.from(clean, 'latin1'), undefined],
    ['a byte-order mark', `\ufeff${clean}`, /byte-order mark/],
    ['UTF-16LE', Buffer.from(`\ufeff${clean}`, 'utf16le'), /UTF-16LE/],
    ['UTF-16BE without a mark', wide.swap16(), /UTF-16BE/],
    ['bare CR', clean.replaceAll('\n', '\r'), /bare CR/],
    ['no-break spaces', clean.replaceAll(' ', '\xa0'), /no-break/],
    [
      'no-break spaces in Latin-1',
      Buffer.from(clean.replaceAll(' ', '\xa0'), 'latin1'),
      /no-break/,
    ],
    ['a zero-width space', clean.replace('swap', 'swap\u200b'), /U\+200B/],
  ])('reads %s as the clean file', (_, content, warning) => {
    const { directives, notices } = parse(content);
    expect(directives).toEqual(parse(clean).directives);
    expect(notices[0]?.message).toEqual(warning && expect.stringMatching(warning));
  });
});

it.each([
  ['sysctl -w vm.max_map_count=262144', /shell command.*: vm.max_map_count = 262144$/],
  ['sudo sysctl -w net.ipv4.tcp_rmem="1 2 3"', /shell command.*: net.ipv4.tcp_rmem = 1 2 3$/],
  ['echo 1 > /proc/sys/net/ipv4/ip_forward', /shell command.*: net.ipv4.ip_forward = 1$/],
  ['echo $N | sudo tee /proc/sys/vm/swappiness', /shell command, not a setting$/],
  ['vm.swappiness: 10', /no "=".*: vm.swappiness = 10$/],
  ['<<<<<<< HEAD', /merge conflict/],
  ['= 1', /no key/],
])('says what is wrong with %s', (line, message) => {
  expect(parse(line).directives).toMatchObject([
    { kind: 'fault', message: expect.stringMatching(message) },
  ]);
});
