import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { RuleDescription } from '../description.js';
import type { Checked } from '../finding.js';

export interface FindingsReport {
  /** The command that made it. */
  readonly command: string;
  /** All that the command can report. */
  readonly rules: readonly RuleDescription[];
  readonly results: readonly Checked[];
  /** Warnings fail the check too. */
  readonly strict: boolean;
  /** Of sysknob. */
  readonly version: string;
  /** What the command measures beside its findings. */
  readonly metrics?: readonly Metric[];
}

/** A gauge, named without the `sysknob_COMMAND_` that all of a command's share. */
export interface Metric {
  readonly name: string;
  readonly help: string;
  readonly samples: readonly {
    readonly labels: Readonly<Record<string, string>>;
    readonly value: number;
  }[];
}

/** A report for another program, line by line. */
export type Format = (report: FindingsReport) => Iterable<string>;

/** A path as a code host knows it: from the working directory, with slashes. Undefined outside it. */
export function repositoryPath(file: string): string | undefined {
  const path = relative('.', resolve(file));
  const names = path.split(sep);
  return names[0] === '..' || isAbsolute(path) ? undefined : names.join('/');
}
