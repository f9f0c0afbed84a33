/** A quick look at a table of TCP sockets, which spares most machines the parsing of every row. */
import type { Parsed } from '../procfs/lines.js';

/** A row, whose group is the peer's port and the end of its address: all of an IPv4 address. */
const ROW = / *\d+: \w+:\w{4} (?:\w{24})?(\w{8}:\w{4}) .*\r?\n/y;

/** The most sockets that have one peer, or more. Infinite unless the table is as the kernel gives it. */
export function mostToOnePeer(text: string): Parsed<number> {
  const counts = new Map<string, number>();
  let most = 0;
  for (ROW.lastIndex = /^ *sl .*\r?\n/.exec(text)?.[0].length ?? 0; ROW.lastIndex < text.length;) {
    const peer = ROW.exec(text)?.[1];
    if (peer === undefined) return { value: Infinity, problems: [] };
    const count = (counts.get(peer) ?? 0) + 1;
    counts.set(peer, count);
    most = Math.max(most, count);
  }
  return { value: most, problems: [] };
}
