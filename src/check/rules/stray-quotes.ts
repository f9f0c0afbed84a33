import type { Rule } from '../rule.js';
import { severityOfRefusal, unwrapped, wrappingOf } from '../value-verdicts.js';

export const strayQuotes: Rule = {
  id: 'stray-quotes',
  severity: 'error',
  summary: 'A value is in quotes, which the kernel refuses or stores.',
  about: 'value',
  why: 'A shell strips quotes, but a loader hands them to the kernel. A key that takes numbers then refuses the value, and one that takes text stores the quotes.',
  wrong: 'net.ipv4.ping_group_range = "0 2147483647"',
  right: 'net.ipv4.ping_group_range = 0 2147483647',
  *find(subject) {
    for (const attempt of subject.attempts) {
      if (wrappingOf(subject, attempt) !== 'quotes') continue;
      const { write: at, refusal } = attempt;
      const effect = refusal === undefined ? 'stores them with the value' : 'refuses the value';
      const message = `no loader strips the quotes, so the kernel ${effect}; leave them out`;
      const severity = refusal === undefined ? 'error' : severityOfRefusal(at);
      yield { at, message, severity, ...unwrapped(subject, at) };
    }
  },
};
