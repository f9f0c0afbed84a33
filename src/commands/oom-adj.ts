import type { Backend } from '../backends/backend.js';
import { UsageError } from '../base/errors.js';
import { printable } from '../base/printable.js';
import { BaseCommand, type FlagsOf, type Report } from '../cli/command.js';
import { dryRunFlag } from '../cli/flags.js';
import { Args, Flags } from '../cli/oclif.js';
import { printLine, warn } from '../cli/output.js';
import { openTarget, targetFlags } from '../cli/target.js';
import { printAdjusted, printRanking, printScores } from '../cli/views/oom.js';
import { CLASSIC_SCALE, SCORE_SCALE } from '../kernel/oom.js';
import { readProcesses } from '../process/fields.js';
import {
  type Adjustment,
  adjustProcesses,
  asScoreAdj,
  parseAdjustment,
} from '../process/oom-adjust.js';
import { OOM_FIELDS, rankVictims, readOomPolicy } from '../process/oom-ranking.js';
import { noSuchProcess, resolvePid, selectPids, withDescendants } from '../process/select.js';

const USUAL_TOP = 15;
const NUMBER_OR_SELF = /^(?:[-+]?\d+|self)$/;

export default class OomAdj extends BaseCommand {
  static override summary = "Show the OOM killer's next victims, or steer its choice.";
  static override description = `With no process, ranks the candidates. With a process and no value, shows its score.

VALUE is on the classic oom_adj scale and --score-adj on today's. The lowest value of either exempts a process. Lowering needs CAP_SYS_RESOURCE.`;
  static override usage = [
    'oom-adj [PID|self] [VALUE] [FLAGS]',
    'oom-adj --name NAME [VALUE] [FLAGS]',
    'oom-adj --score-adj N -- COMMAND...',
  ];
  static override args = {
    pid: Args.string({ description: 'A process id, or self for sysknob itself.' }),
    value: Args.string({
      description: 'From -17 (never kill it) to 15 (kill it first).',
      multiple: true,
    }),
  };
  static override flags = {
    'score-adj': Flags.string({
      char: 'n',
      summary: 'Set this adjustment, from -1000 (never kill it) to 1000 (kill it first).',
      helpValue: 'N',
      exclusive: ['protect', 'reset'],
    }),
    protect: Flags.boolean({
      summary: 'Exempt from the OOM killer: --score-adj -1000.',
      exclusive: ['reset'],
    }),
    reset: Flags.boolean({ summary: 'Remove any adjustment: --score-adj 0.' }),
    name: Flags.string({
      summary: 'Choose the processes with exactly this name, in place of a PID.',
      helpValue: 'NAME',
      multiple: true,
      multipleNonGreedy: true,
    }),
    children: Flags.boolean({ summary: 'Include every descendant.' }),
    top: Flags.integer({
      summary: `Rank this many: by default ${USUAL_TOP}, or with --json all.`,
      helpValue: 'N',
      min: 1,
    }),
    ...dryRunFlag,
    ...targetFlags,
  };
  static override examples = [
    { description: 'Who would be killed next:', command: 'sysknob oom-adj' },
    { description: 'Protect a process:', command: 'sysknob oom-adj 12465 -17' },
    {
      description: 'Make a service and its workers less likely victims:',
      command: 'sysknob oom-adj --name postgres --children --score-adj -500',
    },
    {
      description: 'Run a job that is to be killed first:',
      command: 'sysknob oom-adj --score-adj 1000 -- make -j16',
    },
  ];

