import { didYouMean } from '../base/nearest.js';
import { printable } from '../base/printable.js';
import { parseKeys } from '../cli/assignments.js';
import { BaseCommand, type Report } from '../cli/command.js';
import { chooseDestination, chooseLoader, fileFlag, loaderFlag, quietFlag } from '../cli/flags.js';
import { Args, Flags } from '../cli/oclif.js';
import { printLine, warn } from '../cli/output.js';
import { openTarget, targetFlags } from '../cli/target.js';
import { writeJson } from '../cli/views/outcome.js';
import { locate } from '../conf/config.js';
import { unpersistKeys } from '../sysctl/persist.js';
import { hideSecret, valueInMessage } from '../sysctl/shown.js';

export default class Unset extends BaseCommand {
  static override summary = 'Stop setting keys at boot.';
  static override description =
    'Removes the lines that set --persist wrote, and nothing else. The running values stay until the next boot. If another file still sets a key, its line is named.';
  static override usage = 'unset KEY... [FLAGS]';
  static override emptyJson = { results: [] };
  static override args = {
    key: Args.string({
      description: 'A key, or a glob that you persisted.',
      required: true,
      multiple: true,
    }),
  };
  static override flags = {
    ...fileFlag,
    ...loaderFlag,
    'dry-run': Flags.boolean({ summary: 'Show what would be removed, and change nothing.' }),
    ...quietFlag,
    ...targetFlags,
  };
  static override examples = [
    { description: 'Undo set --persist:', command: 'sysknob unset vm.swappiness' },
    {
      description: 'In another file:',
      command: 'sysknob unset net.ipv4.ip_forward --file /etc/sysctl.conf',
    },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(Unset);
    const keys = parseKeys(operands);
    const backend = await openTarget(flags, { writes: true });
    const destination = await chooseDestination(backend, flags);
    const removals = await unpersistKeys(backend, destination, keys, await chooseLoader(flags));
    return {
      ok: true,
      json: () => ({
        ok: true,
        results: removals.map(({ stillSetBy, ...removal }) => ({
          ...removal,
          status: removal.line === null ? 'unchanged' : 'changed',
          stillSetBy: writeJson(stillSetBy),
        })),
      }),
      print() {
        const verb = flags['dry-run'] ? 'would remove' : 'removed';
        for (const removal of removals) {
          const { key, value, stillSetBy } = removal;
          if (value === null)
            warn(`${locate(removal)}no line sets ${key}${didYouMean(removal.suggestions)}`);
          else if (!flags.quiet)
            printLine(
              printable(`${locate(removal)}${verb} ${key} = ${hideSecret(key, value) ?? ''}`, '\t'),
            );
          if (stillSetBy)
            warn(
              `${locate(stillSetBy)}this line still sets ${key} to ${valueInMessage(key, stillSetBy.value)} at boot`,
            );
        }
      },
    };
  }
}
