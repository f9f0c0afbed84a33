/** Rules on the key that a line names. */
import { distance } from 'fastest-levenshtein';
import type { Assignment } from '../../conf/config.js';
import { moduleFor } from '../../kernel/catalog.js';
import { interfaceOf, withInterface } from '../../kernel/key.js';
import { kindOfName, matchGlob, respellInterface } from '../../sysctl/keys.js';
import type { Write } from '../../sysctl/plan.js';
import type { UnknownKey } from '../../sysctl/unknown-key.js';
import { splitValue, withKey } from '../correction.js';
import type { Severity } from '../finding.js';
import { takes } from '../rehearsal.js';
import { isVendors, type Rule, type Subject } from '../rule.js';

function* unknownKeys(subject: Subject): Generator<[Write, UnknownKey]> {
  for (const { write, failure } of subject.attempts) {
    if (failure?.kind === 'unknown-key' && slashed(subject, write.key) === undefined)
      yield [write, failure.why];
  }
}

/** A vendor's file is written for many kernels, and so is a `-key` line. */
const mayBeAbsent = (subject: Subject, line: Assignment): boolean =>
  line.optional || isVendors(subject, line);

/** The key is real, and may yet appear. A boot passes over it, whereas `load` fails. */
function severityOfPending(subject: Subject, write: Write): Severity {
  if (mayBeAbsent(subject, write) || subject.isCatalog) return 'note';
  return subject.isBoot ? 'warning' : 'error';
}

function severityOfUnknown(subject: Subject, write: Write, why: UnknownKey): Severity {
  if (mayBeAbsent(subject, write)) return 'note';
  if (!subject.isCatalog) return why.cause === 'absent' && subject.isBoot ? 'warning' : 'error';
  // The catalog cannot know every kernel's keys, so only a near miss proves a slip.
  const isSlip = why.suggestions.some((key) => distance(key, plainKey(write.key)) <= 2);
  return isSlip || why.cause === 'removed' ? 'error' : 'warning';
}

/** The key in lower case, and without the `/proc/sys` of a path. */
const plainKey = (key: string): string => key.toLowerCase().replace(/^(?:proc\.)?sys\./, '');

export const unknownKey: Rule = {
  id: 'unknown-key',
  severity: 'error',
  summary: 'The target has no such key: it is misspelt, was removed, or is too new.',
  *find(subject) {
    for (const [at, why] of unknownKeys(subject)) {
      if (why.cause === 'module' || why.cause === 'interface') continue;
      // Any other suggestion is a guess, and would put into effect what never was.
      const certain = why.suggestions.find((key) => key.toLowerCase() === plainKey(at.key));
      const meant = certain ?? (why.suggestions.length === 1 ? why.suggestions[0] : undefined);
      yield {
        at,
        message: why.message,
        severity: severityOfUnknown(subject, at, why),
        correction: meant && withKey(subject, at, meant),
        fixable: certain !== undefined && takes(subject, certain, splitValue(at.value).bare),
      };
    }
  },
};

export const missingModule: Rule = {
  id: 'missing-module',
  severity: 'warning',
  summary: 'The key exists only once a module is loaded.',
  *find(subject) {
    for (const [at, { module }] of unknownKeys(subject)) {
      if (module === undefined) continue;
      const state = subject.isCatalog ? '' : ', which is not loaded';
      const message = `unknown key: it needs the module ${module}${state}; list that in /etc/modules-load.d`;
      yield { at, message, severity: severityOfPending(subject, at) };
    }
  },
};

export const missingInterface: Rule = {
  id: 'missing-interface',
  severity: 'warning',
  summary: 'The key belongs to a network interface that the target lacks.',
  *find(subject) {
    for (const [at, { cause, message }] of unknownKeys(subject)) {
      if (cause === 'interface') yield { at, message, severity: severityOfPending(subject, at) };
    }
  },
};

/** As `respellInterface`, also for a VLAN that is not there yet. */
function slashed({ target }: Subject, key: string): string | undefined {
  const vlan = key.replace(/^(net\.\w+\.(?:conf|neigh)\.[^.]+)\.(\d+\.[^.]+)$/, '$1/$2');
  return respellInterface(target, key) ?? (vlan === key ? undefined : vlan);
}

export const dottedInterface: Rule = {
  id: 'dotted-interface',
  severity: 'error',
  summary: "A dot in an interface's name must be written as a slash.",
  *find(subject) {
    for (const { config } of subject.order[subject.loader]) {
      for (const at of config.directives) {
        if (at.kind === 'fault' || !/^net\.\w+\.(?:conf|neigh)\./.test(at.key)) continue;
        const key = slashed(subject, at.key);
        if (key === undefined) continue;
        yield {
          at,
          message: `the loaders need the dot in a name as a slash: write ${interfaceOf(key) ?? key}`,
          correction: withKey(subject, at, key),
          fixable: kindOfName(subject.target, key) === 'key',
        };
      }
    }
  },
};

export const readOnly: Rule = {
  id: 'read-only',
  severity: 'error',
  summary: 'The key cannot be written, or is a whole section.',
  *find({ attempts }) {
    for (const { write: at, failure } of attempts) {
      // The loaders pass over a read-only key that a glob happens to match.
      if (at.glob !== undefined || !failure) continue;
      const severity = at.optional ? 'warning' : 'error';
      if (failure.kind === 'error') yield { at, message: failure.message, severity };
      if (failure.kind === 'read-only')
        yield { at, message: `${failure.message}; remove the line`, severity };
    }
  },
};

export const unmatchedGlob: Rule = {
  id: 'unmatched-glob',
  severity: 'warning',
  summary: 'A glob matches no key.',
  *find(subject) {
    for (const at of subject.plan.unmatched) {
      const module = moduleFor(at.key);
      const ofAnyInterface = withInterface(at.key, 'default');
      const isOfInterface = matchGlob(subject.target, ofAnyInterface).length > 0;
      if (subject.isCatalog && (isOfInterface || module !== undefined)) continue;
      const cause = isOfInterface
        ? ': there is no such interface'
        : module && `: is ${module} loaded?`;
      yield {
        at,
        message: `the glob matches no key${cause ?? ''}`,
        severity: mayBeAbsent(subject, at) ? 'note' : 'warning',
      };
    }
  },
};
