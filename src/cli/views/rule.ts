/** The report of `explain --rule`. */
import { helpAsText, type RuleDescription } from '../../findings/description.js';
import { paint, printLine, printWrapped } from '../output.js';

export function printRule(rule: RuleDescription): void {
  printLine(`${paint('bold', rule.id)} (${rule.severity})`);
  for (const line of [rule.summary, '', ...helpAsText(rule).split('\n')]) printWrapped(line);
}
