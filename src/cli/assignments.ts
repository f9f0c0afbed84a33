import { UsageError } from '../base/errors.js';
import { excerpt } from '../base/printable.js';
import { type Assignment, assignment, type Fault } from '../conf/config.js';
import { parseSyntax } from '../conf/lines.js';

/**
 * Reads the operands of `set`, each as a line of a file would be read. A malformed one stops the
 * call before anything is written, except in procps's spelling, where the others go ahead.
 */
export function parseAssignments(
  operands: readonly string[],
  asProcps: boolean,
): (Assignment | Fault)[] {
  return (asProcps ? operands : rejoin(operands)).map((word) => {
    const syntax = parseSyntax(word);
    if (syntax.kind === 'assignment')
      return { ...assignment(syntax.key, syntax.value), optional: syntax.optional };
    const message = `"${excerpt(word)}" is not of the form KEY=VALUE`;
    if (!asProcps) throw new UsageError(`${message}; quote a value that has spaces`);
    return { kind: 'fault', message, file: null, line: null };
  });
}

/** Puts together what the shell split: `kernel.printk = 4 4 1 7`. */
function rejoin(operands: readonly string[]): string[] {
  const words: string[] = [];
  operands.forEach((operand, at) => {
    const last = words.at(-1);
    const startsAnother = /^[^=]+=/.test(operand) || operands[at + 1]?.startsWith('=');
    const continues =
      last !== undefined &&
      (last.includes('=')
        ? !startsAnother && (/^[^=]*=$/.test(last) || (/^-?\d+$/.test(operand) && /\d$/.test(last)))
        : operand.startsWith('='));
    words.push(continues ? `${words.pop() ?? ''} ${operand}` : operand);
  });
  return words;
}
