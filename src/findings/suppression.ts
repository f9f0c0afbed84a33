/** Comments that switch rules off for the next setting: `# sysknob-ignore octal -- on purpose`. */
import { parseLines } from '../conf/lines.js';

export interface Suppression {
  /** Where the comment itself is. */
  readonly line: number;
  /** None stands for all. */
  readonly rules: readonly string[];
  readonly reason?: string;
}

const COMMENT = /^\s*[#;]+\s*sysknob[-: ]+(?:ignore|disable)(?:-next-line)?(?:$|[=:\s](.*))/s;

/** By the line that they apply to. Other comments may stand in between, but no blank line. */
export function readSuppressions(text: string): Map<number, Suppression[]> {
  const byLine = new Map<number, Suppression[]>();
  if (!text.includes('sysknob')) return byLine;
  let pending: Suppression[] = [];
  for (const { number, text: written, syntax } of parseLines(text)) {
    if (syntax.kind === 'comment') {
      const match = COMMENT.exec(written);
      const [ids = '', reason] = (match?.[1] ?? '').split(/\s*(?:--|#)\s*(.*)/s);
      if (match) pending.push({ line: number, rules: ids.match(/[^\s,]+/g) ?? [], reason });
    } else if (pending.length > 0) {
      byLine.set(number, pending);
      pending = [];
    }
  }
  return byLine;
}

export function suppresses({ rules }: Suppression, rule: string): boolean {
  return rules.length === 0 || rules.includes(rule);
}
