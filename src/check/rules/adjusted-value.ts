import type { Rule } from '../rule.js';
import { fieldsRead, remarked, wrappingOf } from '../value-verdicts.js';

export const adjustedValue: Rule = {
  id: 'adjusted-value',
  severity: 'warning',
  summary: 'The kernel reports success, but rounds, cuts or drops the value.',
  about: 'value',
  why: 'The key ends up with another value than the file says, so anything that compares the two sees a difference for ever.',
  wrong: 'fs.pipe-max-size = 2000000',
  right: 'fs.pipe-max-size = 2097152',
  *find(subject) {
    for (const [{ write: at }, message] of remarked(subject, 'adjusted')) yield { at, message };
    for (const [attempt, message] of remarked(subject, 'ignored-text')) {
      if (!fieldsRead(attempt) && !wrappingOf(subject, attempt))
        yield { at: attempt.write, message };
    }
  },
};
