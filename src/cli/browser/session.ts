/** The browser's loop: it takes keys, finds out what the screen lacks, and draws. */
import type { Backend } from '../../backends/backend.js';
import { describeError, isSystemError, SysknobError } from '../../base/errors.js';
import type { CheckOptions } from '../../check/check.js';
import { shown } from '../../diff/meaning.js';
import { explain, type ExplainOptions } from '../../explain/explain.js';
import { isApplied } from '../../sysctl/apply.js';
import type { Outcome } from '../../sysctl/run.js';
import type { ReviewChoice } from '../cautions.js';
import { closingRemarks, remarkOn } from '../views/outcome.js';
import { textOf } from './input.js';
import { press, type Request } from './keys.js';
import { readBoot, readChanged, readListing } from './reading.js';
import { render } from './screen.js';
import { moveTo, relist, reloaded, rowAtCursor, type State } from './state.js';
import type { Terminal } from './terminal.js';
import { apply, rehearse, type Rights } from './writing.js';

export interface Session {
  readonly backend: Backend;
  readonly terminal: Terminal;
  readonly rights: Rights;
  readonly options: CheckOptions & ExplainOptions & ReviewChoice;
  /** Hears of each attempt to apply the staged values. */
  readonly onOutcome: (outcome: Outcome) => void;
}

/** Runs until the user leaves, or the terminal's signal is aborted. */
export async function runSession(session: Session, first: State): Promise<void> {
  const { terminal } = session;
  let state = first;
  while (!terminal.signal.aborted) {
    state = await withEssentials(session, state);
    // Keys that have piled up go first, so that holding one down never lags behind.
    let key = await terminal.nextKey(0);
    if (key === undefined) {
      state = draw(terminal, state);
      const detailed = await withDetails(session, state);
      state = detailed === state ? state : draw(terminal, detailed);
      if (isStale(terminal, state)) continue;
      key = await terminal.nextKey();
    }
    if (key === undefined) continue;
    const step = press(state, key);
    if (!('request' in step)) state = step;
    else if (step.request === 'quit') return;
    else state = await fulfil(session, state, step);
  }
}

function isStale(terminal: Terminal, { size }: State): boolean {
  const { width, height } = terminal.size();
  return width !== size.width || height !== size.height;
}

function draw(terminal: Terminal, state: State, message = state.message): State {
  const sized = moveTo({ ...state, size: terminal.size() }, state.cursor);
  const frame = render({ ...sized, message });
  terminal.draw(frame);
  return { ...sized, scroll: frame.scroll };
}

/** What the target refuses goes on the screen. Anything else is a fault of ours, and ends the run. */
function asMessage(error: unknown): string {
  if (error instanceof SysknobError || isSystemError(error)) return describeError(error);
  throw error;
}

/** What the next key depends on: the rows of a filter, and the verdict that guards applying. */
async function withEssentials(session: Session, before: State): Promise<State> {
  const { backend, terminal, options } = session;
  let state = before;
  if (!state.boot) {
    draw(terminal, state, 'Reading the boot files…');
    state = relist({
      ...state,
      ...(await readBoot(backend, options).then(
        (boot) => ({ boot }),
        (error: unknown) => ({
          boot: { isPersisted: () => false, drift: new Map(), findings: new Map() },
          message: asMessage(error),
        }),
      )),
    });
  }
  if (state.filter === 'changed' && !state.changed) {
    const waiting = state;
    const changed = await readChanged(state.listing, terminal.signal, (percent) => {
      draw(terminal, waiting, `Reading the values… ${percent}%`);
    });
    state = relist({ ...state, changed });
  }
  if (state.mode.kind === 'review' && !state.verdict)
    return { ...state, verdict: await rehearse(backend, state.staged, [], options) };
  return state;
}

/** What is only looked at. */
async function withDetails({ backend, options }: Session, before: State): Promise<State> {
  let state = before;
  const [row, { mode, staged }] = [rowAtCursor(state), state];
  if (mode.kind === 'edit' && !state.verdict) {
    const others = [...staged].filter(([key]) => key !== mode.key);
    const typed = [mode.key, textOf(mode.input).trim()] as const;
    state = { ...state, verdict: await rehearse(backend, [typed], others, options) };
  }
  if (row?.kind === 'key' && state.explanation === undefined)
    state = { ...state, explanation: await explain(backend, row.name, options).catch(asMessage) };
  return state;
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
      ...(isDone ? [`${step.key} = ${shown(step.key, step.value) ?? ''}`] : []),
      ...(remark === undefined ? [] : [`${step.key ?? ''}: ${remark}`]),
    ];
  });
  return [...writes, ...closingRemarks(outcome, {}, true)];
}
