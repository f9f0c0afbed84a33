import { statSync } from 'node:fs';
import type { Backend } from '../backends/backend.js';
import { attempt, UsageError } from '../base/errors.js';
import { counted } from '../base/words.js';
import { CatalogBackend } from '../check/catalog-backend.js';
import { type CheckOptions, enabledRules, inspect } from '../check/check.js';
import { fails } from '../findings/finding.js';
import { type Fixable, prepareFixes } from '../check/fix.js';
import { FORMATS } from '../findings/formats/index.js';
import { readLayer } from '../check/layer.js';
import { inspectorFor } from '../check/fleet-cache.js';
import { CHECK_RULES } from '../check/rules/index.js';
import type { Selection } from '../check/scope.js';
import { brokenSnapshot, survey } from '../check/survey.js';
import { BaseCommand, type FlagsOf, type Report } from '../cli/command.js';
import { chooseLoader, loaderFlag } from '../cli/flags.js';
import { listSnapshots, visitFleet } from '../cli/fleet.js';
import { printJson } from '../cli/json.js';
import { chooseKernel, type KernelChoice, kernelFlag, onKernel } from '../cli/kernel-flag.js';
import { Args, Flags } from '../cli/oclif.js';
import { printLine, warn } from '../cli/output.js';
import { loadSettings } from '../cli/settings/settings.js';
import { openTarget, targetFlags } from '../cli/target.js';
import { VERSION } from '../cli/version.js';
import { printFindings } from '../cli/views/findings.js';
import { openUserFile } from '../conf/sources.js';
import { STANDARD_INPUT } from '../conf/user-file.js';

export default class Check extends BaseCommand {
  static override summary = 'Tell whether a configuration would apply as its author meant.';
  static override description =
    'It rehearses the files on a model of the kernel, so it writes nothing and needs no root. It exits 1 on an error. A comment "# sysknob-ignore RULE" switches a rule off for the line below it.';
  static override usage = 'check [FILE|DIR...] [FLAGS]';
  static override emptyJson = { findings: [] };
  static override args = {
    file: Args.string({
      description:
        'A sysctl.conf, TuneD profile, script, playbook, manifest or template, or a directory to search for them; - is standard input (default: --system).',
      multiple: true,
    }),
  };
  static override flags = {
    system: Flags.boolean({ summary: 'Check every file that the target reads at boot.' }),
    overlay: Flags.string({
      summary:
        "Check the boot as it would be with this directory laid over the target's etc/sysctl.d.",
      helpValue: 'DIR',
    }),
    catalog: Flags.boolean({
      summary: 'Check against what is known of current kernels, with no target.',
      exclusive: ['snapshot', 'snapshots', 'live'],
    }),
    snapshots: Flags.string({
      summary: 'Check against every snapshot in this directory.',
      helpValue: 'DIR',
      exclusive: ['live'],
    }),
    ...kernelFlag,
    ...loaderFlag,
    strict: Flags.boolean({ summary: 'Exit 1 on warnings too.' }),
    disable: Flags.string({
      summary: 'Switch this rule off.',
      helpValue: 'RULE',
      multiple: true,
      multipleNonGreedy: true,
    }),
    fix: Flags.boolean({ summary: 'Make the unambiguous corrections in the files.' }),
    format: Flags.option({ options: ['text', 'json', 'github', 'sarif', 'junit'] as const })({
      summary: 'The form of the report (default: text).',
    }),
    ...targetFlags,
    snapshot: Flags.string({
      summary: 'Check against this snapshot directory, not the running kernel. It may repeat.',
      helpValue: 'DIR',
      helpGroup: 'GLOBAL',
      exclusive: ['live'],
      multiple: true,
      multipleNonGreedy: true,
    }),
  };
  static override examples = [
    { description: 'What will go wrong at the next boot:', command: 'sysknob check' },
    { description: 'Every setting in a repository:', command: 'sysknob check . --catalog' },
    { description: 'The same boot, after an upgrade:', command: 'sysknob check --kernel 7.3' },
    {
      description: 'A pull request, against every host:',
      command: 'sysknob check --overlay sysctl.d --snapshots hosts --format github',
    },
    {
      description: 'Repair a file, on any operating system:',
      command: 'sysknob check tuning.conf --catalog --fix',
    },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(Check);
    rejectWrongCall(flags, operands);
    const { format = 'text', strict, overlay } = flags;
    const loader = await chooseLoader(flags);
    const disableRules = [
      ...((await loadSettings(flags)).disableRules ?? []),
      ...(flags.disable?.flatMap((ids) => ids.split(',')) ?? []),
    ];
    // In a fleet, a wrong id would be blamed on every snapshot.
    enabledRules(disableRules);
    const kernel = { release: await chooseKernel(flags), loader, booted: operands.length > 0 };
    const targets = await chooseTargets(flags);

    const { results, fixed, failures } = await survey(async () => {
      const selection = await openOperands([...new Set(operands)]);
      const layer = overlay === undefined ? undefined : readLayer(overlay);
      return checkTargets(targets, kernel, { ...selection, overlay: layer, loader, disableRules });
    }, flags.fix);

    failures.forEach(warn);
    const findings = results.flatMap((result) => result.findings);
    const ok = failures.length === 0 && !findings.some((finding) => fails(finding, strict));
    const json = (): object => ({ ok, findings, ...(flags.fix && { fixed }) });
    return {
      ok,
      json,
      print(): void {
        if (format === 'text') return printFindings(results, CHECK_RULES, fixed);
        if (format === 'json') return printJson(json());
        const report = { command: 'check', rules: CHECK_RULES, results, strict, version: VERSION };
        for (const line of FORMATS[format](report)) printLine(line);
        if (fixed.length > 0) warn(`made ${counted(fixed.length, 'correction')}`);
      },
    };
  }
}