  async run(): Promise<Report> {
    const { flags, operands } = await this.parseCall(OomAdj);
    const { pid, adjustment, command } = interpret(flags, operands, this.argv);
    const backend = await openTarget(flags, { writes: adjustment !== undefined });
    if (command) return runCommand(backend, adjustment, command);
    if (pid === undefined && !flags.name) return ranking(backend, flags);

    const named = pid === undefined ? undefined : [resolvePid(backend, pid)];
    const chosen = selectPids(backend, { pids: named, names: flags.name });
    const pids = flags.children ? withDescendants(backend, chosen) : chosen;
    if (!adjustment) {
      const processes = readProcesses(backend, pids, OOM_FIELDS);
      if (processes.length === 0) throw noSuchProcess(...chosen);
      return { ok: true, json: () => processes, print: () => printScores(processes) };
    }
    const results = await adjustProcesses(backend, pids, adjustment);
    if (results.length === 0) throw noSuchProcess(...chosen);
    for (const { pid, name, error } of results)
      if (error) warn(`${pid} (${name ?? '?'}): ${error}`);
    return {
      ok: results.every(({ error }) => error === null),
      json: () => results,
      print: () => printAdjusted(results, adjustment, flags['dry-run']),
    };
  }
}

type Options = FlagsOf<typeof OomAdj.flags>;

type Call =
  | { readonly command: readonly string[]; readonly adjustment: Adjustment; readonly pid?: never }
  | { readonly command?: never; readonly adjustment?: Adjustment; readonly pid?: string };

function interpret(flags: Options, operands: readonly string[], argv: readonly string[]): Call {
  const scoreAdj = flags.protect ? String(SCORE_SCALE.min) : flags.reset ? '0' : flags['score-adj'];
  const flagged = scoreAdj === undefined ? undefined : parseAdjustment(SCORE_SCALE, scoreAdj);

  // `--` is also what people put before a negative number, out of habit.
  const command = argv.includes('--') ? argv.slice(argv.indexOf('--') + 1) : [];
  if (!NUMBER_OR_SELF.test(command[0] ?? '0')) {
    if (!flagged || operands.length > command.length || flags.name) {
      throw new UsageError('to run a command, use only --score-adj N -- COMMAND');
    }
    if (command[0] === '') throw new UsageError('the command is empty');
    if (flags.json && !flags['dry-run']) {
      throw new UsageError("--json cannot be used with a command: the output is the command's");
    }
    return { command, adjustment: flagged };
  }

  const [pid, value, surplus] = flags.name ? [undefined, ...operands] : operands;
  if (flagged && value !== undefined && pid !== undefined && !NUMBER_OR_SELF.test(pid)) {
    throw new UsageError(`to run ${pid}, put -- before it`);
  }
  if (surplus !== undefined) throw new UsageError(`unexpected argument "${surplus}"`);
  if (flagged && value !== undefined) {
    throw new UsageError(`unexpected argument "${value}": a flag already gives the adjustment`);
  }
  if (pid === undefined && !flags.name && (flagged ?? flags.children)) {
    throw new UsageError('missing PID, --name NAME or -- COMMAND');
  }
  return { pid, adjustment: value === undefined ? flagged : parseAdjustment(CLASSIC_SCALE, value) };
}

function ranking(backend: Backend, { top }: Options): Report {
  const ranked = rankVictims(backend);
  return {
    ok: true,
    json: () => ranked.slice(0, top),
    print: () => printRanking(ranked, top ?? USUAL_TOP, readOomPolicy(backend)),
  };
}

async function runCommand(
  backend: Backend,
  adjustment: Adjustment,
  command: readonly string[],
): Promise<Report> {
  const { dieOf, launch } = await import('../process/launch.js');
  const ending = await launch(backend, adjustment, command);
  const oomScoreAdj = asScoreAdj(adjustment);
  const report = (status: number, line?: string): Report => ({
    ok: status,
    json: () => [{ command, oomScoreAdj }],
    print: () => line && printLine(printable(line)),
  });
  switch (ending.kind) {
    case 'rehearsed':
      return report(0, `dry run: would run ${command.join(' ')} with oom_score_adj ${oomScoreAdj}`);
    case 'exited':
      return report(ending.status);
    case 'killed':
      return report(dieOf(ending.signal));
    case 'not-started': {
      const isMissing = ending.code === 'ENOENT';
      warn(
        `${command[0] ?? ''}: ${isMissing ? 'command not found' : `cannot be run (${ending.code})`}`,
      );
      // The statuses that a shell gives.
      return report(isMissing ? 127 : 126);
    }
  }
}
