/** What passes between sysknob and its helper in other namespaces: one line of JSON each way. */
import { readSync, writeSync } from 'node:fs';
import type { SystemError } from '../../base/errors.js';

/** The files that answer for the namespaces of whoever opens them. A helper touches no others. */
export const NAMESPACED = /^proc\/(?:sys|sysvipc|(?:self\/)?net)(?:\/|$)/;

export interface Request {
  readonly method: 'read' | 'list' | 'stat' | 'requireAccess' | 'write';
  readonly path: string;
  readonly text?: string;
}

export interface Reply {
  readonly value?: unknown;
  readonly error?: Pick<SystemError, 'code' | 'syscall' | 'reason'>;
}

/** JSON escapes lone surrogates, so bytes that are not UTF-8 arrive as they were sent. */
export function send(fd: number, message: Request | Reply): void {
  const bytes = Buffer.from(`${JSON.stringify(message)}\n`);
  for (let done = 0; done < bytes.length;) done += writeSync(fd, bytes, done);
}

const scratch = Buffer.allocUnsafe(64 * 1024);

/** Undefined once the other side has gone. The two take turns, so nothing follows a line's end. */
export function receive(fd: number): unknown {
  const pieces: Buffer[] = [];
  while (pieces.at(-1)?.at(-1) !== 0x0a) {
    const count = readSync(fd, scratch, 0, scratch.length, null);
    if (count === 0) return undefined;
    pieces.push(Buffer.from(scratch.subarray(0, count)));
  }
  return JSON.parse(Buffer.concat(pieces).toString());
}
