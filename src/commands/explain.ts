import type { Backend } from '../backends/backend.js';
import { SysknobError, UsageError } from '../base/errors.js';
import { BaseCommand, type Report } from '../cli/command.js';
import { chooseLoader, loaderFlag } from '../cli/flags.js';
import { chooseKernel, kernelFlag, onKernel } from '../cli/kernel-flag.js';
import { Args, Flags } from '../cli/oclif.js';
import { printLine, warn } from '../cli/output.js';
import { loadSettings } from '../cli/settings/settings.js';
import { openTarget, type TargetChoice, targetFlags } from '../cli/target.js';
import { printExplanation } from '../cli/views/explain.js';
import { printRule } from '../cli/views/rule.js';
import { searchReport } from '../cli/views/search.js';
import { explain, type Explanation } from '../explain/explain.js';
import { nextBoot } from '../sysctl/boot/next-boot.js';
import { showsBoot } from '../sysctl/boot/order.js';

export default class Explain extends BaseCommand {
  static override summary = 'Say what a key means, what it holds, and which line sets it at boot.';
  static override description =
    "It adds the passage from the kernel's manual, where that is installed. It also knows keys that the target lacks.";
  static override usage = [
    'explain KEY... [FLAGS]',
    'explain --search WORDS... [FLAGS]',
    'explain --rule RULE',
  ];
  static override args = {
    key: Args.string({ description: 'A key, with . or / as its separator.', multiple: true }),
  };
  static override flags = {
    search: Flags.string({ summary: 'Find keys, as sysknob search does.', helpValue: 'WORDS' }),
    rule: Flags.string({
      summary: 'Say what the rule in a finding is about, with a wrong and a right example.',
      helpValue: 'RULE',
      exclusive: ['search'],
    }),
    catalog: Flags.boolean({
      summary: 'Ask no target; say what holds on any machine.',
      exclusive: ['snapshot', 'live'],
    }),
    manual: Flags.string({
      summary:
        "The kernel's Documentation directory (default: SYSKNOB_MANUAL, or the installed one).",
      helpValue: 'DIR',
    }),
    ...kernelFlag,
    ...loaderFlag,
    ...targetFlags,
  };
  static override examples = [
    { description: 'Why is this kernel tainted?', command: 'sysknob explain kernel.tainted' },
    {
      description: 'Which file wins on a host?',
      command: 'sysknob explain vm.swappiness --snapshot web1',
    },
    { description: 'What a finding means:', command: 'sysknob explain --rule no-effect' },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(Explain);
    if (flags.search !== undefined) return searchReport([flags.search, ...operands].join(' '));
    if (flags.rule !== undefined) return explainRule(flags.rule, operands);
    if (operands.length === 0 || operands.includes('')) throw new UsageError('missing KEY');
    const [release, loader] = [await chooseKernel(flags), await chooseLoader(flags)];
    const target = flags.catalog ? undefined : await openAnyTarget(flags);
    const backend = target && (await onKernel(target, { release, loader, booted: true }));
    const rehearsed =
      operands.length > 1 && backend && showsBoot(backend)
        ? await nextBoot(backend, { loader })
        : undefined;
    const manual = flags.manual ?? process.env.SYSKNOB_MANUAL;
    const options = { release, loader, manual, rehearsed };
    const explanations: Explanation[] = [];
    for (const key of operands) {
      try {
        explanations.push(await explain(backend, key, options));
      } catch (error) {
        if (operands.length === 1 || !(error instanceof SysknobError)) throw error;
        warn(error.message);
      }
    }
    return {
      ok: explanations.length === operands.length,
      json: () => (operands.length === 1 ? explanations[0] : explanations),
      print() {
        for (const [index, explanation] of explanations.entries()) {
          if (index > 0) printLine();
          printExplanation(explanation);
        }
      },
    };
  }
}

async function explainRule(id: string, operands: readonly string[]): Promise<Report> {
  if (operands.length > 0) throw new UsageError('--rule takes no KEY');
  const { describeRule } = await import('../explain/rules.js');
  const rule = describeRule(id);
  return { ok: true, json: () => rule, print: () => printRule(rule) };
}

/** On a computer that does not run Linux, there is a target only if somebody chose one. */
async function openAnyTarget(choice: TargetChoice): Promise<Backend | undefined> {
  if (process.platform === 'linux') return openTarget(choice, { images: true });
  const chosen =
    choice.snapshot ??
    choice.live ??
    choice.enter ??
    choice.netns ??
    process.env.SYSKNOB_SNAPSHOT ??
    (await loadSettings(choice)).snapshot;
  return chosen === undefined ? undefined : openTarget(choice, { images: true });
}
