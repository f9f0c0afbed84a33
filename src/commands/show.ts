import { BaseCommand, type Report } from '../cli/command.js';
import { Args, Flags } from '../cli/oclif.js';
import { forTerminal, print, warn } from '../cli/output.js';
import { openTarget, targetFlags } from '../cli/target.js';
import { printDecoded } from '../cli/views/show.js';
import { show } from '../show/show.js';

export default class Show extends BaseCommand {
  static override summary = 'Decode a file of /proc: sockets, routes, devices, memory and more.';
  static override description =
    'A topic is a path under /proc. Without one, the topics are listed, and those that the target has are marked. A file that has no fixed format is shown as text. A malformed line is reported with its number, and makes the exit status 1.';
  static override usage = 'show [TOPIC] [FLAGS]';
  static override args = {
    topic: Args.string({ description: 'A path under /proc, such as net/tcp or bus/pci.' }),
  };
  static override flags = {
    raw: Flags.boolean({ summary: 'Print the file as it is.', exclusive: ['processes'] }),
    processes: Flags.boolean({ char: 'p', summary: 'Name the processes that hold each socket.' }),
    ...targetFlags,
  };
  static override examples = [
    { description: 'List the topics:', command: 'sysknob show' },
    { description: 'See who holds each TCP socket:', command: 'sysknob show net/tcp --processes' },
    { description: 'Give the routes to a script:', command: 'sysknob show net/route --json' },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(Show);
    const shown = await show(await openTarget(flags), operands[0], flags);
    if (shown.kind === 'text') {
      const { topic, text } = shown;
      return { ok: true, json: () => ({ topic, text }), print: () => print(forTerminal(text)) };
    }
    for (const { line, message } of shown.problems) warn(`${shown.topic}:${line}: ${message}`);
    return {
      ok: shown.problems.length === 0,
      json: () => shown.document,
      print: () => printDecoded(shown),
    };
  }
}
