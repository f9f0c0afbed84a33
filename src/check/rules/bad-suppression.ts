import { type RuleDescription, unknownRule } from '../../findings/description.js';
import type { Rule } from '../rule.js';

/** It is one of the rules that it needs to know, so it asks for them only when it runs. */
export const badSuppression = (knownRules: () => readonly RuleDescription[]): Rule => ({
  id: 'bad-suppression',
  severity: 'warning',
  summary: 'A sysknob-ignore comment names no known rule.',
  why: 'The comment switches nothing off. A reason must follow two dashes, or its words count as names of rules.',
  wrong: '# sysknob-ignore octl\nvm.swappiness = 010',
  right: '# sysknob-ignore octal -- 8 is meant\nvm.swappiness = 010',
  *find(subject) {
    for (const { file, suppressions } of subject.order[subject.loader]) {
      for (const { line, rules } of [...suppressions.values()].flat()) {
        const message = rules.map((id) => unknownRule(id, knownRules())).find(Boolean);
        if (message !== undefined) yield { at: { file, line }, message };
      }
    }
  },
});
