/** The text report of findings. */
import { printable } from '../../base/printable.js';
import { counted } from '../../base/words.js';
import type { Opened } from '../../conf/opened.js';
import type { RuleDescription } from '../../findings/description.js';
import { type Checked, type Finding, SEVERITIES, type Severity } from '../../findings/finding.js';
import {
  describeGroup,
  foldSharedCauses,
  type Group,
  groupFindings,
  headline,
  pathOnHost,
} from '../../findings/group.js';
import { locate } from '../../conf/config.js';
import { isTerminal, paint, printLine, printWrapped, type Style } from '../output.js';
import { sourceReader, underlined } from './source-line.js';

export const SEVERITY_STYLES: Record<Severity, Style> = {
  error: 'red',
  warning: 'yellow',
  note: 'cyan',
};

export interface Closing {
  readonly fixed?: readonly Finding[];
  /** The last line, if not the count of files and findings. */
  readonly summary?: string;
  /** Files that cannot be read a second time, such as standard input. */
  readonly sources?: readonly Opened[];
  /** Further lines to put under a finding. */
  readonly details?: (finding: Finding) => readonly string[];
}

export function printFindings(
  results: readonly Checked[],
  rules: readonly RuleDescription[],
  { fixed = [], summary, sources = [], details = () => [] }: Closing = {},
): void {
  for (const finding of fixed) {
    printEntry(locate(finding), paint('green', 'fixed'), finding, [
      headline(finding),
      ...(finding.correction?.split('\n').map((line) => `now: ${line}`) ?? []),
    ]);
  }
  const sourceOf = sourceReader(sources);
  const groups = groupFindings(results, pathOnHost);
  for (const group of foldSharedCauses(groups, rules)) {
    const { finding, targets, others } = group;
    const file = targets.length > 1 ? group.file : (finding.file ?? finding.target);
    const label = paint(SEVERITY_STYLES[finding.severity], finding.severity);
    const source = isTerminal() ? sourceOf(finding) : undefined;
    const about = rules.find(({ id }) => id === finding.rule)?.about;
    printEntry(
      locate({ file, line: finding.line }),
      label,
      finding,
      [...describeGroup(group, results.length), ...describeOthers(others), ...details(finding)],
      source === undefined
        ? []
        : underlined(source, finding, about, SEVERITY_STYLES[finding.severity]),
    );
  }
  if (groups.length + fixed.length > 0) printLine();
  printWrapped(printable(summary ?? summarize(results, groups, fixed.length)));
}

function describeOthers(others: readonly Finding[]): string[] {
  const last = others.at(-1);
  if (!last) return [];
  return [
    `likewise ${counted(others.length, 'more line')}, up to ${last.file ?? ''}:${last.line ?? ''}`,
  ];
}

function printEntry(
  place: string,
  label: string,
  { rule }: Finding,
  lines: readonly string[],
  excerpt: readonly string[] = [],
): void {
  const [first = '', ...details] = lines.map((line) => printable(line, '\t'));
  const head = `${paint('bold', printable(place))}${label}: ${first} ${paint('dim', `[${rule}]`)}`;
  printWrapped(head, 4);
  for (const line of excerpt) printLine(line);
  for (const detail of details) printWrapped(`    ${detail}`, 8);
}

/** `1 error, 2 notes`; empty if there are none. */
export function countBySeverity(findings: readonly Finding[]): string {
  const counts = SEVERITIES.flatMap((severity) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length > 0 ? counted(length, severity) : [];
  });
  return counts.join(', ');
}

function summarize(results: readonly Checked[], groups: readonly Group[], fixed: number): string {
  const findings = groups.map(({ finding }) => finding);
  const fixable = findings.filter((finding) => finding.fixable).length;
  const files = new Set(results.flatMap((result) => result.files));
  const targets = results.length > 1 ? counted(results.length, 'snapshot') : results[0]?.target;
  return [
    `Checked ${counted(files.size, 'file')} against ${targets ?? ''}: `,
    fixed > 0 ? `${fixed} fixed, leaving ` : '',
    countBySeverity(findings) || 'no findings',
    fixable > 0 ? `; --fix corrects ${fixable}.` : '.',
  ].join('');
}
