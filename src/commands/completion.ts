import { BaseCommand, type Report } from '../cli/command.js';
import { SCRIPTS, shellNamed, SHELLS } from '../cli/completion/scripts.js';
import { Args } from '../cli/oclif.js';
import { print } from '../cli/output.js';

export default class Completion extends BaseCommand {
  static override summary = 'Print the completion script for bash, zsh or fish.';
  static override description =
    'It completes commands, flags, keys one section at a time, their values, processes, SysRq names, topics and rules. Keys and processes are those of the target, so a --snapshot earlier on the line counts. Completing changes nothing.';
  static override usage = 'completion SHELL';
  static override args = {
    shell: Args.string({ description: 'bash, zsh or fish.', options: [...SHELLS], required: true }),
  };
  static override flags = {};
  static override examples = [
    { description: 'In ~/.bashrc:', command: 'source <(sysknob completion bash)' },
    { description: 'In ~/.zshrc, after compinit:', command: 'source <(sysknob completion zsh)' },
    {
      description: 'For fish, once:',
      command: 'sysknob completion fish > ~/.config/fish/completions/sysknob.fish',
    },
  ];

  async run(): Promise<Report> {
    const { operands } = await this.parseCall(Completion);
    const shell = shellNamed(operands[0] ?? '');
    const script = SCRIPTS[shell].text;
    return { ok: true, json: () => ({ ok: true, shell, script }), print: () => print(script) };
  }
}
