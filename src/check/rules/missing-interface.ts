import { isAwaited, severityOfPending, unknownKeys } from '../absent-keys.js';
import type { Rule } from '../rule.js';

export const missingInterface: Rule = {
  id: 'missing-interface',
  severity: 'warning',
  summary: 'The key belongs to a network interface that the target lacks.',
  about: 'key',
  why: 'The interface may be misspelt, renamed, or made later. The loader passes over such a line; under systemd, udev applies it when the interface appears, so there it is a note. In a file that you load yourself it fails, so there it is an error.',
  hasSharedCause: true,
  wrong: 'net.ipv4.conf.l0.arp_ignore = 1',
  right: 'net.ipv4.conf.lo.arp_ignore = 1',
  needs: 'machine',
  *find(subject) {
    for (const [at, { cause, message }] of unknownKeys(subject)) {
      if (cause !== 'interface') continue;
      const outlook = isAwaited(subject, at) ? '; udev will apply the line when it appears' : '';
      yield { at, message: message + outlook, severity: severityOfPending(subject, at) };
    }
  },
};
