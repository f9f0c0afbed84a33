import { splitValue } from '../../conf/value-parts.js';
import { withValue } from '../correction.js';
import type { Rule } from '../rule.js';
import { remarked, withoutLeadingZeros } from '../value-verdicts.js';

export const octal: Rule = {
  id: 'octal',
  severity: 'warning',
  summary: 'A leading zero makes the kernel read a number as octal.',
  about: 'value',
  why: 'The kernel reads 010 as 8, and reports no error.',
  wrong: 'vm.swappiness = 010',
  right: 'vm.swappiness = 10',
  *find(subject) {
    for (const [{ write: at }, message] of remarked(subject, 'octal')) {
      const decimal = withoutLeadingZeros(splitValue(at.value).bare);
      yield { at, message, correction: withValue(subject, at, decimal) };
    }
  },
};
