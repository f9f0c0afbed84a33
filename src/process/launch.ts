/**
 * Runs a command with an OOM adjustment. Node 20 cannot `exec`, so sysknob stays as the command's
 * parent and is as transparent as a parent can be.
 */
import { constants } from 'node:os';
import type { Backend } from '../backends/backend.js';
import { SysknobError } from '../base/errors.js';
import { excerpt } from '../base/printable.js';
import { SCORE_SCALE } from '../kernel/oom.js';
import { type OpenFile, readOpenFiles } from './fds.js';
import { readProcesses } from './fields.js';
import { openProcess, ownPid, type ProcessFiles } from './files.js';
import { type Adjustment, asScoreAdj, writeAdjustment } from './oom-adjust.js';

export type Ending =
  | { readonly kind: 'exited'; readonly status: number }
  | { readonly kind: 'killed'; readonly signal: NodeJS.Signals }
  | { readonly kind: 'not-started'; readonly code: string }
  | { readonly kind: 'rehearsed' };

/** Without a running kernel behind it, as in a dry run, only the adjustment is tried. */
export async function launch(
  backend: Backend,
  adjustment: Adjustment,
  command: readonly string[],
): Promise<Ending> {
  const [program = '', ...args] = command;
  const pid = ownPid(backend);
  if (pid === undefined) {
    throw new SysknobError(
      `${backend.name} cannot run a command; use --live for the running kernel`,
    );
  }
  // Node would replace the stray bytes, and the command would act on some other name.
  const notUtf8 = command.find((word) => /\p{Surrogate}/u.test(word));
  if (notUtf8 !== undefined) {
    throw new SysknobError(
      `${program} was not run: "${excerpt(notUtf8)}" is not UTF-8, which Node cannot pass on; use choom`,
    );
  }
  // A child inherits the adjustment at `fork`, and so has it from its first instruction.
  const original = readProcesses(backend, [pid], ['oomScoreAdj'])[0]?.oomScoreAdj ?? 0;
  const cause = await writeAdjustment(backend, pid, adjustment);
  if (cause) throw new SysknobError(`${program} was not run: ${cause}`);
  if (!backend.host) return { kind: 'rehearsed' };

  // Before execa is loaded, which makes Bun duplicate standard output and error.
  const further = furtherStreams(openProcess(backend, pid));
  const { execa } = await import('execa');
  const stopForwarding = forwardSignals(backend, pid, (signal) => child.kill(signal));
  const child = execa(program, args, {
    stdio: ['inherit', 'inherit', 'inherit', ...further],
    reject: false,
    // execa would otherwise follow a SIGTERM with a SIGKILL, and add signal handlers of its own.
    forceKillAfterDelay: false,
    cleanup: false,
  });
  // Node is often the larger of the two, and would be killed in the command's place.
  if (asScoreAdj(adjustment) > original) {
    await writeAdjustment(backend, pid, { scale: SCORE_SCALE, value: original });
  }
  const { exitCode, signal, code } = await child;
  stopForwarding();
  if (signal) return { kind: 'killed', signal };
  if (exitCode !== undefined) return { kind: 'exited', status: exitCode };
  return { kind: 'not-started', code: code ?? 'EINVAL' };
}

/**
 * Node marks the descriptors that it inherits close-on-exec, which would break `3<file`. Its own
 * are anonymous inodes, pipes of which it holds both ends, and a spare that reads `/dev/null`.
 */
function furtherStreams(self: ProcessFiles): ('inherit' | 'ignore')[] {
  const open = (readOpenFiles(self, () => new Map()) ?? []).filter(({ fd }) => fd > 2);
  const isNodes = ({ type, target, access }: OpenFile): boolean =>
    type === 'pipe'
      ? open.some((other) => other.target === target && other.access !== access)
      : target.startsWith('anon_inode:') || (target === '/dev/null' && access === 'read');
  const inherited = open.filter((file) => !isNodes(file)).map(({ fd }) => fd);
  const length = Math.max(2, ...inherited) - 2;
  return Array.from({ length }, (_, n) => (inherited.includes(n + 3) ? 'inherit' : 'ignore'));
}

/** A terminal sends these to its whole foreground group, of which the command is a member. */
const FROM_TERMINAL: readonly NodeJS.Signals[] = ['SIGINT', 'SIGQUIT'];

const FORWARDED: readonly NodeJS.Signals[] = [
  ...FROM_TERMINAL,
  ...(['SIGHUP', 'SIGTERM', 'SIGUSR1', 'SIGUSR2', 'SIGALRM', 'SIGABRT'] as const),
  ...(['SIGPWR', 'SIGWINCH', 'SIGCONT'] as const),
];

function forwardSignals(
  backend: Backend,
  pid: number,
  send: (signal: NodeJS.Signals) => void,
): () => void {
  const forward = (signal: NodeJS.Signals): void => {
    // Passing on a Ctrl-C would double it, which many programs take as an order to abort.
    if (!FROM_TERMINAL.includes(signal) || !isInForeground(openProcess(backend, pid))) send(signal);
  };
  for (const signal of FORWARDED) process.on(signal, forward);
  return () => FORWARDED.forEach((signal) => process.off(signal, forward));
}

/** A supervisor's child can be in the foreground group too, but has pipes for its streams. */
function isInForeground(self: ProcessFiles): boolean {
  const { processGroup, foregroundGroup } = self.stat() ?? {};
  const isOnTerminal = [0, 1, 2].some((fd) =>
    /^\/dev\/(?:pts|tty|con)/.test(self.link(`fd/${fd}`) ?? ''),
  );
  return isOnTerminal && processGroup === foregroundGroup;
}

const DUMPS_CORE = /^SIG(?:QUIT|ILL|TRAP|ABRT|IOT|BUS|FPE|SEGV|XCPU|XFSZ|SYS)$/;

/**
 * Dies of the signal that the command died of, unless a core dump of Node could then replace the
 * command's. In that case, gives the status that a shell reports for the signal.
 */
export function dieOf(signal: NodeJS.Signals): number {
  if (!DUMPS_CORE.test(signal)) {
    // Node ignores SIGPIPE and takes SIGUSR1 for its debugger; losing a listener resets either.
    if (signal !== 'SIGKILL') process.on(signal, Boolean).off(signal, Boolean);
    process.kill(process.pid, signal);
  }
  return 128 + constants.signals[signal];
}
