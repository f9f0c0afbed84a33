/** Control characters, bytes that are not UTF-8, and the marks that reorder or break a line. */
const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufeff\udc80-\udcff]/gu;

const NAMED: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function escape(character: string): string {
  const code = character.charCodeAt(0);
  const isByte = code < 0x100 || (code >= 0xdc80 && code <= 0xdcff);
  return (
    NAMED[character] ??
    (isByte ? `\\x${(code & 0xff).toString(16).padStart(2, '0')}` : `\\u${code.toString(16)}`)
  );
}

/** Somebody else's text as one line that cannot steer a terminal. `keep` lists exceptions. */
export function printable(text: string, keep = ''): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text.replace(UNPRINTABLE, (found) => (keep.includes(found) ? found : escape(found)));
}

const EXCERPT_LENGTH = 80;

/** Somebody else's text, cut short enough for a message. */
export function excerpt(text: string): string {
  return text.length > EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH)}...` : text;
}
