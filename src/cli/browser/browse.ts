/** Opens the browser on a target, and reports what it wrote once the terminal is as it was. */
import { constants } from 'node:os';
import type { Backend } from '../../backends/backend.js';
import { CHECK_RULES } from '../../check/rules/index.js';
import type { Loader } from '../../conf/search-path.js';
import type { Outcome } from '../../sysctl/run.js';
import type { Report } from '../command.js';
import { disabledRules } from '../findings-report.js';
import { chooseLoader } from '../flags.js';
import { flush } from '../output.js';
import type { TargetChoice } from '../target.js';
import { outcomeReport } from '../views/outcome.js';
import { runSession } from './loop.js';
import { readListing } from './reading.js';
import { initialState } from './state.js';
import { openTerminal } from './terminal.js';
import { rightsOn } from './writing.js';

export async function browse(
  backend: Backend,
  choice: TargetChoice & { readonly loader?: Loader },
  start: string,
): Promise<Report> {
  const options = {
    config: choice.config,
    loader: await chooseLoader(choice),
    disableRules: await disabledRules(choice, CHECK_RULES),
    manual: process.env.SYSKNOB_MANUAL,
  };
  const rights = await rightsOn(backend, { ...choice, loader: options.loader });
  const listing = readListing(backend, rights);
  const outcomes: Outcome[] = [];
  const terminal = openTerminal();
  try {
    await runSession(
      { backend, terminal, rights, options, onOutcome: (outcome) => outcomes.push(outcome) },
      initialState(listing, terminal.size(), start),
    );
  } finally {
    terminal.close();
    // However the run ends, what it wrote stays on the user's screen.
    for (const outcome of outcomes)
      outcomeReport(outcome, { verbose: true, 'persist-only': rights.persistence?.only }).print();
    flush();
  }
  const { aborted, reason } = terminal.signal as { aborted: boolean; reason: NodeJS.Signals };
  return {
    ok: aborted ? 128 + constants.signals[reason] : outcomes.at(-1)?.ok !== false,
    json: () => null,
    print: () => undefined,
  };
}
