import { parseKeys } from '../cli/assignments.js';
import { BaseCommand, type Report } from '../cli/command.js';
import {
  chooseDestination,
  chooseLoader,
  dryRunFlag,
  fileFlag,
  loaderFlag,
  quietFlag,
} from '../cli/flags.js';
import { Args } from '../cli/oclif.js';
import { warn } from '../cli/output.js';
import { openTarget, targetFlags } from '../cli/target.js';
import { outcomeReport } from '../cli/views/outcome.js';
import { locate } from '../conf/config.js';
import { resetKeys } from '../sysctl/reset.js';

export default class Reset extends BaseCommand {
  static override summary = 'Take keys back to the value that the boot gives without your line.';
  static override description =
    "Removes the lines that set --persist wrote. Then sets each key to the value from another boot file, or else to Debian's default for this kernel series. If that default depends on the machine, it only removes the line, and exits 1.";
  static override usage = 'reset KEY... [FLAGS]';
  static override emptyJson = { results: [] };
  static override args = {
    key: Args.string({ description: 'A key or a glob.', required: true, multiple: true }),
  };
  static override flags = {
    ...fileFlag,
    ...loaderFlag,
    ...dryRunFlag,
    ...quietFlag,
    ...targetFlags,
  };
  static override examples = [
    { description: 'Undo set --persist, now and at boot:', command: 'sysknob reset vm.swappiness' },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(Reset);
    const keys = parseKeys(operands);
    const backend = await openTarget({ ...flags, persist: true }, { writes: true });
    const destination = await chooseDestination(backend, flags);
    const outcome = await resetKeys(backend, destination, keys, await chooseLoader(flags));
    const report = outcomeReport(outcome, { ...flags, verbose: true });
    const removed = outcome.removed.map(({ key, value, file, line }) => ({
      key,
      value,
      file,
      line,
    }));
    return {
      ok: report.ok,
      json: () => ({ ...(report.json() as object), removed }),
      print() {
        report.print();
        const verb = flags['dry-run'] ? 'would remove' : 'removed';
        for (const each of flags.quiet ? [] : removed)
          warn(`${locate(each)}${verb} the line for ${each.key}`);
      },
    };
  }
}
