import type { Backend } from '../backends/backend.js';
import { SysknobError, UsageError } from '../base/errors.js';
import { printable } from '../base/printable.js';
import { BaseCommand, type FlagsOf, type Report } from '../cli/command.js';
import { canAsk, confirm } from '../cli/confirm.js';
import { chooseDestination, chooseLoader, dryRunFlag, fileFlag, loaderFlag } from '../cli/flags.js';
import { Args, Flags } from '../cli/oclif.js';
import { flush, paint, printLine, warn } from '../cli/output.js';
import { openTarget, targetFlags } from '../cli/target.js';
import { printSysrqState } from '../cli/views/sysrq.js';
import { SYSRQ_GROUPS, SYSRQ_KEY, SYSRQ_TRIGGER, type SysrqKey } from '../kernel/sysrq.js';
import { labelOf, planSequence } from '../sysrq/sequence.js';
import { maskFor, readSysrqState, requireSysrq } from '../sysrq/state.js';
import { triggerKeys } from '../sysrq/trigger.js';

export default class Sysrq extends BaseCommand {
  static override summary = 'Show, enable or trigger the magic SysRq keys.';
  static override description = `With no key, lists the keys and what the keyboard may use.

Keys are triggered in order. After a sync or a remount, it waits for that to finish. A key that kills, remounts, crashes, reboots or powers off needs confirmation. A snapshot only records them.`;
  static override usage = [
    'sysrq [KEY|NAME...] [FLAGS]',
    'sysrq --enable GROUPS|--disable [--persist]',
  ];
  static override args = {
    action: Args.string({
      description: 'A key such as s, or its name such as sync.',
      multiple: true,
    }),
  };
  static override flags = {
    enable: Flags.string({
      summary: `Let the keyboard use exactly these, separated by commas: ${Object.keys(SYSRQ_GROUPS).join(', ')}, all, or a mask such as 176.`,
      helpValue: 'GROUPS',
      exclusive: ['disable'],
    }),
    disable: Flags.boolean({ summary: 'Let the keyboard use no key.' }),
    persist: Flags.boolean({ summary: 'Also keep the mask in a file that is read at boot.' }),
    ...fileFlag,
    ...loaderFlag,
    yes: Flags.boolean({ char: 'y', summary: 'Trigger dangerous keys without asking.' }),
    timeout: Flags.integer({
      summary:
        'Give up, triggering no further key, if a sync or remount takes more seconds than this.',
      helpValue: 'N',
      default: 60,
      min: 1,
    }),
    ...dryRunFlag,
    ...targetFlags,
  };
  static override examples = [
    { description: 'What the keyboard may do:', command: 'sysknob sysrq' },
    {
      description: 'Allow a safe reboot, and nothing else:',
      command: 'sysknob sysrq --enable sync,remount,reboot --persist',
    },
    { description: 'See which tasks are stuck:', command: 'sysknob sysrq blocked' },
    {
      description: 'Reboot a machine that will not shut down:',
      command: 'sysknob sysrq s u b --yes',
    },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(Sysrq);
    const setsMask = flags.enable !== undefined || flags.disable;
    if (setsMask && operands.length > 0) {
      throw new UsageError(
        'give either keys or a mask; separate the groups of --enable with commas',
      );
    }
    if (flags.persist && !setsMask) throw new UsageError('--persist needs --enable or --disable');
    if (flags.file !== undefined && !flags.persist) throw new UsageError('--file needs --persist');
    const backend = await openTarget(flags, { writes: setsMask || operands.length > 0 });
    requireSysrq(backend);
    if (setsMask) return setMask(backend, flags);
    if (operands.length > 0) return trigger(backend, planSequence(backend, operands), flags);
    const state = readSysrqState(backend);
    return { ok: true, json: () => state, print: () => printSysrqState(state) };
  }
}

type Options = FlagsOf<typeof Sysrq.flags>;

async function setMask(backend: Backend, flags: Options): Promise<Report> {
  const mask = flags.enable === undefined ? 0 : maskFor(flags.enable, backend.machine().release);
  const { parseAssignments } = await import('../cli/assignments.js');
  const { outcomeReport } = await import('../cli/views/outcome.js');
  const { setValues } = await import('../sysctl/set.js');
  const outcome = await setValues(backend, parseAssignments([`${SYSRQ_KEY}=${mask}`], false), {
    persist: flags.persist
      ? { destination: await chooseDestination(backend, flags), loader: await chooseLoader(flags) }
      : undefined,
  });
  return outcomeReport(outcome, flags);
}

async function trigger(
  backend: Backend,
  keys: readonly SysrqKey[],
  flags: Options,
): Promise<Report> {
  const dryRun = flags['dry-run'];
  if (!flags.yes && !dryRun)
    await confirmKeys(
      backend,
      keys.filter(({ danger }) => danger),
    );
  // `e` signals this process too, which still has the kernel's reply to print.
  if (keys.at(-1)?.key === 'e') process.on('SIGTERM', Boolean);
  const say = (line: string): void => {
    if (flags.json) return;
    printLine(line);
    flush();
  };
  const results = await triggerKeys(backend, keys, {
    timeoutSeconds: flags.timeout,
    onKey: (key) => say(`${paint('bold', labelOf(key))}: ${key.effect}`),
    onLog: (line) => say(`  ${printable(line, '\t')}`),
  });

  const failed = results.find(({ error }) => error);
  const skipped = results.flatMap(({ key, status }) => (status === 'skipped' ? key : []));
  if (failed) {
    const rest = skipped.length > 0 ? `; not triggered: ${skipped.join(' ')}` : '';
    warn(`${labelOf(failed)}: ${failed.error ?? ''}${rest}`);
  } else if (dryRun) {
    say('dry run: nothing was triggered');
  } else if (results[0]?.status === 'recorded') {
    say(printable(`only recorded, in ${SYSRQ_TRIGGER} of ${backend.name}`));
  } else if (results[0]?.log === null) {
    warn("the kernel's log cannot be read, so its reply is not shown");
  }
  return { ok: !failed, json: () => ({ ok: !failed, dryRun, results }), print: flush };
}

/** Asks once, before the first key: after a remount or a kill, there may be nobody left to ask. */
async function confirmKeys(backend: Backend, dangerous: readonly SysrqKey[]): Promise<void> {
  if (dangerous.length === 0) return;
  const effects = dangerous.map((key) => `${labelOf(key)} will ${key.effect}`).join('; ');
  if (!canAsk()) {
    throw new UsageError(`${effects}; there is no terminal to ask on, so confirm with --yes`);
  }
  if (!(await confirm(backend, effects))) throw new SysknobError('nothing was triggered');
}
