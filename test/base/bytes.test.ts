import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compareBytes, decodeBytes, encodeText } from '../../src/base/bytes.js';
import { printable } from '../../src/base/printable.js';
import { anyBytes, holds } from '../support/property.js';

const text = fc.string({ unit: 'binary' });
const mixed = fc
  .array(
    fc.oneof(
      anyBytes,
      text.map((each) => Buffer.from(each)),
    ),
  )
  .map((parts) => Buffer.concat(parts));

it('gives back any bytes', () => {
  holds(mixed, (bytes) => expect(encodeText(decodeBytes(bytes)).equals(bytes)).toBe(true));
});

it('reads valid UTF-8 as it is, even beside a stray byte', () => {
  holds(text, (each) =>
    expect(decodeBytes(Buffer.from([...Buffer.from(each), 0xff]))).toBe(`${each}\udcff`),
  );
});

it('sorts as the bytes do', () => {
  holds(fc.tuple(mixed, mixed), ([a, b]) =>
    expect(compareBytes(decodeBytes(a), decodeBytes(b))).toBe(Buffer.compare(a, b)),
  );
});

it('escapes what could steer a terminal, and nothing else', () => {
  expect(printable('a\x1b[2J\n\udce9\u202e é 💀')).toBe('a\\x1b[2J\\n\\xe9\\u202e é 💀');
});
