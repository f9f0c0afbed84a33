import { splitValue } from '../../conf/value-parts.js';
import type { Rule } from '../rule.js';
import { severityOfRefusal, unwrapped, wrappingOf } from '../value-verdicts.js';

export const trailingComment: Rule = {
  id: 'trailing-comment',
  severity: 'warning',
  summary: 'A comment follows the value. An error where the kernel would store or refuse it.',
  about: 'value',
  why: 'A comment must have a line of its own. After a value it is written to the kernel too, which ignores it, refuses it or stores it, depending on the key.',
  wrong: 'vm.swappiness = 10 # desktop',
  right: '# desktop\nvm.swappiness = 10',
  *find(subject) {
    for (const attempt of subject.attempts) {
      if (wrappingOf(subject, attempt) !== 'comment') continue;
      const { write: at, refusal, stored = '' } = attempt;
      const { comment = '' } = splitValue(at.value);
      const [severity, effect] =
        refusal !== undefined
          ? [severityOfRefusal(at), 'refuses']
          : stored.includes(comment.charAt(0))
            ? (['error', 'stores'] as const)
            : (['warning', 'happens to ignore'] as const);
      const [what, remedy] =
        comment.length > 1 ? ['comment', 'put it on its own line'] : [`"${comment}"`, 'remove it'];
      const { correction, fixable } = unwrapped(subject, at);
      yield {
        at,
        message: `the trailing ${what} is part of the value, and the kernel ${effect} it; ${remedy}`,
        severity,
        correction,
        // In a command line, `#b` may well be an argument.
        fixable: fixable && (!at.value.startsWith('|') || /^#\s/.test(comment)),
      };
    }
  },
};
