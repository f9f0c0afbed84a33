/** The reports of `doctor`. */
import { groupBy } from '../../base/group-by.js';
import { printable } from '../../base/printable.js';
import { counted, listed, someOf } from '../../base/words.js';
import { adviceLines } from '../../doctor/advice.js';
import { DIAGNOSES } from '../../doctor/diagnoses/index.js';
import type { DoctorFinding, Unexamined } from '../../doctor/diagnosis.js';
import type { Examination } from '../../doctor/doctor.js';
import type { Checked, Finding } from '../../findings/finding.js';
import type { Metric } from '../../findings/formats/format.js';
import { printLine } from '../output.js';
import { countBySeverity, printFindings } from './findings.js';

/** A member of a fleet that could not be opened has only its one finding. */
type Result = Examination | Checked;

export const unexaminedIn = (results: readonly Result[]): Unexamined[] =>
  results.flatMap((result) => ('unexamined' in result ? result.unexamined : []));

const adviceOf = (finding: Finding | DoctorFinding): string[] =>
  'suggestion' in finding ? adviceLines(finding.suggestion) : [];

/** For the formats that have only a message to put the advice in. */
export function withAdvice(result: Result): Checked {
  const findings = result.findings.map((finding) => ({
    ...finding,
    message: [finding.message, ...adviceOf(finding)].join('; '),
  }));
  return { ...result, findings };
}

export function printExaminations(results: readonly Result[], verbose: boolean): void {
  const unexamined = unexaminedIn(results);
  const rules = [...new Set(unexamined.map(({ rule }) => rule))];
  const gaps =
    rules.length > 0 && !verbose
      ? ` Not examined, or not fully: ${listed(rules, 'and')}; --verbose says why.`
      : '';
  printFindings(results, DIAGNOSES, {
    summary: summarize(results) + reminder(results) + gaps,
    details: adviceOf,
  });
  if (verbose) printReasons(unexamined, results.length > 1);
}

function summarize(results: readonly Result[]): string {
  const findings = results.flatMap<Finding>((result) => result.findings);
  const [only] = results;
  const where = results.length === 1 && only ? only.target : counted(results.length, 'snapshot');
  const when = results.length === 1 && only && 'period' in only ? ` ${only.period}` : '';
  return `Examined ${where}: ${countBySeverity(findings) || 'no sign of a limit being hit'}${when}.`;
}

/** Somebody who has just cured the fault would otherwise take the old losses for new ones. */
function reminder(results: readonly Result[]): string {
  const hasOldLosses = results.some(({ findings }) =>
    findings.some(({ message }) => message.includes('since boot')),
  );
  return hasOldLosses
    ? ' Counters do not fall after a cure; --interval tells whether it still happens.'
    : '';
}

function printReasons(unexamined: readonly Unexamined[], isFleet: boolean): void {
  const alike = groupBy(unexamined, ({ rule, reason }) => `not examined: ${rule}: ${reason}`);
  for (const [line, group] of alike) {
    const targets = group.map(({ target }) => target);
    printLine(printable(isFleet ? `${line} (on ${someOf(targets)})` : line));
  }
}

/** Every diagnosis has a sample, so that a series does not vanish when it can be examined again. */
export function metricsOf(results: readonly Result[]): Metric[] {
  const samples = results.flatMap((result) =>
    'unexamined' in result
      ? DIAGNOSES.map(({ id }) => ({
          labels: { target: result.target, rule: id },
          value: Number(result.unexamined.some(({ rule }) => rule === id)),
        }))
      : [],
  );
  return [{ name: 'unexamined', help: 'Whether a diagnosis lacked some evidence.', samples }];
}
