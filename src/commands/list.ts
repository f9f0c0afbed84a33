import { BaseCommand, type Report } from '../cli/command.js';
import { Args, Flags } from '../cli/oclif.js';
import { compilePattern, patternFlag } from '../cli/pattern.js';
import { loadSettings } from '../cli/settings/settings.js';
import { openTarget, targetFlags } from '../cli/target.js';
import { answersReport } from '../cli/views/answers.js';
import { layoutFlags } from '../cli/views/values.js';
import { query, writableFilter } from '../sysctl/query.js';

export default class List extends BaseCommand {
  static override summary = 'Print every key and its value, as sysctl -a does.';
  static override usage = 'list [PREFIX...] [FLAGS]';
  static override args = {
    prefix: Args.string({
      description: 'Only this section, or the keys that start with this text.',
      multiple: true,
    }),
  };
  static override flags = {
    ...patternFlag,
    writable: Flags.boolean({ summary: 'Leave out read-only keys.' }),
    changed: Flags.boolean({ summary: "Only keys that differ from Debian's default." }),
    persisted: Flags.boolean({ summary: 'Only keys that some line sets at boot.' }),
    deprecated: Flags.boolean({ summary: 'Include deprecated keys.' }),
    tree: Flags.boolean({
      summary: 'Draw the sections as a tree.',
      exclusive: ['values', 'binary'],
    }),
    ...layoutFlags,
    ...targetFlags,
  };
  static override examples = [
    {
      description: 'What can be tuned in one section:',
      command: 'sysknob list vm --writable --tree',
    },
    { description: 'What has been tuned here:', command: 'sysknob list --changed' },
    { description: 'Search by name:', command: "sysknob list --pattern 'tcp_(r|w)mem$'" },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(List);
    const pattern = await compilePattern(flags.pattern, this.asProcps);
    const backend = await openTarget(flags);
    const tests = pattern ? [(key: string) => pattern.test(key)] : [];
    if (flags.writable) tests.push(await writableFilter(backend));
    if (flags.changed || flags.persisted) {
      const { changedFilter, persistedFilter } = await import('../sysctl/filters.js');
      if (flags.persisted) tests.push(persistedFilter(backend, (await loadSettings(flags)).loader));
      if (flags.changed) tests.push(changedFilter(backend));
    }
    const answers = await query(backend, operands.length > 0 ? operands : [''], {
      filter: (key) => tests.every((test) => test(key)),
      deprecated: flags.deprecated,
      prefixes: true,
      namesOnly: flags.names && !flags.json,
    });
    return answersReport(answers, flags);
  }
}
