/** The list of rules. To add one, write it beside its kin, name it here, and describe it in docs/check.md. */
import { didYouMean, nearest } from '../../base/nearest.js';
import { excerpt } from '../../base/printable.js';
import type { Rule } from '../rule.js';
import * as files from './files.js';
import * as keys from './keys.js';
import * as loaders from './loaders.js';
import * as order from './order.js';
import * as text from './text.js';
import * as values from './values.js';

const badSuppression: Rule = {
  id: 'bad-suppression',
  severity: 'warning',
  summary: 'A sysknob-ignore comment names no known rule.',
  *find(subject) {
    for (const { file, suppressions } of subject.order[subject.loader]) {
      for (const { line, rules } of [...suppressions.values()].flat()) {
        const message = rules.map(unknownRule).find(Boolean);
        if (message !== undefined) yield { at: { file, line }, message };
      }
    }
  },
};

/** Findings on one line come in this order, and `--fix` takes the first that it can. */
export const RULES: readonly Rule[] = [
  files.unreadable,
  files.neverRead,
  text.encoding,
  text.syntax,
  text.notEvaluated,
  keys.dottedInterface,
  keys.unknownKey,
  keys.missingModule,
  keys.missingInterface,
  keys.readOnly,
  keys.unmatchedGlob,
  values.strayQuotes,
  values.trailingComment,
  values.badValue,
  values.octal,
  values.surplusFields,
  values.adjustedValue,
  values.doubtfulValue,
  values.oneWay,
  order.overridden,
  order.duplicate,
  order.coupled,
  order.undone,
  loaders.loaderMismatch,
  badSuppression,
];

/** Not in the list: it is about a target that no rule could run on, and cannot be switched off. */
export const BROKEN_SNAPSHOT: Omit<Rule, 'find'> = {
  id: 'broken-snapshot',
  severity: 'error',
  summary: 'One snapshot of a fleet cannot be opened.',
};

/** What to tell somebody who names this rule, if there is none. */
export function unknownRule(id: string): string | undefined {
  const ids = RULES.map((rule) => rule.id);
  if (ids.includes(id)) return undefined;
  return `there is no check rule "${excerpt(id)}"${didYouMean(nearest(id, ids))}`;
}
