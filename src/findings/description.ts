/** A rule documents itself. `explain --rule`, the manual and SARIF's help are made from this. */
import { UsageError } from '../base/errors.js';
import { didYouMean, nearest } from '../base/nearest.js';
import { excerpt } from '../base/printable.js';
import type { Severity } from './finding.js';

/** The text of a sysctl.conf, or some files by name. An absolute name is a file of the machine. */
export type Example = string | Readonly<Record<string, string>>;

export interface RuleDescription {
  /** Users write it in their settings and comments, so it never changes. */
  readonly id: string;
  /** The usual one. A finding can have another. */
  readonly severity: Severity;
  /** What it finds. */
  readonly summary: string;
  /** The part of the line to underline, if not all of it. */
  readonly about?: 'key' | 'value';
  /** Why that matters, in plain text. */
  readonly why: string;
  /** Its findings with one message have one cause, which a text report names once. */
  readonly hasSharedCause?: true;
  /** The tests see that the rule reports this, and not its twin `right`. */
  readonly wrong?: Example;
  readonly right?: Example;
}

/** The lines of an example, with each file under its name. */
function exampleLines(example: Example): string[] {
  if (typeof example === 'string') return example.split('\n');
  return Object.entries(example).flatMap(([file, text], index) => [
    ...(index > 0 ? [''] : []),
    `# ${file}`,
    ...text.split('\n'),
  ]);
}

/** The examples that a rule has, under their headings. */
function examplesOf({ wrong, right }: RuleDescription): [string, string[]][] {
  return Object.entries({ Wrong: wrong, Right: right }).flatMap(([heading, example]) =>
    example === undefined ? [] : [[heading, exampleLines(example)]],
  );
}

/** Why the rule matters, and its examples. */
export function helpAsText(rule: RuleDescription): string {
  const examples = examplesOf(rule).map(([heading, lines]) =>
    [`${heading}:`, ...lines.map((line) => line && `    ${line}`)].join('\n'),
  );
  return [rule.why, ...examples].join('\n\n');
}

export const escapeMarkdown = (text: string): string => text.replace(/[\\*<[`|]/g, '\\$&');

export function helpAsMarkdown(rule: RuleDescription): string {
  const examples = examplesOf(rule).map(([heading, lines]) =>
    [`${heading}:`, '', '```text', ...lines, '```'].join('\n'),
  );
  return [escapeMarkdown(rule.why), ...examples].join('\n\n');
}

/** What to tell somebody who names a rule that is not among these. */
export function unknownRule(
  id: string,
  rules: readonly Pick<RuleDescription, 'id'>[],
): string | undefined {
  const ids = rules.map((rule) => rule.id);
  if (ids.includes(id)) return undefined;
  return `there is no rule "${excerpt(id)}"${didYouMean(nearest(id, ids))}`;
}

/** Throws unless each id is that of one of these rules. */
export function requireRules(ids: readonly string[], rules: readonly RuleDescription[]): void {
  const complaint = ids.map((id) => unknownRule(id, rules)).find(Boolean);
  if (complaint !== undefined) throw new UsageError(complaint);
}
