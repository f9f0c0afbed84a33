/** The browser's loop: it takes keys, finds out what the screen lacks, and draws. */
import { isApplied } from '../../sysctl/apply.js';
import type { Outcome } from '../../sysctl/run.js';
import { hideSecret } from '../../sysctl/shown.js';
import { closingRemarks, remarkOn } from '../views/outcome.js';
import { press, type Request } from './keys.js';
import { readListing } from './reading.js';
import { asMessage, draw, type Session } from './session.js';
import { reloaded, type State } from './state.js';
import { idleTask, urgentTask } from './tasks.js';
import { apply } from './writing.js';

/** Runs until the user leaves, or the terminal's signal is aborted. */
export async function runSession(session: Session, first: State): Promise<void> {
  const { terminal } = session;
  let state = first;
  while (!terminal.signal.aborted) {
    // Keys go before all that can wait, so that one which is held down never lags behind.
    const urgent = urgentTask(state);
    const key = urgent ? undefined : await terminal.takeKey();
    if (key !== undefined) {
      const step = press(state, key);
      if (!('request' in step)) state = step;
      else if (step.request === 'quit') return;
      else state = await fulfil(session, state, step);
      continue;
    }
    state = draw(terminal, state, urgent && 'Reading…');
    const task = urgent ?? idleTask(state);
    if (task) state = await task(session, state);
    else await terminal.idle();
  }
}

async function fulfil(session: Session, state: State, request: Request): Promise<State> {
  const { backend, terminal, rights, options } = session;
  const reload = (stale: State): State => reloaded(stale, readListing(backend, rights));
  if (request.request !== 'apply') return reload(state);

  draw(terminal, state, 'Applying…');
  const outcome = await apply(backend, state.staged, {
    ...options,
    yes: request.acceptsFatal,
    persist: request.persist ? rights.persistence : undefined,
    signal: terminal.signal,
  }).catch((error: unknown): Outcome => ({
    ok: false,
    results: [],
    notices: [],
    error: asMessage(error),
  }));
  session.onOutcome(outcome);
  return reload({
    ...state,
    mode: { kind: 'result', ok: outcome.ok, lines: linesOf(outcome) },
    staged: outcome.ok ? new Map() : state.staged,
    scroll: 0,
    verdict: undefined,
  });
}

function linesOf(outcome: Outcome): string[] {
  const writes = outcome.results.flatMap((result) => {
    const { step } = result;
    const remark = remarkOn(result, {}, outcome.rollback !== undefined);
    const isDone = step.kind === 'assignment' && isApplied(result);
    return [
      ...(isDone ? [`${step.key} = ${hideSecret(step.key, step.value) ?? ''}`] : []),
      ...(remark === undefined ? [] : [`${step.key ?? ''}: ${remark}`]),
    ];
  });
  return [...writes, ...closingRemarks(outcome, {}, true)];
}
