/** `/proc/PID/stat`. Times are in clock ticks. */
export interface ProcessStat {
  readonly name: string;
  /** One letter, such as `S`. */
  readonly state: string;
  readonly ppid: number | undefined;
  readonly processGroup: number | undefined;
  readonly session: number | undefined;
  /** The device number of the controlling terminal; 0 for none. */
  readonly terminal: number | undefined;
  /** The process group that the terminal sends its signals to. */
  readonly foregroundGroup: number | undefined;
  readonly flags: number | undefined;
  readonly minorFaults: number | undefined;
  readonly majorFaults: number | undefined;
  readonly userTicks: number | undefined;
  readonly systemTicks: number | undefined;
  readonly nice: number | undefined;
  readonly threads: number | undefined;
  /** Since boot. */
  readonly startTicks: number | undefined;
  readonly vszBytes: number | undefined;
  readonly rssPages: number | undefined;
}

/** Undefined if the text is no `stat` at all. A line that ends early gives what it has. */
export function parseProcessStat(text: string): ProcessStat | undefined {
  // The name is not escaped, and may hold anything: it ends at the last parenthesis of the file.
  const [open, close] = [text.indexOf('('), text.lastIndexOf(')')];
  const words = text
    .slice(close + 1)
    .trim()
    .split(/\s+/, 22);
  const [state = ''] = words;
  if (open < 0 || close < open || state.length !== 1) return undefined;
  /** By its number in proc(5). */
  const field = (number: number): number | undefined => {
    const value = Number(words[number - 3]);
    return Number.isInteger(value) ? value : undefined;
  };
  return {
    name: text.slice(open + 1, close),
    state,
    ppid: field(4),
    processGroup: field(5),
    session: field(6),
    terminal: field(7),
    foregroundGroup: field(8),
    flags: field(9),
    minorFaults: field(10),
    majorFaults: field(12),
    userTicks: field(14),
    systemTicks: field(15),
    nice: field(19),
    // Always 0 before Linux 2.6.
    threads: field(20) || undefined,
    startTicks: field(22),
    vszBytes: field(23),
    rssPages: field(24),
  };
}
