/** What one run of the browser works with. */
import type { Backend } from '../../backends/backend.js';
import { describeError, isExpectedError } from '../../base/errors.js';
import type { CheckOptions } from '../../check/check.js';
import type { ExplainOptions } from '../../explain/explain.js';
import type { Outcome } from '../../sysctl/run.js';
import type { ReviewChoice } from '../cautions.js';
import { render } from './screen.js';
import { moveTo, type State } from './state.js';
import type { Terminal } from './terminal.js';
import type { Rights } from './writing.js';

export interface Session {
  readonly backend: Backend;
  readonly terminal: Terminal;
  readonly rights: Rights;
  readonly options: Pick<CheckOptions, 'disableRules'> & ExplainOptions & ReviewChoice;
  /** Hears of each attempt to apply the staged values. */
  readonly onOutcome: (outcome: Outcome) => void;
}

/** Gives the state as it was drawn: at the terminal's size, and scrolled no further than the text. */
export function draw(terminal: Terminal, state: State, message = state.message): State {
  const sized = moveTo({ ...state, size: terminal.size() }, state.cursor);
  const frame = render({ ...sized, message });
  terminal.draw(frame);
  return { ...sized, scroll: frame.scroll };
}

/** What the target refuses goes on the screen. Anything else is a fault of ours, and ends the run. */
export function asMessage(error: unknown): string {
  if (isExpectedError(error)) return describeError(error);
  throw error;
}
