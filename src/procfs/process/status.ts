/** `/proc/PID/status`. Which lines it has depends on the kernel and on the kind of process. */
export interface ProcessStatus {
  /** A line's value as the kernel printed it. */
  text(line: string): string | undefined;
  /** The numbers on a line such as `Uid` or `Groups`. */
  numbers(line: string): number[] | undefined;
  number(line: string): number | undefined;
  /** A line such as `VmRSS`, whose "kB" are KiB. */
  bytes(line: string): number | undefined;
  /** A hexadecimal line such as `SigBlk` or `CapEff`. */
  mask(line: string): bigint | undefined;
  name(): string | undefined;
}

/** Lines are found on demand: a table of thousands of processes needs three of about sixty. */
export function parseProcessStatus(file: string): ProcessStatus {
  const lines = `\n${file.replace(/^\ufeff/, '')}\n`;
  const raw = (line: string): string | undefined => {
    const start = lines.indexOf(`\n${line}:`);
    if (start < 0) return undefined;
    return lines.slice(start + line.length + 2, lines.indexOf('\n', start + 1));
  };
  const text: ProcessStatus['text'] = (line) => raw(line)?.trim();
  const numbers: ProcessStatus['numbers'] = (line) => {
    const value = raw(line);
    return value === undefined ? undefined : (value.match(/\d+/g) ?? []).map(Number);
  };
  return {
    text,
    numbers,
    number: (line) => numbers(line)?.[0],
    bytes(line) {
      const kibibytes = numbers(line)?.[0];
      return kibibytes === undefined ? undefined : kibibytes * 1024;
    },
    mask(line) {
      const digits = text(line) ?? '';
      return /^[\da-f]{1,32}$/i.test(digits) ? BigInt(`0x${digits}`) : undefined;
    },
    name: () =>
      raw('Name')
        ?.replace(/^(?:\t| +)/, '')
        .replace(file.endsWith('\r\n') ? /\r$/ : /^/, '')
        .replace(/\\([n\\])/g, (_, escaped) => (escaped === 'n' ? '\n' : '\\')),
  };
}

/** Whether this describes the process that is running now, and not one that a snapshot recorded. */
export function isOwnStatus(status: ProcessStatus): boolean {
  // `/proc` may belong to an outer PID namespace; the last `NSpid` is the id seen from within.
  return (status.numbers('NSpid')?.at(-1) ?? status.number('Pid')) === process.pid;
}
