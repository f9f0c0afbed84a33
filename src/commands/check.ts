import { statSync } from 'node:fs';
import type { Backend } from '../backends/backend.js';
import { CatalogBackend } from '../backends/catalog.js';
import { attempt, SysknobError, UsageError } from '../base/errors.js';
import { counted } from '../base/words.js';
import { checkAndFix } from '../check/check-and-fix.js';
import { type CheckOptions, inspect } from '../check/check.js';
import { openUserFile } from '../conf/opened.js';
import { passes } from '../findings/finding.js';
import { type Fixable, prepareFixes } from '../check/fix.js';
import { readLayer } from '../check/layer.js';
import { inspectorFor } from '../check/fleet-cache.js';
import { CHECK_RULES } from '../check/rules/index.js';
import type { Selection } from '../check/scope.js';
import { BaseCommand, type FlagsOf, type Report } from '../cli/command.js';
import {
  chooseFormat,
  chooseTargets,
  disabledRules,
  examineEach,
  findingsFlags,
  fleetFlags,
  printAs,
} from '../cli/findings-report.js';
import { chooseLoader, loaderFlag } from '../cli/flags.js';
import { printJson } from '../cli/json.js';
import { chooseKernel, type KernelChoice, kernelFlag, onKernel } from '../cli/kernel-flag.js';
import { Args, Flags } from '../cli/oclif.js';
import { warn } from '../cli/output.js';
import { printFindings } from '../cli/views/findings.js';
import { STANDARD_INPUT } from '../conf/user-file.js';
import { showsBoot } from '../sysctl/boot/order.js';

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
        "Check the boot as it would be after copying this directory into the target's /etc/sysctl.d.",
      helpValue: 'DIR',
    }),
    catalog: Flags.boolean({
      summary: 'Check against what is known of current kernels, with no target.',
      exclusive: ['snapshot', 'snapshots', 'live'],
    }),
    ...kernelFlag,
    ...loaderFlag,
    ...findingsFlags,
    fix: Flags.boolean({ summary: 'Make the unambiguous corrections in the files.' }),
    format: Flags.option({ options: ['text', 'json', 'github', 'sarif', 'junit'] as const })({
      summary: 'The form of the report (default: text).',
    }),
    ...fleetFlags,
  };
  static override examples = [
    { description: 'What will go wrong at the next boot:', command: 'sysknob check' },
    { description: 'Every setting in a repository:', command: 'sysknob check . --catalog' },
    {
      description: 'The next boot, after a kernel upgrade:',
      command: 'sysknob check --kernel 7.3',
    },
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
    const { strict, overlay } = flags;
    const format = chooseFormat(flags);
    const loader = await chooseLoader(flags);
    const disableRules = await disabledRules(flags, CHECK_RULES);
    const kernel = { release: await chooseKernel(flags), loader, booted: operands.length > 0 };
    const targets = flags.catalog
      ? new CatalogBackend()
      : await chooseTargets(flags, { images: true });

    let sources: Selection['files'];
    const { results, fixed, failures } = await checkAndFix(async () => {
      const selection = await openOperands([...new Set(operands)]);
      sources = selection.files;
      const layer = overlay === undefined ? undefined : readLayer(overlay);
      return checkTargets(targets, kernel, { ...selection, overlay: layer, loader, disableRules });
    }, flags.fix);

    failures.forEach(warn);
    const findings = results.flatMap((result) => result.findings);
    const ok = failures.length === 0 && passes(findings, strict);
    const json = (): object => ({
      ok,
      findings,
      ...(flags.fix && { fixed }),
      ...(operands.some(isDirectory) && {
        files: [...new Set(results.flatMap(({ files }) => files))],
      }),
    });
    return {
      ok,
      json,
      print(): void {
        if (format === 'text') return printFindings(results, CHECK_RULES, { fixed, sources });
        if (format === 'json') return printJson(json());
        printAs(format, { command: 'check', rules: CHECK_RULES, results, strict });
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
  ];
  const message = mistakes.find(([isMade]) => isMade)?.[1];
  if (message !== undefined) throw new UsageError(message);
}

const isDirectory = (name: string): boolean =>
  name !== STANDARD_INPUT && attempt(() => statSync(name).isDirectory()) === true;

async function openOperands(names: readonly string[]): Promise<Selection> {
  const directories = names.filter(isDirectory);
  const named = names.filter((name) => !directories.includes(name));
  const files = named.map(openUserFile);
  if (directories.length === 0) return { files };
  const { searchDirectories } = await import('../check/search.js');
  return { files, found: await searchDirectories(directories, named) };
}

async function checkTargets(
  targets: Backend | string[],
  kernel: KernelChoice,
  options: CheckOptions,
): Promise<Fixable[]> {
  const inspectNext = Array.isArray(targets)
    ? inspectorFor(options)
    : (backend: Backend) => inspect(backend, options);
  const isOfBoot = !options.files?.length && !options.found && !options.overlay;
  let bootless = 0;
  const checkOne = async (backend: Backend): Promise<Fixable> => {
    if (isOfBoot && !showsBoot(backend)) {
      const message = `${backend.name} has no etc, so it has no boot files to check; name a FILE`;
      if (!Array.isArray(targets)) throw new SysknobError(message);
      bootless += 1;
      warn(message);
    }
    return prepareFixes(backend, await inspectNext(await onKernel(backend, kernel)), options);
  };
  const results = await examineEach(targets, checkOne, { images: true });
  if (bootless === results.length)
    throw new SysknobError('no snapshot has boot files, so nothing was checked');
  return results;
}
