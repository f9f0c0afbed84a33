import { UsageError } from '../base/errors.js';
import { parseAssignments } from '../cli/assignments.js';
import { reviewFor } from '../cli/cautions.js';
import { BaseCommand, type Report } from '../cli/command.js';
import {
  chooseDestination,
  chooseLoader,
  fileFlag,
  loaderFlag,
  safeguardsOf,
  writeFlags,
} from '../cli/flags.js';
import { Args, Flags } from '../cli/oclif.js';
import { openTarget, targetFlags } from '../cli/target.js';
import { outcomeReport } from '../cli/views/outcome.js';
import { echoFlags } from '../cli/views/values.js';
import { setValues } from '../sysctl/set.js';

export default class SetKeys extends BaseCommand {
  static override summary = 'Set keys, and keep them across reboots if asked.';
  static override description =
    'Each value is read back, and you are told if the kernel stored something else. It warns of a value that has no effect or does harm. On a terminal, it asks before one that would take the machine down. A value that the kernel refuses is never persisted. If another file would win at boot, its line is named and the exit status is 1.';
  static override usage = 'set KEY=VALUE... [FLAGS]';
  static override emptyJson = { results: [] };
  static override args = {
    'key=value': Args.string({
      description: 'A key or a glob, and its value.',
      required: true,
      multiple: true,
    }),
  };
  static override flags = {
    persist: Flags.boolean({ summary: 'Also keep the values in a file that is read at boot.' }),
    'persist-only': Flags.boolean({
      summary: 'Check and keep the values, and leave the kernel as it is.',
      exclusive: ['undo-file'],
    }),
    ...fileFlag,
    ...loaderFlag,
    ignore: Flags.boolean({ char: 'e', summary: 'Skip unknown keys.' }),
    ...writeFlags,
    ...echoFlags,
    ...targetFlags,
  };
  static override examples = [
    { description: 'Now and after every boot:', command: 'sysknob set --persist vm.swappiness=10' },
    {
      description: 'Ask first, and change nothing:',
      command: 'sysknob set --dry-run net.ipv4.ip_default_ttl=on',
    },
    {
      description: 'Both or neither:',
      command:
        "sysknob set --atomic net.core.rmem_max=16777216 net.ipv4.tcp_rmem='4096 131072 16777216'",
    },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(SetKeys);
    const persists = flags.persist || flags['persist-only'];
    if (flags.file !== undefined && !persists)
      throw new UsageError('--file needs --persist or --persist-only');
    const wanted = parseAssignments(operands, this.asProcps);
    const backend = await openTarget(flags, { writes: true });
    const outcome = await setValues(backend, wanted, {
      ...safeguardsOf(flags),
      review: reviewFor({ ...flags, procps: this.asProcps }),
      brief: !flags.json && !flags.verbose,
      ignoreUnknown: flags.ignore,
      globs: !this.asProcps,
      persist: persists
        ? {
            destination: await chooseDestination(backend, flags),
            loader: await chooseLoader(flags),
            only: flags['persist-only'],
          }
        : undefined,
    });
    return outcomeReport(outcome, { ...flags, procps: this.asProcps });
  }
}
