import { causeOf, SysknobError, UsageError } from '../base/errors.js';
import { didYouMean, nearest } from '../base/nearest.js';

/** Turns a complaint of oclif's parser, which spans lines and has colours, into one of ours. */
export function explainWrongCall(error: unknown, flagNames: readonly string[]): Error {
  if (error instanceof SysknobError) return error;
  const message = causeOf(error)
    .replace(/\x1b\[[\d;]*m/g, '')
    .replace(/See more help with --help|^The following errors? occurred:/g, '')
    .replace(/(=\w+|=\[.*\]) cannot also be provided when using/g, ' cannot be used with')
    .replace(/\s*\n\s*/g, ' ')
    .trim();
  const unknown = /^Nonexistent flags?: ([^,=]+)/.exec(message)?.[1];
  if (unknown === undefined)
    return new UsageError(message.replace(/^[A-Z]/, (c) => c.toLowerCase()));
  const suggestions = unknown.length > 2 ? nearest(unknown.replace(/^-+/, ''), flagNames) : [];
  return new UsageError(
    `unknown flag ${unknown}${didYouMean(suggestions.map((name) => `--${name}`))}`,
  );
}

export function unknownCommand(id: string, commands: readonly string[]): UsageError {
  return new UsageError(`unknown command "${id}"${didYouMean(nearest(id, commands))}`);
}
