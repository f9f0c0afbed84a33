import { type Parsed, parseRows } from '../lines.js';

/** A row of `/proc/PID/maps`. Addresses and the offset are hexadecimal text, as in the file. */
export interface Mapping {
  readonly start: string;
  readonly end: string;
  readonly sizeBytes: number;
  /** Such as `r-xp`; the last letter says private or shared. */
  readonly permissions: string;
  readonly offset: string;
  readonly device: string;
  readonly inode: string;
  /** A file, a name such as `[heap]`, or null for anonymous memory. */
  readonly path: string | null;
}

export function parseMaps(text: string): Parsed<Mapping[]> {
  return parseRows(text, null, (fields) => {
    const [, start, end] = fields.match(/^([\da-f]{1,16})-([\da-f]{1,16})/, 'an address range');
    return {
      start,
      end,
      sizeBytes: Number(BigInt(`0x${end}`) - BigInt(`0x${start}`)),
      permissions: fields.word(),
      offset: fields.word(),
      device: fields.word(),
      inode: fields.counter(),
      path: fields.atEnd() ? null : fields.rest().replaceAll('\\012', '\n'),
    };
  });
}
