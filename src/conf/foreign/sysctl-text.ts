/** The reader of text that a script, a task or a template puts into a `sysctl.conf`. */
import { parseLines } from '../lines.js';
import { diagnoseLine } from '../not-a-setting.js';
import { isInLinuxSection } from '../other-systems.js';
import { type Context, hasPlaceholder, type Item, report } from './collector.js';
import { isKnown, type Passage, UNKNOWN } from './passage.js';

export function readSysctlText(passage: Passage, context: Context): void {
  let offset = 0;
  for (const { text, end, syntax } of parseLines(passage.text)) {
    const at = (column: number): number => passage.lineAt(offset + column);
    if (syntax.kind === 'assignment') {
      const { key, value, keySpan, optional } = syntax;
      const inLine = optional ? { ...context, optional } : context;
      report(inLine, at(keySpan.end - 1), { kind: 'setting', key, value });
    } else if (syntax.kind === 'exclusion') {
      report(context, at(syntax.keySpan.end - 1), { kind: 'exclusion', key: syntax.key });
    } else if (syntax.kind === 'invalid') {
      report(context, at(text.trimEnd().length - 1), notASetting(text));
    }
    offset += text.length + end.length;
  }
}

/** Much else has lines of the form `a.b = c`. */
export function isMostlySettings(text: string): boolean {
  const lines = text.match(/^[ \t]*[^#;\s\ue000].*/gm) ?? [];
  return lines.filter((line) => isInLinuxSection(line.trim())).length * 2 > lines.length;
}

function notASetting(text: string): Item {
  // A line without a letter may be the rest of a value that was written in pieces.
  if (!isKnown(text) || hasPlaceholder(text) || !/[a-z]/i.test(text))
    return { kind: 'setting', key: UNKNOWN, value: UNKNOWN };
  const { cause, correction } = diagnoseLine(text);
  return {
    kind: 'fault',
    message: correction === undefined ? cause : `${cause}; write key = value`,
  };
}
