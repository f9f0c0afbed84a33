/** A line on a terminal that says how far long work has come. Elsewhere it prints nothing. */
import { isTerminal, printToStderr, warn } from './output.js';

export interface Progress {
  /** The text is asked for only when the line is due to be drawn. */
  readonly show: (text: () => string) => void;
  /** Prints a warning on a line of its own. */
  readonly warn: (message: string) => void;
  readonly clear: () => void;
}

const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';

/** Work that ends within `quietMs` shows nothing. */
export function progressLine(quietMs = 0): Progress {
  let due = Date.now() + quietMs;
  let isShown = false;
  const clear = (): void => {
    if (isShown) printToStderr(ERASE_LINE);
    isShown = false;
  };
  return {
    clear,
    show(text) {
      if (Date.now() < due || process.env.TERM === 'dumb' || !isTerminal('stderr')) return;
      due = Date.now() + REDRAW_MS;
      isShown = true;
      printToStderr(ERASE_LINE + text());
    },
    warn(message) {
      clear();
      warn(message);
    },
  };
}

/** How much of a file has been read: a share, or for a pipe an amount. */
export function amountRead(done: number, size: number): string {
  return size > 0 ? `${Math.floor((100 * done) / size)}%` : `${Math.floor(done / 2 ** 20)} MiB`;
}
