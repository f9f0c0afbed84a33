/** The reports of `diff`. */
import { excerpt, printable } from '../../base/printable.js';
import { counted, firstNames } from '../../base/words.js';
import type { Comparison, Difference } from '../../diff/diff.js';
import type { ValueGroup, Disagreement } from '../../diff/fleet.js';
import type { Report } from '../command.js';
import { forTerminal, paint, print, printLine, warn } from '../output.js';

const MOST_NAMED = 5;

const oneLine = (value: string): string => printable(value.replaceAll('\t', ' '));

export function comparisonReport(
  comparison: Comparison & { readonly conf?: string },
  names: readonly [left: string, right: string],
): Report {
  const { ok, differences, unreadable, warnings, errors, conf } = comparison;
  const tell = (): void => {
    for (const message of [...warnings, ...errors]) warn(message);
    if (unreadable.length > 0)
      warn(`not compared, for want of a readable value: ${firstNames(unreadable, MOST_NAMED)}`);
  };
  return {
    ok,
    json() {
      tell();
      return comparison;
    },
    print() {
      tell();
      if (conf === undefined) printDifferences(differences, names);
      else print(forTerminal(conf));
    },
  };
}

/** As diff(1) would: a key that one side lacks has only the other's line. */
function printDifferences(
  differences: readonly Difference[],
  [leftName, rightName]: readonly [string, string],
): void {
  if (differences.length === 0) return;
  printLine(paint('bold', `--- ${printable(leftName)}`));
  printLine(paint('bold', `+++ ${printable(rightName)}`));
  for (const { key, left, right, cause } of differences) {
    if (left !== null) printLine(paint('red', `-${printable(key)} = ${oneLine(left)}`));
    if (right !== null) printLine(paint('green', `+${printable(key)} = ${oneLine(right)}`));
    if (cause !== undefined) printLine(paint('dim', `# ${printable(cause)}`));
  }
}

export interface FleetComparison {
  readonly hosts: readonly string[];
  readonly differences: readonly Disagreement[];
  /** The snapshots that could not be read. */
  readonly errors: readonly string[];
}

export function fleetReport({ hosts, differences, errors }: FleetComparison): Report {
  const ok = differences.length === 0 && errors.length === 0;
  for (const error of errors) warn(error);
  return {
    ok,
    json: () => ({ ok, hosts, differences, errors }),
    print() {
      if (differences.length === 0) return;
      for (const each of differences) printDisagreement(each);
      printLine(
        `\n${counted(hosts.length, 'host')} disagree on ${counted(differences.length, 'key')}.`,
      );
      const oddest = oddestHosts(differences);
      if (oddest.length > 0)
        printLine(printable(`Most often the odd one out: ${firstNames(oddest, MOST_NAMED)}`));
    },
  };
}

function printDisagreement({ key, usual, others }: Disagreement): void {
  const label = ({ value }: Pick<ValueGroup, 'value'>): string =>
    value === null ? '(absent)' : oneLine(excerpt(value)) || '(empty)';
  const rows = [
    ...(usual ? [[label(usual), paint('dim', counted(usual.count, 'host'))] as const] : []),
    ...others
      .slice(0, MOST_NAMED)
      .map((group) => [label(group), printable(firstNames(group.hosts, MOST_NAMED))] as const),
  ];
  const width = Math.max(...rows.map(([value]) => value.length));
  printLine(paint('bold', printable(key)));
  for (const [value, hosts] of rows) printLine(`  ${value.padEnd(width)}  ${hosts}`);
  if (others.length > MOST_NAMED)
    printLine(`  and ${counted(others.length - MOST_NAMED, 'more value')}`);
}

function oddestHosts(differences: readonly Disagreement[]): string[] {
  const counts = new Map<string, number>();
  for (const { usual, others } of differences) {
    for (const host of usual ? others.flatMap(({ hosts }) => hosts) : [])
      counts.set(host, (counts.get(host) ?? 0) + 1);
  }
  return [...counts]
    .sort(([, a], [, b]) => b - a)
    .map(([host, count]) => `${host} (${counted(count, 'key')})`);
}
