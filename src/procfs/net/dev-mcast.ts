import { type Parsed, parseRows } from '../lines.js';

/** A link-layer multicast address that an interface listens to. */
export interface LinkGroup {
  readonly index: number;
  readonly interface: string;
  readonly users: number;
  /** Above 0 for an address that was added by hand. */
  readonly globalUsers: number;
  readonly address: string;
}

export function parseDevMcast(text: string): Parsed<LinkGroup[]> {
  return parseRows(text, null, (fields) => ({
    index: fields.int(),
    interface: fields.word(),
    users: fields.int(),
    globalUsers: fields.int(),
    address: fields
      .match(/^(?:[\da-f]{2}){1,32}/i, 'a hardware address')[0]
      .replace(/..(?!$)/g, '$&:'),
  }));
}
