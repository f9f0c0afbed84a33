import { type Parsed, parseRows } from './lines.js';

export interface TtyDriver {
  readonly name: string;
  /** What the names of its device files start with. */
  readonly device: string;
  readonly major: number;
  readonly firstMinor: number;
  readonly lastMinor: number;
  readonly type: string;
}

/** `tty/drivers`. */
export function parseTtyDrivers(text: string): Parsed<TtyDriver[]> {
  return parseRows(text, null, (fields) => {
    const [, name, device] = fields.match(/^(.{1,80}?)\s(\/dev\/\S*)/, 'a driver and its device');
    const [major, firstMinor] = [fields.int(), fields.int()];
    const lastMinor = fields.accept('-') ? fields.int() : firstMinor;
    return { name: name.trim(), device, major, firstMinor, lastMinor, type: fields.word() };
  });
}

export interface LineDiscipline {
  readonly name: string;
  readonly number: number;
}

/** `tty/ldiscs`. */
export function parseLineDisciplines(text: string): Parsed<LineDiscipline[]> {
  return parseRows(text, null, (fields) => ({
    name: fields.match(/^.{1,80}?(?=\s\d+\s*$)/, 'a name and a number')[0].trim(),
    number: fields.int(),
  }));
}

export interface SerialPort {
  readonly line: number;
  /** Null if no chip was found at this address. */
  readonly uart: string | null;
  readonly ioPort: string | null;
  readonly memoryAddress: string | null;
  readonly irq: number | null;
  readonly baud: number | null;
  readonly txBytes: number | null;
  readonly rxBytes: number | null;
  readonly framingErrors: number;
  readonly parityErrors: number;
  readonly breaks: number;
  readonly overruns: number;
  readonly bufferOverruns: number;
  /** The modem lines that are raised. */
  readonly signals: readonly string[];
}

/** `tty/driver/serial`. The kernel leaves out a count of errors that is 0. */
export function parseSerial(text: string): Parsed<SerialPort[]> {
  return parseRows(text, /^serinfo:/, (fields) => {
    // The counters have 32 bits, and older kernels print them signed.
    const count = (label: string): number | null =>
      fields.accept(label) ? fields.int() >>> 0 : null;
    const address = (label: string): string | null =>
      fields.accept(label) ? `0x${fields.hex().toString(16)}` : null;
    const line = fields.int();
    const uart = fields.match(/^:\s*uart:(.{1,40}?)\s(?=port:|mmio:)/, 'a UART and its address')[1];
    return {
      line,
      uart: uart === 'unknown' ? null : uart,
      ioPort: address('port:'),
      memoryAddress: address('mmio:'),
      irq: count('irq:'),
      baud: count('baud:'),
      txBytes: count('tx:'),
      rxBytes: count('rx:'),
      framingErrors: count('fe:') ?? 0,
      parityErrors: count('pe:') ?? 0,
      breaks: count('brk:') ?? 0,
      overruns: count('oe:') ?? 0,
      bufferOverruns: count('bo:') ?? 0,
      signals: fields.find(/^[A-Z|]+/)?.[0].split('|') ?? [],
    };
  });
}
