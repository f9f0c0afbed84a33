import { printable } from '../base/printable.js';
import { counted } from '../base/words.js';
import { BaseCommand, type Report } from '../cli/command.js';
import { Args, Flags } from '../cli/oclif.js';
import { printLine, warn } from '../cli/output.js';
import { openTarget, targetFlags } from '../cli/target.js';
import { readUserSource } from '../conf/sources.js';
import { type Capture, captureSettings } from '../snapshot/capture.js';
import { checkDestination, saveSnapshot } from '../snapshot/save.js';

export default class Snapshot extends BaseCommand {
  static override summary = "Save a machine's settings as a directory of plain files.";
  static override description =
    'Captures /proc/sys and the sysctl configuration with its links. Secret keys are left out. Every command then works on the copy, with --snapshot DIR.';
  static override usage = 'snapshot DIR [FLAGS]';
  static override args = {
    dir: Args.string({ description: 'Where to save it.', required: true }),
  };
  static override flags = {
    force: Flags.boolean({ summary: 'Replace an earlier snapshot in DIR.' }),
    'from-dump': Flags.string({
      summary: 'Build it from the output of sysctl -a; - is standard input.',
      helpValue: 'FILE',
    }),
    ...targetFlags,
  };
  static override examples = [
    { description: 'This machine:', command: 'sysknob snapshot hosts/web1' },
    {
      description: 'A host with nothing installed on it:',
      command: 'ssh web1 sysctl -a | sysknob snapshot --from-dump - hosts/web1',
    },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(Snapshot);
    const [directory = ''] = operands;
    checkDestination(directory, flags);
    const dump = flags['from-dump'];
    const capture =
      dump === undefined ? captureSettings(await openTarget(flags)) : await importDump(dump);
    const { manifest, keys, warnings } = capture;
    const total = saveSnapshot(directory, manifest, [...keys, ...capture.files], flags);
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
