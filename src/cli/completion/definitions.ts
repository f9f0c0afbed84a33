/** What a command declares, as plain data for the completions and the reference. */
import type { Interfaces } from '@oclif/core';
import type { CommandClass } from '../command.js';

/** An argument, or the value of a flag. */
export interface Slot {
  /** Its name in the help, such as `KEY` or `FILE`, which also says how to complete it. */
  readonly placeholder: string;
  readonly options?: readonly string[];
}

export interface ArgDefinition extends Slot {
  readonly summary: string;
  readonly multiple: boolean;
}

export interface FlagDefinition {
  readonly name: string;
  readonly char?: string;
  readonly summary: string;
  /** Absent from a switch. */
  readonly value?: Slot;
  readonly default?: string;
  readonly multiple: boolean;
  readonly exclusive: readonly string[];
  /** Whether it means the same to every command that has it. */
  readonly isGlobal: boolean;
}

export interface Definition {
  readonly id: string;
  readonly summary: string;
  readonly description: string;
  readonly usage: readonly string[];
  readonly args: readonly ArgDefinition[];
  readonly flags: readonly FlagDefinition[];
  readonly examples: readonly { readonly description: string; readonly command: string }[];
}

/** It is answered before any command parses its flags, so none declares it. */
const HELP_FLAG: FlagDefinition = {
  name: 'help',
  char: 'h',
  summary: 'Show the flags and examples.',
  multiple: false,
  exclusive: [],
  isGlobal: true,
};

export function defineFlags(flags: Interfaces.FlagInput): FlagDefinition[] {
  const shown = Object.entries(flags).filter(([, flag]) => !flag.hidden);
  const declared = shown.map(([name, flag]): FlagDefinition => {
    const common = {
      name,
      char: flag.char,
      summary: flag.summary ?? flag.description ?? '',
      multiple: false,
      exclusive: flag.exclusive ?? [],
      isGlobal: flag.helpGroup === 'GLOBAL',
    };
    if (flag.type === 'boolean') return common;
    const { helpValue, options } = flag;
    const fallback: unknown = flag.default;
    const isPlain = typeof fallback === 'string' || typeof fallback === 'number';
    return {
      ...common,
      multiple: flag.multiple === true,
      value: { placeholder: String(helpValue ?? options?.join('|') ?? 'VALUE'), options },
      default: isPlain ? String(fallback) : undefined,
    };
  });
  return [...declared, HELP_FLAG];
}

export function define(id: string, command: CommandClass): Definition {
  return {
    id,
    summary: command.summary ?? '',
    description: command.description ?? '',
    usage: [command.usage ?? id].flat(),
    args: Object.entries(command.args).map(([name, { description, options, multiple }]) => ({
      placeholder: name.toUpperCase(),
      options,
      summary: description ?? '',
      multiple: multiple === true,
    })),
    flags: defineFlags({ ...command.flags, ...command.baseFlags }),
    examples: [command.examples as Definition['examples'] | undefined].flatMap((all) => all ?? []),
  };
}
