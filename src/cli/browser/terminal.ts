/** The terminal while the browser has it: keys in, frames out, and all as it was afterwards. */
import { StringDecoder } from 'node:string_decoder';
import { setImmediate } from 'node:timers/promises';
import termkit from 'terminal-kit';
import type { Frame } from './screen.js';
import type { Size } from './state.js';
import type { Line } from './text.js';

export interface Terminal {
  /** Aborted by Ctrl-C, by a signal or by the loss of the terminal, with a signal's name. */
  readonly signal: AbortSignal;
  size(): Size;
  draw(frame: Frame): void;
  /** The next key that was pressed, if any: a character, or a name such as `PAGE_UP`. */
  takeKey(): Promise<string | undefined>;
  /** Waits until there is a key, a reason to draw again, or the signal is aborted. */
  idle(): Promise<void>;
  close(): void;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** What terminal-kit has, and its published types lack. */
interface Undeclared {
  onStdin: (chunk: Buffer) => void;
}

export function openTerminal(): Terminal {
  const term = termkit.createTerminal() as termkit.Terminal & Undeclared;
  const controller = new AbortController();
  const keys: string[] = [];
  let wake = (): void => undefined;
  /** What each row of the screen shows now. */
  let drawn: string[] = [];

  const interrupt = (signal: string): void => {
    controller.abort(signal);
    wake();
  };
  const redraw = (): void => {
    drawn = [];
    wake();
  };
  const close = (): void => {
    process.off('exit', close);
    for (const signal of SIGNALS) process.off(signal, interrupt);
    term.styleReset();
    term.hideCursor(false);
    term.fullscreen(false);
    term.grabInput(false);
  };

  // terminal-kit loops for ever on a byte that is not UTF-8, such as a Latin-1 terminal sends.
  const [readKeys, decoder] = [term.onStdin, new StringDecoder()];
  term.onStdin = (chunk) => readKeys(Buffer.from(decoder.write(chunk)));
  term.on('key', (key: string) => {
    if (key === 'CTRL_C') interrupt('SIGINT');
    else if (key === 'CTRL_L') redraw();
    else keys.push(key);
    wake();
  });
  term.on('resize', redraw);
  // This also covers an error that nothing catches.
  process.on('exit', close);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  for (const stream of [process.stdin, process.stdout])
    stream.on('error', () => interrupt('SIGHUP')).on('end', () => interrupt('SIGHUP'));
  term.fullscreen(true);
  term.grabInput(true);

  // The text goes round terminal-kit, which would read ^ and % in it as its own markup.
  const codes = term.str as unknown as Record<string, (...numbers: number[]) => string>;
  const code = (name: string, ...numbers: number[]): string => codes[name]?.(...numbers) ?? '';
  const encode = (line: Line): string =>
    line
      .map(({ text, look }) =>
        look && isWanted(look) ? code(look) + text + code('styleReset') : text,
      )
      .join('');

  return {
    signal: controller.signal,
    close,
    size: () => ({ width: process.stdout.columns || 80, height: process.stdout.rows || 24 }),
    draw({ lines, caret }) {
      const rows = lines.map(encode);
      const changes = rows.map((row, y) =>
        row === drawn[y] ? '' : code('moveTo', 1, y + 1) + row,
      );
      drawn = rows;
      term.hideCursor();
      process.stdout.write(changes.join(''));
      if (caret) term.moveTo(caret.x + 1, caret.y + 1).hideCursor(false);
    },
    async takeKey() {
      // Input is read between two turns of the event loop, and this one may be past that point.
      for (let turn = 0; turn < 2 && keys.length === 0; turn++) await setImmediate();
      return controller.signal.aborted ? undefined : keys.shift();
    },
    idle: () =>
      new Promise((resolve) => {
        wake = resolve;
        if (keys.length > 0 || drawn.length === 0 || controller.signal.aborted) resolve();
      }),
  };
}

/** `NO_COLOR` is about colours alone, and the cursor's row must stand out. */
function isWanted(look: string): boolean {
  return !process.env.NO_COLOR || look === 'bold' || look === 'inverse';
}
