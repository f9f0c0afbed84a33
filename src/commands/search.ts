import { BaseCommand, type Report } from '../cli/command.js';
import { Args } from '../cli/oclif.js';
import { searchReport } from '../cli/views/search.js';

export default class Search extends BaseCommand {
  static override summary = 'Find keys by their meaning, or by an error message.';
  static override description =
    'It needs no target. Keys that cause the message come first. It exits 1 if nothing matches.';
  static override usage = 'search WORDS... [FLAGS]';
  static override args = {
    words: Args.string({
      description: "Some words, or a line from a program's or the kernel's log.",
      required: true,
      multiple: true,
    }),
  };
  static override flags = {};
  static override examples = [
    { description: 'Which limit is this?', command: 'sysknob search too many open files' },
    { description: 'By what a key does:', command: 'sysknob search swap' },
  ];

  async run(): Promise<Report> {
    const { operands } = await this.parseCall(Search);
    return searchReport(operands.join(' '));
  }
}
