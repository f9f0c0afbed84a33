/** An interactive shell on a real pseudo-terminal, with sysknob's completion loaded. */
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { execa } from 'execa';
import { onTestFinished, vi } from 'vitest';
import { BIN } from '../support/cli.js';
import { type Files, tempDir } from '../support/files.js';

const PROMPT = 'ready> ';

// A function stands in for sysknob when a line is entered, and records the words that it gets.
const RECORDER = `sysknob() { printf '%s\\0' "$@" >~/words; }`;

const SHELLS = {
  bash: {
    command: 'bash --noprofile --rcfile ~/.bashrc -i',
    startup: (load: string) => ({
      '.bashrc': `unset HISTFILE\n${load}\n${RECORDER}\nPS1='${PROMPT}'\n`,
    }),
    load: 'source <(sysknob completion bash)',
  },
  zsh: {
    command: 'zsh --no-globalrcs -i',
    startup: (load: string) => ({
      '.zshrc': `autoload -U compinit\n${load}\n${RECORDER}\nunsetopt auto_menu\nPS1='${PROMPT}'\n`,
    }),
    load: 'compinit -u -D; source <(sysknob completion zsh)',
  },
  fish: {
    command: 'fish --private -i',
    startup: (load: string) => ({
      '.config/fish/config.fish': `${load}
        function sysknob; printf '%s\\0' $argv >~/words; end
        function fish_prompt; echo -n '${PROMPT}'; end
        set fish_autosuggestion_enabled 0`,
      // Without it, fish starts to read every manual page in the background.
      '.local/share/fish/generated_completions/.keep': '',
    }),
    load: 'sysknob completion fish | source',
  },
};

export type Shell = keyof typeof SHELLS;

interface Setup {
  /** The home directory, which is also the working directory. */
  files?: Files;
  env?: Record<string, string>;
  /** How the shell's start-up file loads the completion. */
  load?: string;
}

export async function openTerminal(shell: Shell, { files, env, load }: Setup = {}) {
  const { command, startup, load: usualLoad } = SHELLS[shell];
  const home = tempDir({ ...startup(load ?? usualLoad), '.bin/sysknob': { link: BIN }, ...files });
  const PATH = `${home}/.bin:${process.env.PATH}`;
  const session = execa('script', ['-qfc', `stty cols 200 rows 50; exec ${command}`, '/dev/null'], {
    cwd: home,
    extendEnv: false,
    env: { PATH, HOME: home, TERM: 'vt100', LC_ALL: 'C.UTF-8', SHELL: '/bin/sh', ...env },
    reject: false,
  });
  onTestFinished(async () => {
    // The terminal hangs up, which ends the shell.
    session.kill('SIGKILL');
    await session;
  });

  let output = '';
  session.stdout.on('data', (chunk) => (output += chunk));
  const screen = () => stripVTControlCharacters(output);
  const until = (isDone: () => boolean) =>
    vi.waitFor(
      () => {
        if (!isDone()) throw new Error(`${shell} is stuck at:\n${screen()}`);
      },
      { timeout: 20_000, interval: 20 },
    );
  const isAtPrompt = () => screen().split('\n').at(-1)!.includes(PROMPT.trim());
  await until(isAtPrompt);

  const record = join(home, 'words');
  return {
    home,
    screen,
    /** Types `sysknob`, these keys and Enter. Gives the words that the program would have got. */
    async enter(keys: string) {
      output = '';
      rmSync(record, { force: true });
      session.stdin.write(`sysknob ${keys}\r`);
      await until(() => existsSync(record) && screen().includes('\n') && isAtPrompt());
      await until(() => readFileSync(record, 'utf8') !== '');
      return readFileSync(record, 'utf8').split('\0').slice(0, -1);
    },
    /** Types `sysknob` and these keys, and waits until the shell shows `text`. */
    async show(keys: string, text: string) {
      output = '';
      session.stdin.write(`sysknob ${keys}`);
      await until(() => screen().includes(text));
      return screen();
    },
  };
}
