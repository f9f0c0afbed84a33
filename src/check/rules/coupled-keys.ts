import type { Relation } from '../../kernel/coupling.js';
import { mentionWrite, undoings } from '../rival-lines.js';
import type { Rule } from '../rule.js';

export const coupled: Rule = {
  id: 'coupled-keys',
  severity: 'warning',
  summary: 'Two keys that overwrite each other are both set.',
  why: 'Some limits can be given in two ways, and writing one key replaces the other. Only the later line counts.',
  wrong: 'vm.dirty_bytes = 1073741824\nvm.dirty_ratio = 30',
  right: 'vm.dirty_bytes = 1073741824',
  *find(subject) {
    for (const { at, culprit, left, relation } of undoings(subject)) {
      if (relation === undefined) continue;
      const message = `ends as ${left}, because ${mentionWrite(subject, culprit, at)} sets ${culprit.key}: ${COUPLINGS[relation]}; keep one`;
      yield { at, message };
    }
  },
};

const COUPLINGS: Record<Relation, string> = {
  zeroes: 'only one of the two can be in force, and the later zeroes the other',
  mirrors: 'they are two names of one setting',
  rescales: 'they are one setting in two units',
};
