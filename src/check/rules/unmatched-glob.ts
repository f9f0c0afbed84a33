import { moduleFor } from '../../kernel/catalog.js';
import { withInterface } from '../../kernel/key.js';
import { matchGlob } from '../../sysctl/keys.js';
import { mayBeAbsent } from '../absent-keys.js';
import type { Rule } from '../rule.js';

export const unmatchedGlob: Rule = {
  id: 'unmatched-glob',
  severity: 'warning',
  summary: 'A glob matches no key.',
  about: 'key',
  why: 'A loader says nothing about a glob that matches no key, so a slip in one goes unnoticed.',
  wrong: 'net.ipv4.conf.*.arp_ignor = 1',
  right: 'net.ipv4.conf.*.arp_ignore = 1',
  needs: 'machine',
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
