import { isAction } from '../../kernel/traits.js';
import { mayBeAbsent } from '../absent-keys.js';
import type { Rule } from '../rule.js';

export const readOnly: Rule = {
  id: 'read-only',
  severity: 'error',
  summary: 'The key cannot be written, or is a whole section.',
  about: 'key',
  why: 'Some keys only report a value, and not even root can write them. They usually get into a file with the pasted output of sysctl -a. A write-only key gets a warning under systemd, which cannot write those.',
  wrong: 'fs.file-nr = 1024 0 500000',
  right: 'fs.aio-max-nr = 1048576',
  needs: 'key',
  *find(subject) {
    for (const { write: at, failure } of subject.attempts) {
      // The loaders pass over a read-only key that a glob happens to match.
      if (at.glob !== undefined || !failure) continue;
      // A key can be read-only for want of hardware, and a vendor's file is for all machines.
      const severity = mayBeAbsent(subject, at) ? 'warning' : 'error';
      if (failure.kind === 'error') yield { at, message: failure.message, severity };
      if (failure.kind === 'permission' && isAction(at.key))
        yield { at, message: failure.message, severity: 'warning' };
      if (failure.kind === 'read-only')
        yield { at, message: `${failure.message}; remove the line`, severity };
    }
  },
};
