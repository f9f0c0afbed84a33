import { BaseCommand, type Report } from '../cli/command.js';
import { shellNamed } from '../cli/completion/scripts.js';
import { Args } from '../cli/oclif.js';
import { printLine } from '../cli/output.js';

export default class Candidates extends BaseCommand {
  static override hidden = true;
  static override summary = 'Answer the completion scripts.';
  static override usage = 'candidates -- SHELL TYPED [LINE] [BREAKS]';
  static override args = {
    shell: Args.string({ description: 'The shell that asks.', required: true }),
    typed: Args.string({ description: 'The command line up to the cursor.', required: true }),
    line: Args.string({ description: 'The whole command line.' }),
    breaks: Args.string({ description: "bash's COMP_WORDBREAKS." }),
  };
  static override flags = {};

  async run(): Promise<Report> {
    const { operands } = await this.parseCall(Candidates);
    const [name = '', typed = '', line = typed, breaks = ''] = operands;
    const shell = shellNamed(name);
    const { complete } = await import('../cli/completion/complete.js');
    const { formatReply } = await import('../cli/completion/reply.js');
    const offer = await complete(typed, line);
    return {
      ok: true,
      json: () => ({ ok: true, offer }),
      print: () => formatReply(offer, shell, typed, breaks).forEach((each) => printLine(each)),
    };
  }
}
