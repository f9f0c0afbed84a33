/**
 * Text that keeps its bytes. The kernel and users' files hold arbitrary bytes, so each byte that
 * is not part of valid UTF-8 is carried as the lone surrogate U+DC00 + byte, and restored on output.
 */
const ESCAPE_BASE = 0xdc00;

/** One well-formed multi-byte UTF-8 character, or else one stray byte, in text read as Latin-1. */
const MULTIBYTE =
  /[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|\xed[\x80-\x9f][\x80-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]{2}|\xf0[\x90-\xbf][\x80-\xbf]{2}|[\xf1-\xf3][\x80-\xbf]{3}|\xf4[\x80-\x8f][\x80-\xbf]{2}|[\x80-\xff]/y;

/** Decodes the first `length` bytes, losing none. */
export function decodeBytes(bytes: Buffer, length: number = bytes.length): string {
  const text = bytes.toString('utf8', 0, length);
  return text.includes('\ufffd') ? decodeMixed(bytes.toString('latin1', 0, length)) : text;
}

function decodeMixed(latin1: string): string {
  const units = Buffer.allocUnsafe(latin1.length * 2);
  let end = 0;
  for (let at = 0; at < latin1.length;) {
    const byte = latin1.charCodeAt(at);
    MULTIBYTE.lastIndex = at;
    const size = byte >= 0xc2 && MULTIBYTE.test(latin1) ? MULTIBYTE.lastIndex - at : 1;
    if (size === 1) {
      end = units.writeUInt16LE(byte < 0x80 ? byte : ESCAPE_BASE + byte, end);
    } else {
      end += units.write(
        Buffer.from(latin1.slice(at, at + size), 'latin1').toString(),
        end,
        'utf16le',
      );
    }
    at += size;
  }
  return units.toString('utf16le', 0, end);
}

/** The inverse of {@link decodeBytes}. */
export function encodeText(text: string): Buffer {
  if (!/[\udc80-\udcff]/.test(text)) return Buffer.from(text);
  const bytes = Buffer.allocUnsafe(Buffer.byteLength(text));
  let end = 0;
  let from = 0;
  // In Unicode mode the class matches lone surrogates only, never half of a pair.
  for (const { index } of text.matchAll(/[\udc80-\udcff]/gu)) {
    if (index > from) end += bytes.write(text.slice(from, index), end);
    bytes[end++] = text.charCodeAt(index) - ESCAPE_BASE;
    from = index + 1;
  }
  return bytes.subarray(0, end + bytes.write(text.slice(from), end));
}

/** Whether a name has a stray or lost byte, or a character that UTF-16 puts in another order. */
export function sortsAsBytesOnly(name: string): boolean {
  return /[\ud800-\uffff]/.test(name);
}

/** Orders names as `strcmp` does, which is how the kernel and both loaders sort. */
export function compareBytes(a: string, b: string): number {
  if (sortsAsBytesOnly(a) || sortsAsBytesOnly(b))
    return Buffer.compare(encodeText(a), encodeText(b));
  return a < b ? -1 : Number(a > b);
}

/** Sorts in place as {@link compareBytes} does, which for nearly all names is the built-in order. */
export function sortBytewise(names: string[]): string[] {
  return names.some(sortsAsBytesOnly) ? names.sort(compareBytes) : names.sort();
}
