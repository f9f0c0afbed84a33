/**
 * Standard output and error, written straight to their descriptors: `process.stdout` would load
 * Node's stream machinery, which costs more than reading a key does.
 */
import { fstatSync, writeSync } from 'node:fs';
import { encodeText } from '../base/bytes.js';
import { attempt, causeOf, hasCode, SysknobError } from '../base/errors.js';
import { printable } from '../base/printable.js';
import { sleep } from '../base/sleep.js';
import { wrap } from './wrap.js';

const [STDOUT, STDERR] = [1, 2];
const BUFFER_LENGTH = 32 * 1024;

let pending = '';
const closed = new Set<number>();

function writeAll(fd: number, text: string): void {
  const bytes = encodeText(text);
  for (let done = 0; done < bytes.length && !closed.has(fd);) {
    try {
      done += writeSync(fd, bytes, done);
    } catch (error) {
      if (hasCode(error, 'EAGAIN')) {
        sleep(1);
        continue;
      }
      closed.add(fd);
      if (fd === STDERR || hasCode(error, 'EPIPE', 'ECONNRESET')) return;
      throw new SysknobError(`cannot write the output: ${causeOf(error)}`);
    }
  }
}

export function flush(): void {
  const text = pending;
  pending = '';
  if (text !== '') writeAll(STDOUT, text);
}

/** Adds to standard output. Pass other people's text through `printable` or `forTerminal` first. */
export function print(text: string): void {
  pending += text;
  if (pending.length >= BUFFER_LENGTH) flush();
}

export function printLine(line = ''): void {
  print(`${line}\n`);
}

/** As {@link printLine}, but on a terminal a long line breaks between words, and goes on at `indent`. */
export function printWrapped(line: string, indent = 0): void {
  printLine(isTerminal() ? wrap(line, terminalWidth(), indent) : line);
}

/** Whether the reader has gone away, so that more output would be wasted. */
export function isOutputClosed(): boolean {
  return closed.has(STDOUT);
}

/** Writes to standard error as it is: a prompt, or a line of progress. */
export function printToStderr(text: string): void {
  flush();
  writeAll(STDERR, text);
}

/** One line on standard error, with control characters escaped. */
export function warn(message: string): void {
  const line = `sysknob: ${printable(message)}`;
  printToStderr(`${isTerminal('stderr') ? wrap(line, terminalWidth('stderr'), 4) : line}\n`);
}

const LINUX_NULL_DEVICE = 0x103;

const terminals = new Map<number, boolean>();
const STREAMS = ['stdin', 'stdout', 'stderr'] as const;

export function isTerminal(stream: (typeof STREAMS)[number] = 'stdout'): boolean {
  const fd = STREAMS.indexOf(stream);
  if (!terminals.has(fd)) {
    // Asking the stream is slow, so files, pipes and /dev/null are ruled out first.
    const stats = attempt(() => fstatSync(fd));
    const mayBe = stats?.isCharacterDevice() === true && stats.rdev !== LINUX_NULL_DEVICE;
    terminals.set(fd, mayBe && attempt(() => process[stream].isTTY) === true);
  }
  return terminals.get(fd) === true;
}

/** A terminal that does not know its size reports 0. */
export function terminalWidth(stream: 'stdout' | 'stderr' = 'stdout'): number {
  return process[stream].columns || Infinity;
}

/** Text that must reach a pipe byte for byte, but must not steer a terminal. */
export function forTerminal(text: string): string {
  return /[^\t\n -~]/.test(text) && isTerminal() ? printable(text, '\t\n') : text;
}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Style = keyof typeof STYLES;

/** Colours text for standard output, if that is a terminal that wants it. */
export function paint(style: Style, text: string): string {
  const { NO_COLOR, TERM } = process.env;
  return NO_COLOR || TERM === 'dumb' || !isTerminal()
    ? text
    : `\x1b[${STYLES[style]}m${text}\x1b[0m`;
}
