import { Command } from '@oclif/core/command';
import { parse } from '@oclif/core/parser';
import type { Interfaces } from '@oclif/core';
import { UsageError } from '../base/errors.js';
import { Flags } from './oclif.js';

/** What a command found or did, ready to be shown either way. Only one of the two is called. */
export interface Report {
  /** False for exit status 1, or else a status of its own. It is read after printing. */
  readonly ok: boolean | number;
  json(): unknown;
  print(): void;
}

export type FlagsOf<Definitions> = Interfaces.InferredFlags<Definitions> & { json: boolean };

/** A command declares its flags, calls one operation and returns a report. */
export abstract class BaseCommand extends Command {
  static override baseFlags = {
    json: Flags.boolean({
      summary: 'Print one JSON document, also on failure.',
      helpGroup: 'GLOBAL',
    }),
  };

  /** Fields that the command's JSON has even when the command fails as a whole. */
  static emptyJson: object = {};

  /** Called in procps's spelling, whose output and exit status scripts rely on, quirks included. */
  asProcps = false;

  abstract override run(): Promise<Report>;

  /**
   * The flags, and the operands in the order given. oclif's own handling of operands is bypassed:
   * it takes a missing one from standard input, and reorders repeated ones.
   */
  protected async parseCall<Definitions extends Interfaces.FlagInput>(command: {
    readonly flags: Definitions;
    readonly args: Interfaces.ArgInput;
  }): Promise<{ flags: FlagsOf<Definitions>; operands: string[] }> {
    const definitions = { ...BaseCommand.baseFlags, ...command.flags };
    const { flags, raw } = await parse(this.argv, { flags: definitions, strict: false }).catch(
      async (error: unknown) => {
        const { explainWrongCall } = await import('./wrong-call.js');
        throw explainWrongCall(error, Object.keys(definitions));
      },
    );
    const operands = raw.flatMap(({ type, input }) => (type === 'arg' ? [input] : []));
    const args = Object.entries(command.args);
    const missing = args.filter(([, arg]) => arg.required)[operands.length];
    if (missing) throw new UsageError(`missing ${missing[0].toUpperCase()}`);
    if (operands.length > args.length && !args.some(([, arg]) => arg.multiple)) {
      throw new UsageError(`unexpected argument "${operands[args.length] ?? ''}"`);
    }
    return { flags: flags as FlagsOf<Definitions>, operands };
  }
}

/** A class in `src/commands`. */
export type CommandClass = Omit<typeof BaseCommand, 'prototype'> &
  (new (argv: string[], config: Interfaces.Config) => BaseCommand);
