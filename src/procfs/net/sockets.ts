import { nameOf, type Names } from '../codes.js';
import type { Fields } from '../fields.js';
import { type Parsed, parseRows } from '../lines.js';
import { type AddressReader, type ByteOrder, readIpv4, readIpv6 } from './address.js';

/** A row of `net/tcp`, `net/udp`, `net/raw` or one of their IPv6 twins. */
export interface InetSocket {
  readonly localAddress: string;
  /** For a raw socket, the number of its IP protocol. */
  readonly localPort: number;
  readonly remoteAddress: string;
  readonly remotePort: number;
  /** UDP and raw sockets borrow TCP's states: `CLOSE` means not connected. */
  readonly state: string;
  readonly txQueue: number;
  /** Bytes not yet read; for a listener, connections not yet accepted. */
  readonly rxQueue: number;
  /** The pending TCP timer. */
  readonly timer: string | null;
  readonly retransmits: number;
  readonly uid: number;
  /** 0 once no file holds the socket, as in `TIME_WAIT`. */
  readonly inode: number;
  /** Datagrams lost to a full buffer. Null for TCP, and before Linux 2.6.27. */
  readonly drops: number | null;
}

const STATES: Names = {
  1: 'ESTABLISHED',
  2: 'SYN_SENT',
  3: 'SYN_RECV',
  4: 'FIN_WAIT1',
  5: 'FIN_WAIT2',
  6: 'TIME_WAIT',
  7: 'CLOSE',
  8: 'CLOSE_WAIT',
  9: 'LAST_ACK',
  10: 'LISTEN',
  11: 'CLOSING',
  12: 'NEW_SYN_RECV',
};

const TIMERS: Names = { 1: 'retransmit', 2: 'keepalive', 3: 'time-wait', 4: 'zero-window-probe' };

export type SocketParser = (text: string, order?: ByteOrder) => Parsed<InetSocket[]>;

function hexAfterColon(fields: Fields): number {
  fields.expect(':');
  return fields.hex();
}

function readPort(fields: Fields): number {
  fields.expect(':');
  return fields.hex(4);
}

/** The columns after the inode: TCP's are internals of congestion control. */
function readDrops(fields: Fields, hasDrops: boolean): number | null {
  const isCounted = hasDrops && fields.find(/^\d+\s+\S+\s+(?=\S)/);
  const drops = isCounted ? fields.int() : null;
  fields.rest();
  return drops;
}

function socketParser(
  readAddress: AddressReader,
  { hasDrops }: { hasDrops: boolean },
): SocketParser {
  return (text, order = 'little') =>
    parseRows(text, /^sl\s/, (fields) => {
      fields.int(); // The slot in the kernel's hash table.
      fields.expect(':');
      const localAddress = readAddress(fields, order);
      const localPort = readPort(fields);
      const remoteAddress = readAddress(fields, order);
      const remotePort = readPort(fields);
      const state = nameOf(STATES, fields.hex());
      const txQueue = fields.hex();
      const rxQueue = hexAfterColon(fields);
      const timer = fields.hex();
      fields.word(); // When the timer expires: an overdue one can print 64 bits.
      const retransmits = fields.hex();
      const uid = fields.int();
      fields.int(); // Unanswered probes.
      return {
        localAddress,
        localPort,
        remoteAddress,
        remotePort,
        state,
        txQueue,
        rxQueue,
        timer: timer === 0 ? null : nameOf(TIMERS, timer),
        retransmits,
        uid,
        inode: fields.int(),
        drops: readDrops(fields, hasDrops),
      };
    });
}

export const parseTcp: SocketParser = socketParser(readIpv4, { hasDrops: false });
export const parseTcp6: SocketParser = socketParser(readIpv6, { hasDrops: false });

/** `net/udp` and `net/raw`, which have one format. */
export const parseDatagram: SocketParser = socketParser(readIpv4, { hasDrops: true });
export const parseDatagram6: SocketParser = socketParser(readIpv6, { hasDrops: true });
