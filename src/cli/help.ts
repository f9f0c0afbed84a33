import { type Command, CommandHelp, type Interfaces } from '@oclif/core';
import type { CommandClass } from './command.js';
import { isTerminal } from './output.js';
import { COMMAND_IDS, loadCommand } from './registry.js';
import { unknownCommand } from './wrong-call.js';

const CONFIG = { bin: 'sysknob', topicSeparator: ' ' } as Interfaces.Config;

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
  return [
    'Read, set, persist and check Linux kernel settings, live or on a snapshot.',
    '',
    'USAGE',
    '  $ sysknob COMMAND [--snapshot DIR] [--json] ...',
    '  $ sysknob [OPTION...] [KEY[=VALUE]...]    as procps sysctl: -a, -w, -p, --system, -n, ...',
    '',
    'COMMANDS',
    ...commands.map(({ id, summary = '' }) => `  ${id.padEnd(width)}  ${summary}`),
    '',
    'Run `sysknob COMMAND --help` for its flags and examples.',
  ].join('\n');
}
