/** The report of `set` and `load`. */
import { excerpt } from '../../base/printable.js';
import { counted, firstNames } from '../../base/words.js';
import { locate } from '../../conf/config.js';
import { isAction, isSecret } from '../../kernel/traits.js';
import { isApplied, type Result, summarize } from '../../sysctl/apply.js';
import type { BootWrite } from '../../sysctl/boot/plan.js';
import { WRITER_NAMES } from '../../sysctl/boot/turn.js';
import type { Persisted } from '../../sysctl/persist.js';
import type { Write } from '../../sysctl/plan.js';
import type { Rollback } from '../../sysctl/restore.js';
import type { Outcome } from '../../sysctl/run.js';
import { hideSecret } from '../../sysctl/shown.js';
import { fieldsOf } from '../../sysctl/value.js';
import { cautionJson, describeCaution } from '../cautions.js';
import type { Report } from '../command.js';
import { forTerminal, paint, print, printLine, warn } from '../output.js';
import type { Layout } from './values.js';

export interface OutcomeOptions extends Layout {
  readonly quiet?: boolean;
  readonly verbose?: boolean;
  /** Say nothing of unknown keys that were passed over. */
  readonly ignore?: boolean;
  readonly 'dry-run'?: boolean;
  readonly 'persist-only'?: boolean;
  /** procps echoes a dry run even when told to be quiet. */
  readonly procps?: boolean;
}

export function outcomeReport(outcome: Outcome, options: OutcomeOptions = {}): Report {
  const tell = (echo: boolean): void => {
    for (const notice of outcome.notices) warn(locate(notice) + notice.message);
    for (const result of outcome.results) {
      if (echo && result.step.kind === 'assignment' && isApplied(result))
        printWrite(result.step, result, options);
      const remark = remarkOn(result, options, outcome.rollback !== undefined);
      const { key } = result.step;
      if (remark)
        warn(locate(result.step) + (key === undefined ? remark : `${excerpt(key)}: ${remark}`));
    }
    for (const remark of closingRemarks(outcome, options, echo)) warn(remark);
  };
  return {
    ok: outcome.ok,
    print: () => tell(!options.quiet || Boolean(options.procps && options['dry-run'])),
    json() {
      tell(false);
      return {
        ok: outcome.ok,
        results: resultsJson(outcome.results),
        warnings: [
          ...outcome.notices,
          ...[outcome.foreseen ?? [], outcome.cautions ?? []].flat().map(cautionJson),
        ],
        persisted: (outcome.persisted ?? []).map(persistedJson),
        unrestored: outcome.rollback?.unrestored ?? [],
        error: outcome.error ?? null,
      };
    },
  };
}

/** What is said of the run as a whole, after its writes. */
export function* closingRemarks(
  outcome: Outcome,
  options: OutcomeOptions,
  echo: boolean,
): Generator<string> {
  yield* (outcome.cautions ?? []).map(describeCaution);
  for (const entry of outcome.persisted ?? []) {
    if (echo)
      yield `${entry.key}: ${options['dry-run'] ? 'would be ' : ''}persisted in ${entry.file}:${entry.line}`;
    if (entry.overriddenBy) yield overrideMessage(entry, entry.overriddenBy);
  }
  if (outcome.error !== undefined) yield outcome.error;
  if (outcome.rollback) yield rollbackMessage(outcome.results, outcome.rollback);
}

/** procps prints the value for `-N` too, when it writes. */
function printWrite(
  { key, value: asked, bound }: Write,
  { status, previous, current }: Result,
  options: OutcomeOptions,
): void {
  // TuneD's `>N` may have left the key well past N.
  const value = bound ? (current ?? asked) : asked;
  // At boot this goes to the journal.
  if (isSecret(key) && !options.procps) return printLine(forTerminal(`${key} = (secret)`));
  if (options.binary && !options.names) return print(forTerminal(value));
  if (options.values || options.names) return printLine(forTerminal(value));
  const change =
    status === 'unchanged'
      ? 'unchanged'
      : `was ${previous === null ? 'unreadable' : previous || 'empty'}`;
  printLine(
    forTerminal(`${key} = ${value}`) +
      (options.verbose ? paint('dim', forTerminal(`  (${change})`)) : ''),
  );
}

/** After a rollback, `current` is the restored value, which says nothing of the write. */
export function remarkOn(
  result: Result,
  options: OutcomeOptions,
  isRolledBack: boolean,
): string | undefined {
  const { step, status, previous, current, failure } = result;
  const shown = (value: string): string => `"${excerpt(fieldsOf(value).join(' '))}"`;
  if (failure) {
    if (status === 'skipped' && failure.kind === 'unknown-key' && options.ignore) return undefined;
    const damage =
      current !== null && previous !== current ? `; yet it changed to ${shown(current)}` : '';
    const fate = options['persist-only'] ? ' (kept for when it is there)' : ' (ignored)';
    return `${failure.message}${damage}${status === 'skipped' ? fate : ''}`;
  }
  if (step.kind === 'fault' || !isApplied(result) || current === null || isRolledBack)
    return undefined;
  if (
    step.value === current ||
    step.bound ||
    isAction(step.key) ||
    isSecret(step.key) ||
    options['persist-only']
  )
    return undefined;
  if (fieldsOf(step.value).join() === fieldsOf(current).join()) return undefined;
  return `the kernel ${options['dry-run'] ? 'would store' : 'stored'} ${shown(current)}, not ${shown(step.value)}`;
}

function overrideMessage({ key, file }: Persisted, rival: BootWrite): string {
  const { writer } = rival.turn;
  const by = writer === 'loader' ? '' : `, applied by ${WRITER_NAMES[writer]},`;
  const line = `${rival.glob ?? rival.key} = ${excerpt(hideSecret(rival.key, rival.value) ?? '')}`;
  const mayPersistThere = rival.file !== file && writer !== 'tuned';
  const remedy = `remove that line${mayPersistThere ? ', or persist there with --file' : ''}`;
  return `${locate(rival)}"${line}"${by} wins over the persisted ${key} at boot; ${remedy}`;
}

const MOST_NAMED = 10;

function rollbackMessage(results: readonly Result[], rollback: Rollback): string {
  const { compared, unforeseen, unrestored } = rollback;
  const undone = results.filter(({ status }) => status === 'rolled-back').length;
  const named = firstNames(unforeseen, MOST_NAMED);
  return [
    `rolled back ${counted(undone, 'change')}`,
    ...(named ? [`also put back ${named}, which changed during the run`] : []),
    unrestored.length > 0
      ? `could not restore ${unrestored.join(', ')}`
      : `compared ${counted(compared, 'setting')}, and each is as it was`,
  ].join('; ');
}

function* resultsJson(results: readonly Result[]): Generator<object> {
  for (const result of results) yield summarize(result);
}

export function writeJson(write: Write | null): object | null {
  return write && { key: write.key, value: write.value, file: write.file, line: write.line };
}

function persistedJson(entry: Persisted): object {
  return { ...entry, overriddenBy: writeJson(entry.overriddenBy) };
}
