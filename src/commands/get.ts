import { SysknobError } from '../base/errors.js';
import { BaseCommand, type Report } from '../cli/command.js';
import { Args, Flags } from '../cli/oclif.js';
import { compilePattern, patternFlag } from '../cli/pattern.js';
import { openTarget, targetFlags } from '../cli/target.js';
import { answersReport } from '../cli/views/answers.js';
import { layoutFlags } from '../cli/views/values.js';
import { query } from '../sysctl/query.js';

export default class Get extends BaseCommand {
  static override summary = 'Print the value of keys.';
  static override usage = 'get KEY... [FLAGS]';
  static override args = {
    key: Args.string({
      description: 'A key, a section or a glob, with . or / as its separator.',
      required: true,
      multiple: true,
    }),
  };
  static override flags = {
    ...layoutFlags,
    ignore: Flags.boolean({ char: 'e', summary: 'Skip unknown keys.' }),
    deprecated: Flags.boolean({ summary: 'Include deprecated keys in sections and globs.' }),
    ...patternFlag,
    ...targetFlags,
  };
  static override examples = [
    { description: 'One value, for a script:', command: 'sysknob get -n vm.swappiness' },
    {
      description: 'A key of every interface:',
      command: "sysknob get 'net.ipv4.conf.*.rp_filter'",
    },
    {
      description: 'A section of a snapshot:',
      command: 'sysknob get net/core --snapshot web1 --json',
    },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(Get);
    // The empty name is the whole tree, but here it is an unset variable.
    if (operands.includes('')) throw new SysknobError('a KEY is empty; to see every key, use list');
    const pattern = await compilePattern(flags.pattern, this.asProcps);
    const answers = await query(await openTarget(flags), operands, {
      filter: pattern && ((key) => pattern.test(key)),
      deprecated: flags.deprecated,
      globs: !this.asProcps,
      namesOnly: flags.names && !flags.json,
    });
    return answersReport(answers, { ...flags, procps: this.asProcps });
  }
}
