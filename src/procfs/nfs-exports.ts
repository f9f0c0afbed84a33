import { decodeBytes, encodeText } from '../base/bytes.js';
import { type Parsed, parseRows } from './lines.js';

export interface NfsExport {
  readonly path: string;
  readonly client: string;
  readonly options: readonly string[];
}

/** The kernel writes a blank, a newline or a backslash in a name as `\040` and so on. */
function unescapeOctal(name: string): string {
  const raw = encodeText(name).toString('latin1');
  const plain = raw.replace(/\\([0-3][0-7]{2})/g, (_, octal: string) =>
    String.fromCharCode(parseInt(octal, 8)),
  );
  return decodeBytes(Buffer.from(plain, 'latin1'));
}

/** `fs/nfsd/exports`. */
export function parseNfsExports(text: string): Parsed<NfsExport[]> {
  return parseRows(text, null, (fields) => {
    if (fields.find(/^#.*/)) return undefined;
    const [path] = fields.match(/^\/\S*/, 'a path');
    const [, client, options] = fields.match(/^([^\s(]*)\((\S*)\)/, 'a client and its (options)');
    fields.find(/^#.*/); // Old kernels add the client's addresses as a comment.
    return {
      path: unescapeOctal(path),
      client: unescapeOctal(client),
      options: options.split(',').filter(Boolean).map(unescapeOctal),
    };
  });
}
