import type { Rule } from '../rule.js';
import { remarked, wrappingOf } from '../value-verdicts.js';

export const doubtfulValue: Rule = {
  id: 'doubtful-value',
  severity: 'warning',
  summary: 'The kernel may refuse the value, but the catalog cannot be sure.',
  about: 'value',
  why: 'Some kernels or machines take this value and others refuse it, and the target does not show which kind it is. Try it on the machine itself.',
  wrong: 'net.ipv6.conf.lo.addr_gen_mode = 2',
  right: 'net.ipv6.conf.lo.addr_gen_mode = 1',
  *find(subject) {
    for (const [attempt, message] of remarked(subject, 'doubt')) {
      if (!wrappingOf(subject, attempt)) yield { at: attempt.write, message };
    }
  },
};
