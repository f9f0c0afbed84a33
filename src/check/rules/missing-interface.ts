import { severityOfPending, unknownKeys } from '../absent-keys.js';
import type { Rule } from '../rule.js';

export const missingInterface: Rule = {
  id: 'missing-interface',
  severity: 'warning',
  summary: 'The key belongs to a network interface that the target lacks.',
  why: 'The interface may be misspelt, renamed, or made later. The boot passes over such a line. In a file that you load yourself it fails, so there it is an error.',
  hasSharedCause: true,
  wrong: 'net.ipv4.conf.l0.arp_ignore = 1',
  right: 'net.ipv4.conf.lo.arp_ignore = 1',
  needs: 'machine',
  *find(subject) {
    for (const [at, { cause, message }] of unknownKeys(subject)) {
      if (cause === 'interface') yield { at, message, severity: severityOfPending(subject, at) };
    }
  },
};
