import { decodeBytes, encodeText } from '../base/bytes.js';

export interface Encoding {
  /** UTF-8 stands for every encoding that extends ASCII: other bytes pass through untouched. */
  readonly name: 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'UTF-32LE' | 'UTF-32BE';
  readonly hasByteOrderMark: boolean;
}

const BYTE_ORDER_MARK = '\ufeff';

/** How a file starts, as Latin-1: with a byte-order mark, or with ASCII padded by zeros. */
const WIDE_SIGNS: readonly (readonly [Encoding['name'], RegExp])[] = [
  ['UTF-32LE', /^(?:\xff\xfe|[^\0]\0)\0\0/],
  ['UTF-32BE', /^\0\0(?:\xfe\xff|\0[^\0])/],
  ['UTF-16LE', /^(?:\xff\xfe|[^\0]\0[^\0]\0)/],
  ['UTF-16BE', /^(?:\xfe\xff|\0[^\0]\0[^\0])/],
];

function wideEncodingOf(raw: string): Encoding['name'] | undefined {
  // Nearly every file starts with two ASCII characters, and a table of processes asks of thousands.
  if (/^[\x01-\x7f]{2}/.test(raw)) return undefined;
  const start = encodeText(raw.slice(0, 4)).toString('latin1');
  return WIDE_SIGNS.find(([, sign]) => sign.test(start))?.[0];
}

/** Undoes what an editor did to a file's bytes. {@link encodeDocument} restores them exactly. */
export function decodeDocument(raw: string): { text: string; encoding: Encoding } {
  const wideName = wideEncodingOf(raw);
  const wideText = wideName && decodeWide(encodeText(raw), wideName);
  const [name, text] = wideName && wideText ? [wideName, wideText] : (['UTF-8', raw] as const);
  const hasByteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  return { text: hasByteOrderMark ? text.slice(1) : text, encoding: { name, hasByteOrderMark } };
}

export function encodeDocument(text: string, { name, hasByteOrderMark }: Encoding): string {
  const marked = hasByteOrderMark ? BYTE_ORDER_MARK + text : text;
  if (name === 'UTF-8') return marked;
  if (name.startsWith('UTF-16')) {
    const bytes = Buffer.from(marked, 'utf16le');
    return decodeBytes(name === 'UTF-16BE' ? bytes.swap16() : bytes);
  }
  const bytes = Buffer.allocUnsafe(marked.length * 4);
  let end = 0;
  for (const character of marked) end = bytes.writeUInt32LE(character.codePointAt(0) ?? 0, end);
  return decodeBytes(name === 'UTF-32BE' ? bytes.swap32() : bytes, end);
}

/** Undefined if the bytes are not valid in that encoding after all. */
function decodeWide(bytes: Buffer, name: Encoding['name']): string | undefined {
  if (name.startsWith('UTF-16')) {
    if (bytes.length % 2 !== 0) return undefined;
    return (name === 'UTF-16BE' ? bytes.swap16() : bytes).toString('utf16le');
  }
  if (bytes.length % 4 !== 0) return undefined;
  if (name === 'UTF-32BE') bytes.swap32();
  const units = Buffer.allocUnsafe(bytes.length);
  let end = 0;
  for (let at = 0; at < bytes.length; at += 4) {
    const code = bytes.readUInt32LE(at);
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return undefined;
    end += units.write(String.fromCodePoint(code), end, 'utf16le');
  }
  return units.toString('utf16le', 0, end);
}
