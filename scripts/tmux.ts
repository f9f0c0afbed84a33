/** A program in a terminal of a known size, on a tmux server of its own. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

export interface Pane {
  /** Runs a tmux command, such as `resize-window`. */
  tmux(...args: string[]): string;
  /** Takes text, and tmux's names of keys: `Enter`, `C-u`. */
  press(...keys: string[]): void;
  /** Waits until the screen shows this, and gives the screen. */
  shows(wanted: string | RegExp): Promise<string>;
  /** Ends the server, and the program with it. */
  close(): void;
}

export interface PaneOptions {
  readonly width?: number;
  readonly height?: number;
  readonly cwd?: string;
  readonly env?: NodeJS.ProcessEnv;
}

const TIMEOUT_MS = 60_000;
const POLL_MS = 40;

export function openPane(
  command: readonly string[],
  { width = 80, height = 24, cwd, env }: PaneOptions = {},
): Pane {
  const directory = mkdtempSync(join(tmpdir(), 'sysknob-tmux-'));
  const tmux = (...args: string[]): string =>
    execFileSync('tmux', ['-u', '-f', '/dev/null', '-S', join(directory, 'socket'), ...args], {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, TMUX: undefined, NO_COLOR: undefined, LC_ALL: 'C.UTF-8', ...env },
    });
  tmux('new-session', '-d', '-x', String(width), '-y', String(height), '--', ...command);
  return {
    tmux,
    press(...keys) {
      tmux('send-keys', '--', ...keys);
    },
    async shows(wanted) {
      const start = Date.now();
      for (;;) {
        const screen = tmux('capture-pane', '-p');
        if (typeof wanted === 'string' ? screen.includes(wanted) : wanted.test(screen))
          return screen;
        if (Date.now() - start > TIMEOUT_MS)
          throw new Error(`the screen never showed ${String(wanted)}:\n${screen}`);
        await setTimeout(POLL_MS);
      }
    },
    close() {
      tmux('kill-server');
      rmSync(directory, { recursive: true, force: true });
    },
  };
}
