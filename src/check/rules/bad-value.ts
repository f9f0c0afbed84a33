import { outOfTreeName } from '../../kernel/model/choices.js';
import { badValueMessage } from '../../sysctl/refusal.js';
import { splitValue } from '../../conf/value-parts.js';
import { withValue } from '../correction.js';
import { predict } from '../rehearsal.js';
import type { Rule } from '../rule.js';
import {
  isLockedOut,
  severityOfRefusal,
  withoutLeadingZeros,
  wrappingOf,
} from '../value-verdicts.js';

export const badValue: Rule = {
  id: 'bad-value',
  severity: 'error',
  summary: 'The kernel refuses the value.',
  about: 'value',
  why: 'The write fails and the key keeps its old value. At boot, the only sign is a line in the journal. With `--catalog`, a name that could be a module from outside mainline, such as a congestion control, is only a warning.',
  wrong: 'vm.max_map_count = 262,144',
  right: 'vm.max_map_count = 262144',
  *find(subject) {
    for (const attempt of subject.attempts) {
      const { write: at, refusal } = attempt;
      if (refusal === undefined || isLockedOut(subject, attempt)) continue;
      const { bare } = splitValue(at.value);
      const severity = severityOfRefusal(at);
      if (wrappingOf(subject, attempt)) {
        const reason = predict(subject.outcome, at.key, bare)?.refusal?.reason;
        if (reason) yield { at, severity, message: badValueMessage(bare, reason) };
        continue;
      }
      const foreign = subject.isCatalog ? outOfTreeName(at.key, bare) : undefined;
      if (foreign !== undefined) {
        const message = `mainline Linux has no ${foreign}; the line fails unless the machine has a module of that name`;
        yield { at, message, severity: 'warning' };
        continue;
      }
      const guess = GUESSES.map((each) => each(bare)).find((value) => {
        const answer = value === bare ? undefined : predict(subject.outcome, at.key, value);
        return answer && !answer.refusal && !answer.remarks?.length;
      });
      yield { at, message: refusal, severity, correction: guess && withValue(subject, at, guess) };
    }
  },
};

/** Habits from other languages. The first result that the kernel takes is suggested. */
const GUESSES: readonly ((value: string) => string)[] = [
  (value) => value.replace(/^[+=]\s*/, ''),
  (value) => (/^\d{1,3}(?:[,_]\d{3})+$/.test(value) ? value.replace(/[,_]/g, '') : value),
  (value) => value.replace(/(?<=\d)(?:, ?|[-:])(?=\d)/g, ' '),
  (value) => value.replace(/(?<=\d)\.0+$/, ''),
  withoutLeadingZeros,
  (value) => value.toLowerCase(),
];
