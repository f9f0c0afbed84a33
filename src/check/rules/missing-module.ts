import { isAwaited, severityOfPending, unknownKeys } from '../absent-keys.js';
import type { Rule } from '../rule.js';

export const missingModule: Rule = {
  id: 'missing-module',
  severity: 'warning',
  summary: 'The key exists only once a module is loaded.',
  about: 'key',
  why: 'A module brings its keys with it, and a line that is applied before the module is loaded does nothing. The boot passes over such a line. In a file that you load yourself it fails, so there it is an error.',
  hasSharedCause: true,
  wrong: { '/etc/sysctl.d/60-sctp.conf': 'net.sctp.addip_enable = 1' },
  right: {
    '/etc/sysctl.d/60-sctp.conf':
      '# The hosts that lack the module may skip this.\n-net.sctp.addip_enable = 1',
  },
  needs: 'machine',
  *find(subject) {
    for (const [at, { module }] of unknownKeys(subject)) {
      if (module === undefined) continue;
      const state = subject.isCatalog ? '' : ', which is not loaded';
      const remedy = isAwaited(subject, at)
        ? 'the next boot will load it'
        : 'list that in /etc/modules-load.d';
      const message = `unknown key: it needs the module ${module}${state}; ${remedy}`;
      yield { at, message, severity: severityOfPending(subject, at) };
    }
  },
};
