import { UsageError } from '../base/errors.js';
import { printable } from '../base/printable.js';
import { counted } from '../base/words.js';
import { BaseCommand, type Report } from '../cli/command.js';
import { Args, Flags } from '../cli/oclif.js';
import { printLine, warn } from '../cli/output.js';
import { openTarget, targetFlags } from '../cli/target.js';
import { readUserSource } from '../conf/opened.js';
import type { Capture } from '../snapshot/capture.js';
import { captureMachine } from '../snapshot/machine.js';
import { checkDestination, saveSnapshot } from '../snapshot/save.js';

export default class Snapshot extends BaseCommand {
  static override summary = "Save a machine's settings as a directory of plain files.";
  static override description =
    'Captures /proc/sys and the sysctl configuration with its links. Secret keys are left out. Every command then works on the copy, with --snapshot DIR.\n\nBeware that command lines can hold secrets, and environments usually do: read a snapshot of processes before you share it.';
  static override usage = 'snapshot DIR [FLAGS]';
  static override args = {
    dir: Args.string({ description: 'Where to save it.', required: true }),
  };
  static override flags = {
    force: Flags.boolean({ summary: 'Replace an earlier snapshot in DIR.' }),
    'from-dump': Flags.string({
      summary: 'Build it from the output of sysctl -a; - is standard input.',
      helpValue: 'FILE',
      exclusive: ['processes', 'pid', 'all', 'environ'],
    }),
    processes: Flags.boolean({ summary: 'Capture every process too, for ps-status and oom-adj.' }),
    pid: Flags.string({
      summary: 'Capture this process too.',
      helpValue: 'PID',
      multiple: true,
      multipleNonGreedy: true,
    }),
    environ: Flags.boolean({ summary: "Include the processes' environments." }),
    all: Flags.boolean({
      summary: 'Capture the processes, and all that doctor, show and irq read.',
    }),
    ...targetFlags,
  };
  static override examples = [
    { description: 'This machine:', command: 'sysknob snapshot hosts/web1' },
    { description: 'Everything, for a post-mortem:', command: 'sysknob snapshot incident --all' },
    {
      description: 'A host with nothing installed on it:',
      command: 'ssh web1 sysctl -a | sysknob snapshot --from-dump - hosts/web1',
    },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(Snapshot);
    const [directory = ''] = operands;
    const pids = flags.pid?.flatMap((list) => list.split(','));
    if (flags.environ && !flags.processes && !flags.all && !pids) {
      throw new UsageError('--environ needs --processes, --pid or --all');
    }
    checkDestination(directory, flags);
    const dump = flags['from-dump'];
    const { manifest, keys, files, warnings } =
      dump === undefined
        ? await captureMachine(await openTarget(flags, { copies: true }), { ...flags, pids })
        : await importDump(dump);
    const total = saveSnapshot(directory, manifest, [keys, ...files], {
      force: flags.force,
      isPrivate: flags.environ,
    });
    warnings.forEach(warn);

    const summary = {
      directory,
      release: manifest.release ?? null,
      keys: keys.length,
      files: total - keys.length,
    };
    return {
      ok: true,
      json: () => ({ ok: true, ...summary, warnings }),
      print() {
        const saved = `${counted(summary.keys, 'key')} and ${counted(summary.files, 'other file')}`;
        printLine(
          printable(
            `saved ${saved} of Linux ${summary.release ?? '(release unknown)'} in ${directory}`,
          ),
        );
      },
    };
  }
}

async function importDump(file: string): Promise<Capture> {
  const { captureDump } = await import('../snapshot/from-dump.js');
  return captureDump(readUserSource(file));
}
