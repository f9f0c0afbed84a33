import type { Backend } from '../backends/backend.js';
import { SysknobError, UsageError } from '../base/errors.js';
import { BaseCommand, type FlagsOf, type Report } from '../cli/command.js';
import { chooseLoader, loaderFlag, prefixFlag } from '../cli/flags.js';
import { listSnapshots, visitFleet } from '../cli/fleet.js';
import { chooseKernel, kernelFlag, onKernel } from '../cli/kernel-flag.js';
import { Args, Flags } from '../cli/oclif.js';
import { compilePattern, patternFlag } from '../cli/pattern.js';
import { openLive, openSnapshot, openTarget, targetFlags } from '../cli/target.js';
import { comparisonReport, fleetReport } from '../cli/views/diff.js';
import { readUserSource } from '../conf/opened.js';
import type { Loader } from '../conf/search-path.js';
import { STANDARD_INPUT } from '../conf/user-file.js';
import { diff } from '../diff/diff.js';
import { addHost, disagreements, noFleetValues } from '../diff/fleet.js';
import type { DiffOptions } from '../diff/meaning.js';
import { patch } from '../diff/patch.js';
import { bootSide, fileSide, machineSide, type Side } from '../diff/side.js';
import { isTree } from '../snapshot/open-file.js';
import { showsBoot } from '../sysctl/boot/order.js';

export default class Diff extends BaseCommand {
  static override summary = 'Compare machines, snapshots, dumps and configuration files.';
  static override description =
    'Values are compared by what the kernel makes of them. A configuration file speaks only of its own keys. The exit status is 1 if something differs.';
  static override usage = [
    'diff A [B] [FLAGS]',
    'diff --system [FLAGS]',
    'diff --kernel RELEASE [FLAGS]',
    'diff --snapshots DIR [FLAGS]',
  ];
  static override emptyJson = { differences: [] };
  static override args = {
    a: Args.string({
      description:
        'The word live, a snapshot, an archive, a configuration file, or the output of sysctl -a; - is standard input.',
    }),
    b: Args.string({ description: 'Another of these (default: the target).' }),
  };
  static override flags = {
    system: Flags.boolean({ summary: "Show the target's drift from its boot configuration." }),
    snapshots: Flags.string({
      summary: 'Show the keys on which the snapshots in this directory disagree.',
      helpValue: 'DIR',
      exclusive: ['system', 'snapshot', 'live', 'kernel', 'catalog'],
    }),
    catalog: Flags.boolean({
      summary: "Compare A with the defaults of Debian's kernel, and ask no target.",
      exclusive: ['system', 'snapshot', 'live'],
    }),
    ...kernelFlag,
    format: Flags.option({ options: ['text', 'conf'] as const })({
      summary: 'With conf, print a file that gives B the values of A (default: text).',
    }),
    volatile: Flags.boolean({ summary: 'Compare the keys that change by themselves too.' }),
    ...prefixFlag,
    ...patternFlag,
    ...loaderFlag,
    ...targetFlags,
  };
  static override examples = [
    { description: 'What would this file change?', command: 'sysknob diff tuning.conf' },
    { description: 'Has the kernel drifted from its files?', command: 'sysknob diff --system' },
    {
      description: 'Which defaults would an upgrade change?',
      command: 'sysknob diff --kernel 7.3',
    },
    {
      description: 'A file that gives web2 the network settings of web1:',
      command: 'sysknob diff web1 web2 --prefix net --format conf',
    },
    { description: 'The odd ones out in a fleet:', command: 'sysknob diff --snapshots hosts' },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(Diff);
    const options = {
      volatile: flags.volatile,
      prefixes: flags.prefix,
      pattern: await compilePattern(flags.pattern, false),
    };
    if (flags.snapshots !== undefined) {
      if (operands.length > 0) throw new UsageError('--snapshots takes no A or B');
      if (flags.format === 'conf')
        throw new UsageError('--format conf needs two sides, not a fleet');
      return compareFleet(flags.snapshots, options);
    }
    const [left, right] = await openSides(operands, flags);
    const compare = flags.format === 'conf' ? patch : diff;
    return comparisonReport(await compare(left, right, options), [left.name, right.name]);
  }
}

type DiffFlags = FlagsOf<typeof Diff.flags>;

async function openSides([a, b]: readonly string[], flags: DiffFlags): Promise<[Side, Side]> {
  const [release, loader] = [await chooseKernel(flags), await chooseLoader(flags)];
  if (flags.system) {
    if (a !== undefined)
      throw new UsageError('--system takes no A or B; name a snapshot with --snapshot');
    const target = await onKernel(await openTarget(flags), { release, loader, booted: false });
    if (!showsBoot(target))
      throw new SysknobError(`${target.name} has no configuration files to compare its keys with`);
    return [bootSide(target, loader), machineSide(target)];
  }
  if (a === undefined) {
    if (flags.catalog) throw new UsageError('--catalog has no machine of its own; name A');
    if (release === undefined) throw new UsageError('missing A, --system, --kernel or --snapshots');
    return upgradeSides(await openTarget(flags), release, loader);
  }
  if (b !== undefined && (flags.catalog || release !== undefined))
    throw new UsageError(`--${flags.catalog ? 'catalog' : 'kernel'} stands for B; name only A`);
  if (b !== undefined && (flags.enter ?? flags.netns) !== undefined)
    throw new UsageError('--enter or --netns stands for B; name only A');
  if (a === STANDARD_INPUT && a === b) throw new UsageError('only one side can be standard input');

  const left = await openSide(a, flags);
  if (b !== undefined) return [left, await openSide(b, flags)];
  if (flags.catalog) {
    const { CatalogBackend } = await import('../backends/catalog.js');
    return [left, machineSide(new CatalogBackend(release))];
  }
  if (release !== undefined && left.kind !== 'config')
    return upgradeSides(left.backend, release, loader);
  const target = await onKernel(await openTarget(flags), { release, loader, booted: true });
  return [left, machineSide(target)];
}

async function upgradeSides(
  target: Backend,
  release: string,
  loader: Loader | undefined,
): Promise<[Side, Side]> {
  const { defaultSides } = await import('../diff/defaults.js');
  return defaultSides(target, await onKernel(target, { release, loader, booted: false }), loader);
}

async function openSide(name: string, flags: DiffFlags): Promise<Side> {
  if (name === '') throw new UsageError('a side is empty; name live, a snapshot or a file');
  if (name === 'live') return machineSide(await openLive());
  return name !== STANDARD_INPUT && isTree(name)
    ? machineSide(await openSnapshot(name, 'a side'))
    : fileSide(readUserSource(name), await chooseLoader(flags));
}

async function compareFleet(directory: string, options: DiffOptions): Promise<Report> {
  const values = noFleetValues();
  const errors: string[] = [];
  const visits = visitFleet(listSnapshots(directory), (host) => addHost(values, host, options));
  for await (const visit of visits) if ('error' in visit) errors.push(visit.error);
  return fleetReport({ hosts: values.hosts, differences: disagreements(values), errors });
}
