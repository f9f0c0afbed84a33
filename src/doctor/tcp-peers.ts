/** A quick look at a table of TCP sockets, which spares most machines the parsing of every row. */
import type { Parsed } from '../procfs/lines.js';

const HEADING = /^ *sl .*\r?\n/;
const UP_TO_PEER = / *\d+: \w+:\w{4} \w{8,}:\w{4}/y;

/** A port, and the end of an address: all of an IPv4 one, also where an IPv6 socket shows it. */
const PEER_LENGTH = '0100007F:0050'.length;

/** The most sockets that have one peer, or more. Infinite unless the table is as the kernel gives it. */
export function mostToOnePeer(text: string): Parsed<number> {
  // Peers that share a slot only raise the answer, and a map of them all would be far slower.
  const counts = new Uint32Array(2 ** 16);
  let most = 0;
  for (let start = HEADING.exec(text)?.[0].length ?? 0; start < text.length;) {
    UP_TO_PEER.lastIndex = start;
    const end = UP_TO_PEER.test(text) ? UP_TO_PEER.lastIndex : undefined;
    start = text.indexOf('\n', start) + 1;
    if (end === undefined || start === 0) return { value: Infinity, problems: [] };
    let slot = 0;
    for (let at = end - PEER_LENGTH; at < end; at++)
      slot = (slot * 31 + text.charCodeAt(at)) & 0xffff;
    most = Math.max(most, (counts[slot] = (counts[slot] ?? 0) + 1));
  }
  return { value: most, problems: [] };
}
