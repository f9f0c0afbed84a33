import { withValue } from '../correction.js';
import type { Rule } from '../rule.js';
import { fieldsRead, remarked } from '../value-verdicts.js';

export const surplusFields: Rule = {
  id: 'surplus-fields',
  severity: 'warning',
  summary: 'The value has more fields than the key, and the kernel ignores the rest.',
  about: 'value',
  why: 'The kernel takes as many numbers as the key has fields, and reports success. The line was probably meant for another key.',
  wrong: 'net.core.rmem_max = 4194304 16777216',
  right: 'net.core.rmem_max = 16777216',
  *find(subject) {
    for (const [attempt, message] of remarked(subject, 'ignored-text')) {
      const [at, fields] = [attempt.write, fieldsRead(attempt)];
      if (fields) yield { at, message, correction: withValue(subject, at, fields.join(' ')) };
    }
  },
};