type CheckFlags = FlagsOf<typeof Check.flags>;

function rejectWrongCall(flags: CheckFlags, operands: readonly string[]): void {
  const [hasFiles, hasOverlay] = [operands.length > 0, flags.overlay !== undefined];
  const mistakes: [boolean, string][] = [
    [hasFiles && flags.system, '--system takes no FILE'],
    [hasFiles && hasOverlay, '--overlay takes no FILE'],
    [
      flags.catalog && !hasFiles && !hasOverlay,
      '--catalog has no files of its own; name a FILE, a DIR or --overlay DIR',
    ],
    [flags.fix && operands.includes(STANDARD_INPUT), '--fix cannot edit standard input'],
    [
      flags.json && (flags.format ?? 'json') !== 'json',
      '--json and --format ask for different reports',
    ],
    [flags.snapshot?.includes('') === true, '--snapshot is empty; name a snapshot directory'],
  ];
  const message = mistakes.find(([isMade]) => isMade)?.[1];
  if (message !== undefined) throw new UsageError(message);
}

async function openOperands(names: readonly string[]): Promise<Selection> {
  const isDirectory = (name: string): boolean =>
    name !== STANDARD_INPUT && attempt(() => statSync(name).isDirectory()) === true;
  const directories = names.filter(isDirectory);
  const named = names.filter((name) => !directories.includes(name));
  const files = named.map(openUserFile);
  if (directories.length === 0) return { files };
  const { searchDirectories } = await import('../check/search.js');
  return { files, found: await searchDirectories(directories, named) };
}

/** One target, or the directories of a fleet. */
async function chooseTargets(flags: CheckFlags): Promise<Backend | string[]> {
  if (flags.catalog) return new CatalogBackend();
  const { snapshot: named = [], snapshots } = flags;
  if (snapshots === undefined && named.length < 2)
    return openTarget({ ...flags, snapshot: named[0] });
  return [...new Set([...named, ...(snapshots === undefined ? [] : listSnapshots(snapshots))])];
}

async function checkTargets(
  targets: Backend | string[],
  kernel: KernelChoice,
  options: CheckOptions,
): Promise<Fixable[]> {
  const inspectNext = Array.isArray(targets)
    ? inspectorFor(options)
    : (backend: Backend) => inspect(backend, options);
  const checkOne = async (backend: Backend): Promise<Fixable> =>
    prepareFixes(backend, await inspectNext(await onKernel(backend, kernel)), options);
  if (!Array.isArray(targets)) return [await checkOne(targets)];
  const results: Fixable[] = [];
  for await (const visit of visitFleet(targets, checkOne)) {
    results.push('result' in visit ? visit.result : brokenSnapshot(visit.name, visit.error));
  }
  return results;
}
