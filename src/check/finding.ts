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
  /** The files that were checked, the clean ones included. */
  readonly files: readonly string[];
  readonly findings: readonly Finding[];
}

/** Whether a finding makes the check fail. */
export function fails({ severity }: Pick<Finding, 'severity'>, strict = false): boolean {
  return severity === 'error' || (strict && severity === 'warning');
}
