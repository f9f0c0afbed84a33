import { UsageError } from '../base/errors.js';
import { BaseCommand, type Report } from '../cli/command.js';
import { fileFlag, loaderFlag } from '../cli/flags.js';
import { Args } from '../cli/oclif.js';
import { isTerminal } from '../cli/output.js';
import { openTarget, targetFlags } from '../cli/target.js';

export default class Browse extends BaseCommand {
  static override summary = 'Browse, search and edit the keys on a full screen.';
  static override description =
    "Press ? for the keys to press, and q to leave. Editing shows the kernel's answer as you type. Nothing is written until you have reviewed the changes and applied them.";
  static override usage = 'browse [KEY|WORDS...] [FLAGS]';
  static override args = {
    key: Args.string({
      description: 'A key or a section to start at, or words to search for.',
      multiple: true,
    }),
  };
  static override flags = { ...fileFlag, ...loaderFlag, ...targetFlags };
  static override examples = [
    { description: 'Start in one section:', command: 'sysknob browse net.ipv4' },
    {
      description: "Look around another host's dump:",
      command: 'sysknob browse --snapshot web1.txt',
    },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(Browse);
    if (flags.json) throw new UsageError('browse has no JSON; use sysknob list --json');
    if (!isTerminal('stdin') || !isTerminal() || process.env.TERM === 'dumb')
      throw new UsageError('browse needs a terminal; for a pipe or a file, use sysknob list');
    const backend = await openTarget(flags, { images: true });
    const { browse } = await import('../cli/browser/browse.js');
    return browse(backend, flags, operands.join(' '));
  }
}
