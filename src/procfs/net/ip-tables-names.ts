import { type Parsed, parseRows } from '../lines.js';

/** The tables of the legacy iptables that are in use. Those of nftables are not listed. */
export function parseTableNames(text: string): Parsed<{ readonly name: string }[]> {
  return parseRows(text, null, (fields) => ({ name: fields.match(/^[\w-]+/, 'a table')[0] }));
}
