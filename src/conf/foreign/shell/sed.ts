/** `sed -i` on a sysctl file. Only a whole line that it puts there can be judged. */
import { isInLinuxSection } from '../../other-systems.js';
import { inOwnSequence } from '../collector.js';
import { atLine, UNKNOWN } from '../passage.js';
import { type ShellContext, sinksAt, write } from './sinks.js';
import type { Argument } from './words.js';

const ADDRESS = /^(?:\$|\d+|\/(?:\\.|[^\\/])*\/)\s*/;
const SUBSTITUTION = /^s([/|#@,:!%])(?:\\.|(?!\1)[^\\])*\1((?:\\.|(?!\1)[^\\])*)\1\w*$/;
const ADDITION = /^[aci](?:\\\n?|\s)\s*(.+)$/;

/** The text that one command of sed writes, with what it takes from the old line unknown. */
function textOf(script: string): string {
  const command = script.replace(ADDRESS, '');
  const text = SUBSTITUTION.exec(command)?.[2] ?? ADDITION.exec(command)?.[1] ?? '';
  const escapes: Readonly<Record<string, string>> = { n: '\n', t: '\t' };
  return text.replace(/&|\\(.)/g, (_, escaped: string | undefined) =>
    escaped === undefined || /\d/.test(escaped) ? UNKNOWN : (escapes[escaped] ?? escaped),
  );
}

export function readSedCall(args: readonly Argument[], context: ShellContext): void {
  if (!args.some(({ text }) => /^(?:-[a-zE]*i|--in-place)/.test(text))) return;
  const files = args.slice(-1).flatMap((path) => sinksAt(path, context, false));
  for (const argument of args.slice(0, -1)) {
    const text = textOf(argument.text);
    if (!isInLinuxSection(text) || !/^[^\s=]+\s*=[ \t]*\S/.test(text)) continue;
    // Whether it finds a line to replace is unknown, so it overrides no other.
    inOwnSequence(context, () => write(atLine(text, argument.lineAt(0)), files, context));
  }
}
