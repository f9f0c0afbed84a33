import type { Origin } from '../conf/config.js';

/** Gravest first. */
export const SEVERITIES = ['error', 'warning', 'note'] as const;

export type Severity = (typeof SEVERITIES)[number];

export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  readonly key: string | null;
  readonly file: string | null;
  readonly line: number | null;
  /** `live`, `catalog`, or a snapshot's directory. */
  readonly target: string;
  readonly message: string;
  /** What to write in place of the line. A comment that has to move makes it two lines. */
  readonly correction: string | null;
  /** Whether `--fix` would correct it. */
  readonly fixable: boolean;
}

/** What was found on one target. */
export interface Checked {
  readonly target: string;
  /** Where the names of its own files start, if that is below `target`, as in an sos report. */
  readonly root?: string;
  /** The files that were checked, the clean ones included. */
  readonly files: readonly string[];
  readonly findings: readonly Finding[];
}

/** Whether a finding makes the check fail. */
export function fails({ severity }: Pick<Finding, 'severity'>, strict = false): boolean {
  return severity === 'error' || (strict && severity === 'warning');
}

/** Whether none of them does. */
export function passes(findings: readonly Pick<Finding, 'severity'>[], strict = false): boolean {
  return !findings.some((finding) => fails(finding, strict));
}

/** Sorts by file, those in `files` first and the others as they come, and then by line. */
export function inFileOrder<T>(
  items: T[],
  placeOf: (item: T) => Origin,
  files: readonly string[] = [],
): T[] {
  const all = new Set([...files, ...items.map((item) => placeOf(item).file)]);
  const turns = new Map(Array.from(all, (file, turn) => [file, turn]));
  const turnOf = ({ file }: Origin): number => turns.get(file) ?? 0;
  const compare = (a: Origin, b: Origin): number =>
    turnOf(a) - turnOf(b) || (a.line ?? 0) - (b.line ?? 0);
  return items.sort((a, b) => compare(placeOf(a), placeOf(b)));
}
