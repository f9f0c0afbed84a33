/** Some lines, and the machine that they leave: all that is needed to tell what they achieve. */
import { groupBy } from '../base/group-by.js';
import { oncePer } from '../base/memoized.js';
import { excerpt } from '../base/printable.js';
import type { Origin } from '../conf/config.js';
import type { Severity } from '../findings/finding.js';
import type { KernelView } from '../kernel/prediction.js';
import type { Write } from '../sysctl/plan.js';
import { fieldsOf } from '../sysctl/value.js';

/** A write that the kernel took, or will take once its interface is there. */
export interface Setting {
  readonly write: Write;
  /** What the key then reads. */
  readonly value: string;
}

export interface EndState {
  /** The machine afterwards. What it cannot show is unknown. */
  readonly view: KernelView;
  /** By key, those that still stand at the end. */
  readonly settings: ReadonlyMap<string, Setting>;
  /** It shows a whole machine, as neither the catalog nor a part of a script does. */
  readonly isMachine: boolean;
  /** A key's measured default. `set` and `load` have the machine itself, and load no measurements. */
  readonly stockOf?: (key: string) => string | undefined;
  /** Whether the user wrote the line, and not a vendor. */
  readonly isUsers: (at: Origin) => boolean;
  readonly isReadOnly: (key: string) => boolean;
  /** Whether a glob would work where the line stands. */
  readonly takesGlobs: (at: Origin) => boolean;
  /** How a message about the line `here` names another. */
  readonly mention: (other: Origin, here: Origin) => string;
}

/** What is wrong with what a line achieves. */
export interface Shortfall {
  readonly at: Write;
  readonly message: string;
  readonly severity: Severity;
  /** The lines that would work in its place. */
  readonly correction?: string;
}

type Line = readonly [Setting, ...Setting[]];

/** The settings that the user wrote, a list for each line: a glob makes many. */
export const usersLines = oncePer(groupByLine);

function groupByLine({ settings, isUsers }: EndState): readonly Line[] {
  const lines = groupBy(
    settings.values(),
    ({ write: { file, line, glob, key } }) => `${line ?? ''}:${glob ?? key}:${file ?? ''}`,
  );
  return [...lines.values()].filter(([{ write }]) => isUsers(write));
}

/** `vm.overcommit_memory is 0 (line 3)`. */
export function keyInWords(state: EndState, key: string, value: string, here: Origin): string {
  const setter = state.settings.get(key)?.write;
  const shown = value === '' ? 'empty' : excerpt(fieldsOf(value).join(' '));
  if (!setter) return `${key} is ${shown}${state.isMachine ? '' : ' by default'}`;
  return `${key} is ${shown}${setter.file === null ? '' : ` (${state.mention(setter, here)})`}`;
}

/** A setting's line, in the usual layout. */
export const lineOf = ({ write, value }: Setting): string =>
  `${write.optional ? '-' : ''}${write.glob ?? write.key} = ${fieldsOf(value).join(' ')}`;
