import { UsageError } from '../base/errors.js';
import { BaseCommand, type Report } from '../cli/command.js';
import { Args, Flags } from '../cli/oclif.js';
import { warn } from '../cli/output.js';
import { openTarget, targetFlags } from '../cli/target.js';
import { printAffinityResults, printInterrupts } from '../cli/views/irq.js';
import { readInterrupts, selectInterrupts } from '../irq/read.js';
import { setAffinity } from '../irq/set.js';

export default class Irq extends BaseCommand {
  static override summary = 'Show interrupts, and set the CPUs that handle them.';
  static override description =
    'Each interrupt is shown with its device, its counts, the CPUs that were asked for and those that it really goes to. A change lasts until the next boot, or until irqbalance moves the interrupt again.';
  static override usage = 'irq [IRQ...] [--cpus LIST | --mask MASK] [FLAGS]';
  static override args = {
    irq: Args.string({
      description: 'A number, the name of a device, or "default" for interrupts not yet in use.',
      multiple: true,
    }),
  };
  static override flags = {
    cpus: Flags.string({
      summary: 'Send the interrupts to these CPUs, such as 0,2-3.',
      helpValue: 'LIST',
      exclusive: ['mask'],
    }),
    mask: Flags.string({
      summary: 'Send the interrupts to the CPUs of this hexadecimal mask.',
      helpValue: 'MASK',
    }),
    'dry-run': Flags.boolean({ summary: 'Say what would happen, and change nothing.' }),
    ...targetFlags,
  };
  static override examples = [
    { description: 'List every interrupt:', command: 'sysknob irq' },
    {
      description: 'Try keeping new interrupts on CPU 0:',
      command: 'sysknob irq default --cpus 0 --dry-run',
    },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(Irq);
    const { cpus, mask } = flags;
    const request = cpus !== undefined ? { cpus } : mask !== undefined ? { mask } : undefined;
    if (request && operands.length === 0) throw new UsageError('name the IRQ to set, or "default"');

    const backend = await openTarget(flags, { writes: request !== undefined });
    const { interrupts: all, problems } = readInterrupts(backend);
    problems.forEach(warn);
    const interrupts = operands.length > 0 ? selectInterrupts(all, operands) : all;
    if (!request) {
      return {
        ok: problems.length === 0,
        json: () => interrupts,
        print: () => printInterrupts(interrupts, operands.length > 0),
      };
    }
    const results = await setAffinity(backend, interrupts, request);
    const ok = results.every(({ status }) => status !== 'failed');
    return {
      ok,
      json: () => ({ ok, results }),
      print: () => printAffinityResults(results, flags['dry-run']),
    };
  }
}
