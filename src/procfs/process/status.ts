/**
 * `/proc/PID/status`. Which lines it has depends on the kernel and on the kind of process. They are
 * found on demand: a table of thousands of processes needs a few of about sixty.
 */
export class ProcessStatus {
  readonly #file: string;

  constructor(saved: string) {
    // An editor may have ended the lines with a bare CR. Among proper line ends, one is part of a name.
    this.#file = /\n./.test(saved) ? saved : saved.replace(/\r(?!\n)/g, '\n');
  }

  /** A line's value as the kernel printed it. */
  text(line: string): string | undefined {
    return this.#raw(line)?.trim();
  }

  /** The numbers on a line such as `Uid` or `Groups`. */
  numbers(line: string): number[] | undefined {
    const value = this.#raw(line);
    return value === undefined ? undefined : (value.match(/\d+/g) ?? []).map(Number);
  }

  number(line: string): number | undefined {
    const value = parseInt(this.#raw(line) ?? '', 10);
    return Number.isNaN(value) ? undefined : value;
  }

  /** A line such as `VmRSS`, whose "kB" are KiB. */
  bytes(line: string): number | undefined {
    const kibibytes = this.number(line);
    return kibibytes === undefined ? undefined : kibibytes * 1024;
  }

  /** A hexadecimal line such as `SigBlk` or `CapEff`. */
  mask(line: string): bigint | undefined {
    const digits = this.text(line) ?? '';
    return /^[\da-f]{1,32}$/i.test(digits) ? BigInt(`0x${digits}`) : undefined;
  }

  name(): string | undefined {
    const [file, value] = [this.#file, this.#raw('Name')];
    // Blanks are part of a name, unless an editor has been at the file.
    const hasCrlf =
      file.includes('\r') && (file.endsWith('\r\n') || file.includes('\r\n', file.indexOf('\n')));
    const escaped = value?.startsWith('\t') && !hasCrlf ? value.slice(1) : value?.trim();
    return escaped?.replace(/\\[n\\]/g, unescape);
  }

  #raw(line: string): string | undefined {
    const file = this.#file;
    const label = `${line}:`;
    let start = file.indexOf(label);
    // The label may also end a longer one, or be part of the process's name.
    while (start > 0 && file[start - 1] !== '\n' && file.slice(0, start) !== '\ufeff') {
      start = file.indexOf(label, start + 1);
    }
    if (start < 0) return undefined;
    const end = file.indexOf('\n', start);
    return file.slice(start + label.length, end < 0 ? undefined : end);
  }
}

const unescape = (found: string): string => (found === '\\n' ? '\n' : '\\');

export const parseProcessStatus = (text: string): ProcessStatus => new ProcessStatus(text);

/** Whether this describes the process that is running now, and not one that a snapshot recorded. */
export function isOwnStatus(status: ProcessStatus): boolean {
  // `/proc` may belong to an outer PID namespace; the last `NSpid` is the id seen from within.
  return (status.numbers('NSpid')?.at(-1) ?? status.number('Pid')) === process.pid;
}
