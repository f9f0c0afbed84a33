import { decodeBytes, encodeText } from '../base/bytes.js';

/** The kernel, like `fstab`, writes a blank, a newline or a backslash in a name as `\040` and so on. */
export function unescapeOctal(name: string): string {
  const raw = encodeText(name).toString('latin1');
  const plain = raw.replace(/\\([0-3][0-7]{2})/g, (_, octal: string) =>
    String.fromCharCode(parseInt(octal, 8)),
  );
  return decodeBytes(Buffer.from(plain, 'latin1'));
}
