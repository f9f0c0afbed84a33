/** The text report of findings. */
import { printable } from '../../base/printable.js';
import { counted } from '../../base/words.js';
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
import { paint, printLine, type Style } from '../output.js';

const STYLES: Record<Severity, Style> = { error: 'red', warning: 'yellow', note: 'cyan' };

export interface Closing {
  readonly fixed?: readonly Finding[];
  /** The last line, if not the count of files and findings. */
  readonly summary?: string;
}

export function printFindings(
  results: readonly Checked[],
  rules: readonly RuleDescription[],
  { fixed = [], summary }: Closing = {},
): void {
  for (const finding of fixed) {
    printEntry(locate(finding), paint('green', 'fixed'), finding, [
      headline(finding),
      ...(finding.correction?.split('\n').map((line) => `now: ${line}`) ?? []),
    ]);
  }
  const groups = groupFindings(results, pathOnHost);
  for (const group of foldSharedCauses(groups, rules)) {
    const { finding, targets, others } = group;
    const file = targets.length > 1 ? pathOnHost(finding) : (finding.file ?? finding.target);
    const label = paint(STYLES[finding.severity], finding.severity);
    printEntry(locate({ file, line: finding.line }), label, finding, [
      ...describeGroup(group, results.length),
      ...describeOthers(others),
    ]);
  }
  if (groups.length + fixed.length > 0) printLine();
  printLine(printable(summary ?? summarize(results, groups, fixed.length)));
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
): void {
  const [first = '', ...details] = lines.map((line) => printable(line, '\t'));
  printLine(`${paint('bold', printable(place))}${label}: ${first} ${paint('dim', `[${rule}]`)}`);
  for (const detail of details) printLine(`    ${detail}`);
}

function summarize(results: readonly Checked[], groups: readonly Group[], fixed: number): string {
  const findings = groups.map(({ finding }) => finding);
  const counts = SEVERITIES.flatMap((severity) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length > 0 ? counted(length, severity) : [];
  });
  const fixable = findings.filter((finding) => finding.fixable).length;
  const files = new Set(results.flatMap((result) => result.files));
  const targets = results.length > 1 ? counted(results.length, 'snapshot') : results[0]?.target;
  return [
    `Checked ${counted(files.size, 'file')} against ${targets ?? ''}: `,
    fixed > 0 ? `${fixed} fixed, leaving ` : '',
    counts.join(', ') || 'no findings',
    fixable > 0 ? `; --fix corrects ${fixable}.` : '.',
  ].join('');
}
