import { nameOf, type Names } from '../codes.js';
import { type Parsed, parseRows } from '../lines.js';

/** A row of `net/unix`. It has the fields of every socket, though the file names no peer. */
export interface UnixSocket {
  /** Null if unbound. An abstract name starts with `@`, which stands for each NUL in it. */
  readonly path: string | null;
  readonly type: string;
  readonly state: string;
  readonly refCount: number;
  readonly inode: number;
  /** The same as `path`. */
  readonly localAddress: string | null;
  readonly localPort: null;
  readonly remoteAddress: null;
  readonly remotePort: null;
}

const TYPES: Names = { 1: 'STREAM', 2: 'DGRAM', 5: 'SEQPACKET' };

const STATES: Names = {
  0: 'FREE',
  1: 'UNCONNECTED',
  2: 'CONNECTING',
  3: 'CONNECTED',
  4: 'DISCONNECTING',
};

/** `__SO_ACCEPTCON`, the only flag. */
const LISTENING = 0x10000;

export function parseUnix(text: string): Parsed<UnixSocket[]> {
  return parseRows(text, /^Num\s/, (fields) => {
    fields.match(/^(?:[\da-f]+|\(\w+\)):/i, 'a kernel address');
    const refCount = fields.hex();
    fields.hex(); // The protocol, always 0.
    const flags = fields.hex();
    const type = nameOf(TYPES, fields.hex());
    const state = nameOf(STATES, fields.hex());
    const inode = fields.int();
    // After one space, every character is the name's.
    const path = fields.rest().slice(1) || null;
    return {
      path,
      type,
      state: flags & LISTENING ? 'LISTEN' : state,
      refCount,
      inode,
      localAddress: path,
      localPort: null,
      remoteAddress: null,
      remotePort: null,
    };
  });
}
