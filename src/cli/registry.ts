import type { CommandClass } from './command.js';

/** Filled in by the build, with the name of each file in `src/commands`. */
declare const BUILT_COMMANDS: string;

export const COMMAND_IDS: readonly string[] = BUILT_COMMANDS.split(' ');

/** Loads one command, and none of the code that only others need. */
export async function loadCommand(id: string): Promise<CommandClass> {
  const module = (await import(`../commands/${id}.ts`)) as { default: CommandClass };
  module.default.id = id;
  return module.default;
}
