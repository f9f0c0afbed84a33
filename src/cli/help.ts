import { type Command, CommandHelp, type Interfaces } from '@oclif/core';
import type { CommandClass } from './command.js';
import { isTerminal, terminalWidth } from './output.js';
import { COMMAND_IDS, loadCommand } from './registry.js';
import { wrap } from './wrap.js';
import { unknownCommand } from './wrong-call.js';

const CONFIG = { bin: 'sysknob', topicSeparator: ' ' } as Interfaces.Config;

/** The commands by job. One that is not named here is listed last. */
const JOBS: Readonly<Record<string, readonly string[]>> = {
  'READ AND UNDERSTAND': ['get', 'list', 'search', 'explain', 'browse'],
  CHANGE: ['set', 'load', 'reset', 'unset'],
  'FIND PROBLEMS': ['check', 'doctor', 'audit', 'diff'],
  'THE REST OF /proc': ['ps-status', 'oom-adj', 'show', 'irq', 'sysrq'],
};

const LAST_JOB = 'SET UP';

/** The help of one command, or of the tool. */
export async function formatHelp(id?: string): Promise<string> {
  if (id === undefined) return formatOverview();
  if (!COMMAND_IDS.includes(id)) throw unknownCommand(id, COMMAND_IDS);
  return formatCommandHelp(
    await loadCommand(id),
    isTerminal() ? process.stdout.columns || 80 : 100,
  );
}

function formatCommandHelp(command: CommandClass, width: number): string {
  const named = <T extends object>(table: Record<string, T> = {}): Record<string, T> =>
    Object.fromEntries(Object.entries(table).map(([name, entry]) => [name, { ...entry, name }]));
  const { id, summary, description, examples, usage } = command;
  // Without the summary, which oclif would repeat in the description.
  const definition = {
    ...{ id, description, examples, usage, aliases: [], hiddenAliases: [] },
    args: named(command.args),
    flags: named({ ...command.flags, ...command.baseFlags }),
  } as unknown as Command.Loadable;
  const help = new CommandHelp(definition, CONFIG, { maxWidth: width }).generate();
  return `${summary ?? ''}\n\n${help.replace(/\x1b\[[\d;]*m/g, '')}`;
}

async function formatOverview(): Promise<string> {
  const commands = (await Promise.all(COMMAND_IDS.map(loadCommand))).filter(
    ({ hidden }) => !hidden,
  );
  const width = Math.max(...commands.map(({ id }) => id.length));
  const columns = isTerminal() ? terminalWidth() : Infinity;
  const others = commands
    .map(({ id }) => id)
    .filter((id) => !Object.values(JOBS).flat().includes(id));
  const groups = Object.entries({ ...JOBS, [LAST_JOB]: others }).flatMap(([job, ids]) => [
    job,
    ...ids
      .flatMap((name) => commands.filter(({ id }) => id === name))
      .map(({ id, summary = '' }) => wrap(`  ${id.padEnd(width)}  ${summary}`, columns, width + 4)),
    '',
  ]);
  return [
    'Read, set, persist and check Linux kernel settings, live or on a snapshot.',
    '',
    'USAGE',
    '  $ sysknob COMMAND [--snapshot DIR] [--json] ...',
    '  $ sysknob [OPTION...] [KEY[=VALUE]...]    as sysctl: -a, -w, -p, --system ...',
    '',
    ...groups,
    'Run `sysknob COMMAND --help` for its flags and examples.',
  ].join('\n');
}
