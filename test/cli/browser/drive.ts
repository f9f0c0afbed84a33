import { onTestFinished } from 'vitest';
import type { Backend } from '../../../src/backends/backend.js';
import { runSession } from '../../../src/cli/browser/loop.js';
import { readListing } from '../../../src/cli/browser/reading.js';
import type { Frame } from '../../../src/cli/browser/screen.js';
import { initialState } from '../../../src/cli/browser/state.js';
import { plainText } from '../../../src/cli/browser/text.js';
import { rightsOn } from '../../../src/cli/browser/writing.js';
import { tempDir } from '../../support/files.js';

/** The browser in this process, on a terminal that is only a list of keys and the last frame. */
export async function drive(backend: Backend, { start = '', width = 80, height = 24 } = {}) {
  const config = `${tempDir({ 'settings.json': '{}' })}/settings.json`;
  const controller = new AbortController();
  const keys: string[] = [];
  let frame: Frame;
  let [wake, onIdle] = [() => {}, () => {}];
  let hasLeft = false;
  const rights = await rightsOn(backend, { config });
  const terminal = {
    signal: controller.signal,
    size: () => ({ width, height }),
    draw: (next: Frame) => void (frame = next),
    takeKey: () => Promise.resolve(keys.shift()),
    idle: () =>
      new Promise<void>((resolve) => {
        wake = resolve;
        onIdle();
      }),
    close() {},
  };
  const running = runSession(
    { backend, terminal, rights, options: { config }, onOutcome() {} },
    initialState(readListing(backend, rights), terminal.size(), start),
  ).then(() => void (hasLeft = true));
  onTestFinished(() => {
    controller.abort();
    wake();
  });

  /** Takes text, and names such as `ENTER`. Gives the screen once the browser is idle again. */
  async function press(...typed: string[]) {
    keys.push(...typed.flatMap((each) => (/^[A-Z_]{2,}$/.test(each) ? each : Array.from(each))));
    const idle = new Promise<void>((resolve) => (onIdle = resolve));
    wake();
    await Promise.race([idle, running]);
    const lines = frame.lines.map(plainText);
    const side = (at: number) => lines.slice(2, -1).map((line) => line.split('│').at(at)!.trim());
    return {
      frame,
      lines,
      all: lines.join('\n'),
      rows: side(0)
        .filter(Boolean)
        .map((row) => row.replace(/ +/g, ' ')),
      /** The text beside the list, or in its place, as one line. */
      text: side(-1).join(' ').replace(/ +/g, ' '),
      last: lines.at(-1)!.trim(),
    };
  }
  await press();
  return { press, hasLeft: () => hasLeft };
}
