/** Rules on what the kernel makes of a value. */
import type { Remark } from '../../kernel/prediction.js';
import { isOneWay } from '../../kernel/traits.js';
import type { Write } from '../../sysctl/plan.js';
import { peekValue } from '../../sysctl/read.js';
import { badValueMessage } from '../../sysctl/refusal.js';
import { fieldsOf } from '../../sysctl/value.js';
import { splitValue, withValue } from '../correction.js';
import { type Attempt, predict, takes } from '../rehearsal.js';
import { type Complaint, mention, type Rule, type Subject } from '../rule.js';

/** `-key = value` asks for a failure to be tolerated, though the line still does nothing. */
const severityOfRefusal = ({ optional }: Write): Complaint['severity'] =>
  optional ? 'warning' : 'error';

/** What was typed around a value, if the kernel would take the value without it. */
function wrappingOf(
  subject: Subject,
  { write, refusal, stored }: Attempt,
): 'quotes' | 'comment' | undefined {
  if (!/["'#;\u2018-\u201e]/.test(write.value)) return undefined;
  if (refusal === undefined && stored === undefined) return undefined;
  const { bare, isQuoted, comment } = splitValue(write.value);
  if (isQuoted) return 'quotes';
  const isToBlame = refusal === undefined || takes(subject, write.key, bare);
  return comment !== undefined && isToBlame ? 'comment' : undefined;
}

function unwrapped(subject: Subject, write: Write): Pick<Complaint, 'correction' | 'fixable'> {
  const { bare } = splitValue(write.value);
  const correction = takes(subject, write.key, bare) ? withValue(subject, write, bare) : undefined;
  return { correction, fixable: correction !== undefined };
}

export const strayQuotes: Rule = {
  id: 'stray-quotes',
  severity: 'error',
  summary: 'A value is in quotes, which the kernel refuses or stores.',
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

export const trailingComment: Rule = {
  id: 'trailing-comment',
  severity: 'warning',
  summary: 'A comment follows the value. An error where the kernel would store or refuse it.',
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

const withoutLeadingZeros = (value: string): string => value.replace(/(?<![\dx])0+(?=\d)/gi, '');

/** Habits from other languages. The first result that the kernel takes is suggested. */
const GUESSES: readonly ((value: string) => string)[] = [
  (value) => value.replace(/^[+=]\s*/, ''),
  (value) => (/^\d{1,3}(?:[,_]\d{3})+$/.test(value) ? value.replace(/[,_]/g, '') : value),
  (value) => value.replace(/(?<=\d)(?:, ?|[-:])(?=\d)/g, ' '),
  (value) => value.replace(/(?<=\d)\.0+$/, ''),
  withoutLeadingZeros,
  (value) => value.toLowerCase(),
];

/** Whether the write fails because its key's switch was thrown, which `one-way` reports. */
function isLockedOut({ outcome }: Subject, { write: { key, value }, refusal }: Attempt): boolean {
  if (refusal === undefined || !isOneWay(key) || !/^\d+$/.test(value)) return false;
  const present = peekValue(outcome, key);
  return present !== null && isOneWay(key, present) && !isOneWay(key, value);
}

export const badValue: Rule = {
  id: 'bad-value',
  severity: 'error',
  summary: 'The kernel refuses the value.',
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
      const guess = GUESSES.map((each) => each(bare)).find((value) => {
        const answer = value === bare ? undefined : predict(subject.outcome, at.key, value);
        return answer && !answer.refusal && !answer.remarks?.length;
      });
      yield { at, message: refusal, severity, correction: guess && withValue(subject, at, guess) };
    }
  },
};

function* remarked({ attempts }: Subject, kind: Remark['kind']): Generator<[Attempt, string]> {
  for (const attempt of attempts) {
    for (const remark of attempt.remarks) if (remark.kind === kind) yield [attempt, remark.message];
  }
}

export const octal: Rule = {
  id: 'octal',
  severity: 'warning',
  summary: 'A leading zero makes the kernel read a number as octal.',
  *find(subject) {
    for (const [{ write: at }, message] of remarked(subject, 'octal')) {
      const decimal = withoutLeadingZeros(splitValue(at.value).bare);
      yield { at, message, correction: withValue(subject, at, decimal) };
    }
  },
};

/** The fields that the kernel reads, if the value has more. */
function fieldsRead({ write, stored }: Attempt): string[] | undefined {
  const [given, kept] = [fieldsOf(splitValue(write.value).bare), fieldsOf(stored ?? '')];
  return kept.length > 0 && given.length > kept.length ? given.slice(0, kept.length) : undefined;
}

export const surplusFields: Rule = {
  id: 'surplus-fields',
  severity: 'warning',
  summary: 'The value has more fields than the key, and the kernel ignores the rest.',
  *find(subject) {
    for (const [attempt, message] of remarked(subject, 'ignored-text')) {
      const [at, fields] = [attempt.write, fieldsRead(attempt)];
      if (fields) yield { at, message, correction: withValue(subject, at, fields.join(' ')) };
    }
  },
};

export const adjustedValue: Rule = {
  id: 'adjusted-value',
  severity: 'warning',
  summary: 'The kernel reports success, but rounds, cuts or drops the value.',
  *find(subject) {
    for (const [{ write: at }, message] of remarked(subject, 'adjusted')) yield { at, message };
    for (const [attempt, message] of remarked(subject, 'ignored-text')) {
      if (!fieldsRead(attempt) && !wrappingOf(subject, attempt))
        yield { at: attempt.write, message };
    }
  },
};

export const doubtfulValue: Rule = {
  id: 'doubtful-value',
  severity: 'warning',
  summary: 'The kernel may refuse the value, but the catalog cannot be sure.',
  *find(subject) {
    for (const [attempt, message] of remarked(subject, 'doubt')) {
      if (!wrappingOf(subject, attempt)) yield { at: attempt.write, message };
    }
  },
};

export const oneWay: Rule = {
  id: 'one-way',
  severity: 'warning',
  summary: 'Only a reboot undoes the line. An error for a line that tries to.',
  *find(subject) {
    for (const attempt of subject.attempts) {
      const { write: at, failure } = attempt;
      if (isLockedOut(subject, attempt)) {
        const thrower = subject.winners.get(at.key)?.write;
        const cause = thrower
          ? `${mention(subject, thrower, at)} has thrown`
          : 'the target has thrown';
        const message = `refused: ${cause} this one-way switch, and only a reboot resets it`;
        yield { at, message, severity: severityOfRefusal(at) };
      } else if (!failure && isOneWay(at.key, at.value)) {
        const isNews = peekValue(subject.target, at.key) !== attempt.stored;
        const message = 'this is a one-way switch: only a reboot undoes it';
        yield { at, message, severity: isNews ? 'warning' : 'note' };
      }
    }
  },
};
