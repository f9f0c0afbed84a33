import { type Parsed, parseRows } from './lines.js';
import { unescapeOctal } from './octal.js';

export interface NfsExport {
  readonly path: string;
  readonly client: string;
  readonly options: readonly string[];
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
