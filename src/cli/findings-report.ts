/** What the commands that report findings share: their flags, their targets and their formats. */
import type { Backend } from '../backends/backend.js';
import { UsageError } from '../base/errors.js';
import { BROKEN_SNAPSHOT, brokenSnapshot } from '../findings/broken-snapshot.js';
import { requireRules, type RuleDescription } from '../findings/description.js';
import type { Checked } from '../findings/finding.js';
import type { FindingsReport } from '../findings/formats/format.js';
import { FORMATS } from '../findings/formats/index.js';
import { listSnapshots, visitFleet } from './fleet.js';
import { Flags } from './oclif.js';
import { printLine } from './output.js';
import { loadSettings } from './settings/settings.js';
import { openTarget, type TargetChoice, targetFlags, type TargetUse } from './target.js';
import { VERSION } from './version.js';

export const findingsFlags = {
  strict: Flags.boolean({ summary: 'Exit 1 on warnings too.' }),
  disable: Flags.string({
    summary: 'Switch this rule off.',
    helpValue: 'RULE',
    multiple: true,
    multipleNonGreedy: true,
  }),
};

/** The formats of a command that judges a machine, and can print a file that mends it. */
export const MACHINE_FORMATS = [
  'text',
  'json',
  'conf',
  'prometheus',
  'github',
  'sarif',
  'junit',
] as const;

/** As `targetFlags`, for a command that can take many targets. */
export const fleetFlags = {
  snapshots: Flags.string({
    summary: 'Work on every snapshot, dump and archive in this directory.',
    helpValue: 'DIR',
    exclusive: ['live'],
  }),
  ...targetFlags,
  snapshot: Flags.string({
    summary: 'Work on this snapshot, dump, archive or image; name several for a fleet.',
    helpValue: 'PATH',
    helpGroup: 'GLOBAL',
    exclusive: ['live'],
    multiple: true,
    multipleNonGreedy: true,
  }),
};

export interface FleetChoice extends Omit<TargetChoice, 'snapshot'> {
  readonly snapshot?: readonly string[];
  readonly snapshots?: string;
}

/** One target, or the paths of a fleet's members. */
export async function chooseTargets(
  choice: FleetChoice,
  use?: TargetUse,
): Promise<Backend | string[]> {
  const { snapshot: named = [], snapshots } = choice;
  if (named.includes('')) throw new UsageError('--snapshot is empty; name a snapshot directory');
  if (snapshots === undefined && named.length < 2)
    return openTarget({ ...choice, snapshot: named[0] }, use);
  return [...new Set([...named, ...(snapshots === undefined ? [] : listSnapshots(snapshots))])];
}

/** In a fleet, a member that cannot be opened is a finding, and the rest go on. */
export async function examineEach<Result extends Checked>(
  targets: Backend | string[],
  examine: (backend: Backend) => Result | Promise<Result>,
  use?: TargetUse,
): Promise<(Result | Checked)[]> {
  if (!Array.isArray(targets)) return [await examine(targets)];
  const results: (Result | Checked)[] = [];
  const withRoot = async (backend: Backend): Promise<Result> => ({
    ...(await examine(backend)),
    root: backend.root,
  });
  for await (const visit of visitFleet(targets, withRoot, use))
    results.push('result' in visit ? visit.result : brokenSnapshot(visit.name, visit.error));
  return results;
}

/** Those of a command's rules that are switched off. The settings may name another command's too. */
export async function disabledRules(
  choice: { readonly disable?: readonly string[]; readonly config?: string },
  own: readonly RuleDescription[],
): Promise<string[]> {
  const ids = [
    ...((await loadSettings(choice)).disableRules ?? []),
    ...(choice.disable?.flatMap((list) => list.split(',')) ?? []),
  ];
  if (ids.includes(BROKEN_SNAPSHOT.id))
    throw new UsageError(`${BROKEN_SNAPSHOT.id} cannot be switched off`);
  const isOwn = (id: string): boolean => own.some((rule) => rule.id === id);
  if (ids.every(isOwn)) return ids;
  const { ALL_RULES } = await import('../explain/rules.js');
  requireRules(ids, ALL_RULES);
  return ids.filter(isOwn);
}

/** The report that was asked for, by `--format` or by `--json`. */
export function chooseFormat<Name extends string>(flags: {
  format?: Name;
  json: boolean;
}): Name | 'text' {
  if (flags.json && (flags.format ?? 'json') !== 'json')
    throw new UsageError('--json and --format ask for different reports');
  return flags.format ?? 'text';
}

export function printAs(
  format: keyof typeof FORMATS,
  report: Omit<FindingsReport, 'version'>,
): void {
  const rules = [...new Set([...report.rules, BROKEN_SNAPSHOT])];
  for (const line of FORMATS[format]({ ...report, rules, version: VERSION })) printLine(line);
}
