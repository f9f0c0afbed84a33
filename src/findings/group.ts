/** The same finding on many hosts is one thing to read, and to fix. */
import { groupBy } from '../base/group-by.js';
import { excerpt } from '../base/printable.js';
import { counted } from '../base/words.js';
import type { RuleDescription } from './description.js';
import { type Checked, type Finding, inFileOrder } from './finding.js';

export interface Group {
  /** As found on the first of the targets. */
  readonly finding: Finding;
  /** The file, by the name that it has on all of them. */
  readonly file: string | null;
  readonly targets: string[];
}

/** For a file of the target's own, its path on that machine. */
export function pathOnHost({ file }: Finding, { target, root = target }: Checked): string | null {
  const start = root.replace(/\/+$/, '');
  return file?.startsWith(`${start}/`) ? file.slice(start.length) : file;
}

/** Findings are equal if they say the same of the same line, in the file that `fileOf` names. */
export function groupFindings(
  results: readonly Checked[],
  fileOf: typeof pathOnHost = ({ file }) => file,
): Group[] {
  const groups = new Map<string, Group>();
  for (const checked of results) {
    const { target, findings } = checked;
    for (const finding of findings) {
      const { rule, severity, key, line, message, correction } = finding;
      const file = fileOf(finding, checked);
      const id = JSON.stringify([file, line, rule, severity, key, message, correction]);
      const group = groups.get(id) ?? { finding, file, targets: [] };
      groups.set(id, group);
      if (group.targets.at(-1) !== target) group.targets.push(target);
    }
  }
  return inFileOrder([...groups.values()], ({ file, finding }) => ({ file, line: finding.line }));
}

const MOST_NAMED = 20;

/** `on 2 of 30 snapshots: web1, web2`. */
function describeTargets(targets: readonly string[], total: number): string {
  const rest = targets.length - MOST_NAMED;
  if (rest > 0 && targets.length === total) return `on all ${total} snapshots`;
  const names = targets.slice(0, MOST_NAMED).join(', ') + (rest > 0 ? `, and ${rest} more` : '');
  return `on ${targets.length} of ${counted(total, 'snapshot')}: ${names}`;
}

/** The key and the message. */
export function headline({ key, message }: Finding): string {
  return key === null ? message : `${excerpt(key)}: ${message}`;
}

/** All that there is to say of a group, for a format that shows the place by itself. */
export function describeGroup({ finding, targets }: Omit<Group, 'file'>, total: number): string[] {
  return [
    headline(finding),
    ...(finding.correction?.split('\n').map((line) => `write: ${line}`) ?? []),
    // A finding without a file is shown at its target, if it has only one.
    ...(total > 1 && (finding.file !== null || targets.length > 1)
      ? [describeTargets(targets, total)]
      : []),
  ];
}

/** A group, and those with the same cause that it stands for. */
export interface Folded extends Group {
  readonly others: Finding[];
}

/** One absent module or interface can fail hundreds of lines, and is one thing to mend. */
export function foldSharedCauses(
  groups: readonly Group[],
  rules: readonly RuleDescription[],
): Folded[] {
  const folding = new Set(rules.flatMap(({ id, hasSharedCause }) => (hasSharedCause ? id : [])));
  const byCause = groupBy(groups, (group) => {
    const { rule, severity, message } = group.finding;
    return folding.has(rule) ? JSON.stringify([rule, severity, message, group.targets]) : group;
  });
  return Array.from(byCause.values(), ([first, ...rest]) => ({
    ...first,
    others: rest.map(({ finding }) => finding),
  }));
}
