/** `/proc/PID/statm`, which counts pages. */
export interface ProcessStatm {
  readonly sizePages: number;
  readonly residentPages: number;
  readonly sharedPages: number;
  readonly textPages: number;
  /** Data and stack. */
  readonly dataPages: number;
}

export function parseProcessStatm(text: string): ProcessStatm | undefined {
  const match = /^\s*(\d+)\s+(\d+)\s+(\d+)\s+(\d+)\s+\d+\s+(\d+)/.exec(text);
  if (!match) return undefined;
  return {
    sizePages: Number(match[1]),
    residentPages: Number(match[2]),
    sharedPages: Number(match[3]),
    textPages: Number(match[4]),
    dataPages: Number(match[5]),
  };
}
