import { distance } from 'fastest-levenshtein';
import type { Write } from '../../sysctl/plan.js';
import type { UnknownKey } from '../../sysctl/unknown-key.js';
import { mayBeAbsent, unknownKeys } from '../absent-keys.js';
import { splitValue } from '../../conf/value-parts.js';
import { withKey } from '../correction.js';
import type { Severity } from '../../findings/finding.js';
import { takes } from '../rehearsal.js';
import type { Rule, Subject } from '../rule.js';

export const unknownKey: Rule = {
  id: 'unknown-key',
  severity: 'error',
  summary: 'The target has no such key: it is misspelt, was removed, or is too new.',
  about: 'key',
  why: "The boot passes over a key that does not exist, so the line does nothing and nobody is told. In the boot's files, a real key that this kernel was built without is only a warning.",
  wrong: 'vm.swapiness = 10',
  right: 'vm.swappiness = 10',
  needs: 'key',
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
        correction: meant?.includes('.') ? withKey(subject, at, meant) : undefined,
        fixable: certain !== undefined && takes(subject, certain, splitValue(at.value).bare),
      };
    }
  },
};

function severityOfUnknown(subject: Subject, write: Write, why: UnknownKey): Severity {
  if (mayBeAbsent(subject, write)) return 'note';
  if (write.isGuarded && why.cause !== 'misspelt') return 'note';
  if (!subject.isCatalog) return why.cause === 'absent' && subject.isBoot ? 'warning' : 'error';
  // The catalog cannot know every kernel's keys, so only a near miss proves a slip. No kernel has
  // a key outside every section.
  const typed = plainKey(write.key);
  const isSlip =
    !typed.includes('.') ||
    why.suggestions.some((key) => distance(key, typed) <= 2 || lacksSection(typed, key));
  return isSlip || why.cause === 'removed' || why.cause === 'too-new' ? 'error' : 'warning';
}

/** Whether `typed` is `key` with some of its sections left out, as `ipv4.ip_forward` is. */
function lacksSection(typed: string, key: string): boolean {
  const given = typed.split('.');
  return (
    key
      .split('.')
      .filter((name) => given.includes(name))
      .join('.') === typed
  );
}

/** The key in lower case, and without the `/proc/sys` of a path. */
const plainKey = (key: string): string => key.toLowerCase().replace(/^(?:proc\.)?sys\./, '');
