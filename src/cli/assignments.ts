import { UsageError } from '../base/errors.js';
import { excerpt } from '../base/printable.js';
import { type Assignment, assignment, type Fault } from '../conf/config.js';
import { parseSyntax } from '../conf/lines.js';
import { normalizeKey } from '../kernel/key.js';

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

const INTEGER = String.raw`-?(?:\d+|0x[\da-f]+)`;
const NUMBER = new RegExp(`^${INTEGER}$`, 'i');
const ENDS_IN_NUMBER = new RegExp(`[= ]${INTEGER}$`, 'i');

/** Puts together what the shell split: `kernel.printk = 4 4 1 7`. */
function rejoin(operands: readonly string[]): string[] {
  const words: string[] = [];
  operands.forEach((operand, at) => {
    const last = words.at(-1);
    const continues = last !== undefined && isPartOf(last, operand, operands[at + 1]);
    words.push(continues ? `${words.pop() ?? ''} ${operand}` : operand);
  });
  return words;
}

function isPartOf(start: string, operand: string, next = ''): boolean {
  if (!start.includes('=')) return operand.startsWith('=');
  // A value may hold an `=` too, as a command line does, but no key has a space in it.
  if (next.startsWith('=') || parseSyntax(operand).kind === 'assignment') return false;
  return /^[^=]*=$/.test(start) || (NUMBER.test(operand) && ENDS_IN_NUMBER.test(start));
}

/** The operands of `unset` and `reset`, which take keys without values. */
export function parseKeys(operands: readonly string[]): string[] {
  const wrong = operands.find((key) => key === '' || key.includes('='));
  if (wrong !== undefined) throw new UsageError(`"${excerpt(wrong)}" is not a KEY`);
  return operands.map(normalizeKey);
}
