/** The reports of `audit`. */
import type { AuditResult } from '../../audit/audit.js';
import type { Status } from '../../audit/judge.js';
import type { BuiltInPolicy } from '../../audit/policy.js';
import { counted, listed } from '../../base/words.js';
import type { Metric } from '../../findings/formats/format.js';
import { fieldsOf } from '../../sysctl/value.js';
import { printLine } from '../output.js';
import { type Column, printTable } from '../table.js';

const STATUSES: readonly Status[] = ['pass', 'fail', 'transient', 'absent', 'waived'];

const countOf = (results: readonly AuditResult[], status: Status): number =>
  results.filter((result) => result.status === status).length;

export function printPolicies(policies: readonly BuiltInPolicy[]): void {
  printTable<BuiltInPolicy>(
    [
      { heading: 'POLICY', cell: ({ name }) => name },
      { heading: 'KEYS', cell: ({ requirements }) => requirements, alignRight: true },
      { heading: 'PURPOSE', cell: ({ summary }) => summary },
    ],
    policies,
  );
  printLine('\nRun one with: sysknob audit POLICY. Read it with: sysknob audit POLICY --print');
}

export function printResults(results: readonly AuditResult[], isFleet: boolean): void {
  const plain = (value: string | null): string | null => value && fieldsOf(value).join(' ');
  const columns: Column<AuditResult>[] = [
    { heading: 'STATUS', cell: ({ status }) => status },
    { heading: 'KEY', cell: ({ key }) => key },
    { heading: 'WANTED', cell: ({ requirement }) => requirement },
    { heading: 'NOW', cell: ({ value }) => plain(value) },
    { heading: 'AT BOOT', cell: ({ atBoot }) => plain(atBoot) },
  ];
  printTable(
    isFleet ? [...columns, { heading: 'TARGET', cell: ({ target }) => target }] : columns,
    results,
  );
  printLine();
}

export function summarize(
  results: readonly AuditResult[],
  policies: readonly string[],
  targets: readonly string[],
): string {
  const counts = STATUSES.flatMap((status) => {
    const count = countOf(results, status);
    return count > 0 ? `${count} ${status}` : [];
  });
  const where = targets.length > 1 ? counted(targets.length, 'snapshot') : (targets[0] ?? '');
  const canMend =
    targets.length === 1 && countOf(results, 'fail') + countOf(results, 'transient') > 0;
  const hint = canMend ? ' --format conf prints a file that mends it.' : '';
  return `Audited ${where} against ${listed(policies, 'and')}: ${counts.join(', ') || 'nothing to judge'}.${hint}`;
}

/** Every status has a sample, so that a series does not vanish when its count falls to 0. */
export function metricsOf(results: readonly AuditResult[]): Metric[] {
  const samples = results.flatMap(({ target, policy, status: own }) =>
    STATUSES.map((status) => ({
      labels: { target, policy, status },
      value: Number(status === own),
    })),
  );
  return [{ name: 'requirements', help: 'How many requirements have each status.', samples }];
}
