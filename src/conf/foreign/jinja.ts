/** Takes the tags out of a Jinja template, and leaves the text that it prints whatever its variables are. */
import { asksAboutKernel, type Branch, type Context } from './collector.js';
import { atLine, join, type Passage, slice, UNKNOWN } from './passage.js';

/** A closing delimiter inside a quoted string ends nothing. */
const BODY = String.raw`((?:"[^"\n]*"|'[^'\n]*'|[^])*?)`;
const TAG = new RegExp(
  String.raw`\{#[^]*?(?:#\}|$)|\{\{[-+]?${BODY}(?:-?\}\}|$)|\{%[-+]?${BODY}(?:[-+]?%\}|$)`,
  'g',
);

/** Blocks whose text is not printed as it stands. */
const INDIRECT = /^(?:macro|call|filter)\b|^set [^=]*$/;
const OPENING = /^(?:if|for|block|with|raw|autoescape)\b/;

interface Block extends Branch {
  /** What the block prints is unknown. */
  readonly isHidden: boolean;
}

/** The value of an expression, if it is certain. */
export type Lookup = (expression: string) => Passage | undefined;

/** Each expression becomes {@link UNKNOWN}. The branch of each line goes to the collector. */
export function withoutTags(template: Passage, { collector }: Context, lookUp?: Lookup): Passage {
  const { text } = template;
  const parts: Passage[] = [];
  const blocks: Block[] = [];
  let [kept, isLineStarted] = [0, false];

  const print = (part: Passage): void => {
    const block = blocks.at(-1);
    if (block?.isHidden) return;
    parts.push(part);
    if (part.text.includes('\n')) isLineStarted = false;
    isLineStarted ||= part.text.slice(part.text.lastIndexOf('\n') + 1).trim() !== '';
    if (!block) return;
    for (const { index } of part.text.matchAll(/\S.*/g))
      collector.branches.set(part.lineAt(index), block);
  };

  for (const { 0: tag, 1: expression, 2: statement, index } of text.matchAll(TAG)) {
    print(slice(template, kept, index));
    kept = index + tag.length;
    const unknown = atLine(UNKNOWN, template.lineAt(index));
    if (expression !== undefined && !/\| *comment\b|ansible_managed/.test(expression))
      print(lookUp?.(expression.trim()) ?? unknown);

    const words = statement?.trim() ?? '';
    const isAlternative = /^el(?:se|if)\b/.test(words);
    const closed = isAlternative || words.startsWith('end') ? blocks.pop() : undefined;
    if (words.startsWith('include')) print(unknown);
    if (!isAlternative && !OPENING.test(words) && !INDIRECT.test(words)) continue;
    // A block that starts inside a line decides a part of that line.
    if (isLineStarted) print(unknown);
    const outer = blocks.at(-1);
    blocks.push({
      id: index + template.lineAt(index) * 2 ** 26,
      isGuarded: asksAboutKernel(words) || (closed ?? outer)?.isGuarded === true,
      isHidden: isLineStarted || INDIRECT.test(words) || outer?.isHidden === true,
    });
  }
  print(slice(template, kept));
  return join(parts);
}
