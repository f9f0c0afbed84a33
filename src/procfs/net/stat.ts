import { type Parsed, parseRows } from '../lines.js';

/** A row for each CPU. The counters have 32 bits in some of these files, and wrap. */
export type CpuRows = Record<string, number>[];

/** A file in `net/stat`, by the names in its heading. Every row repeats the table's `entries`. */
export function parseNetStat(text: string): Parsed<CpuRows> {
  let names: string[] | undefined;
  return parseRows(text, null, (fields) => {
    if (names) return Object.fromEntries(names.map((name) => [name, fields.hex()]));
    names = fields
      .match(/^entries\b.*/, 'a heading')[0]
      .trim()
      .split(/\s+/);
    return undefined;
  });
}

/** `net/softnet_stat`, which has no heading. Only its first columns mean the same on all kernels. */
export function parseSoftnet(text: string): Parsed<CpuRows> {
  return parseRows(text, null, (fields) => {
    const row = { processed: fields.hex(8), dropped: fields.hex(8), time_squeeze: fields.hex(8) };
    fields.rest();
    return row;
  });
}
