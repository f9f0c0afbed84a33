import { BaseCommand, type Report } from '../cli/command.js';
import { Args, Flags } from '../cli/oclif.js';
import { print } from '../cli/output.js';
import { openTarget, targetFlags } from '../cli/target.js';
import { keyToPath, normalizeKey } from '../kernel/key.js';

export default class Get extends BaseCommand {
  static override summary = 'Print the value of keys.';
  static override usage = 'get KEY... [FLAGS]';
  static override args = {
    key: Args.string({ description: 'A key.', required: true, multiple: true }),
  };
  static override flags = {
    values: Flags.boolean({ char: 'n', summary: 'Print values without their keys.' }),
    ...targetFlags,
  };
  static override examples = [{ description: 'One key:', command: 'sysknob get vm.swappiness' }];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(Get);
    const backend = await openTarget(flags);
    const values = operands
      .map(normalizeKey)
      .map((key) => [key, backend.read(keyToPath(key))] as const);
    return {
      ok: true,
      json: () => Object.fromEntries(values.map(([key, text]) => [key, text.replace(/\n$/, '')])),
      print: () => values.forEach(([key, text]) => print(flags.values ? text : `${key} = ${text}`)),
    };
  }
}
