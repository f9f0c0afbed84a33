import { isOneWay } from '../../kernel/traits.js';
import { mention, type Rule } from '../rule.js';
import { isLockedOut, severityOfRefusal } from '../value-verdicts.js';

export const oneWay: Rule = {
  id: 'one-way',
  severity: 'note',
  summary: 'Only a reboot undoes the line. An error for a line that tries to.',
  why: 'Once such a switch is set, the kernel refuses to reset it until the next boot. That is its purpose in a hardening file, so the line that sets it gets only a note.',
  wrong: 'kernel.kexec_load_disabled = 1\nkernel.kexec_load_disabled = 0',
  right: 'kernel.kexec_load_disabled = 1',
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
        yield { at, message: 'this is a one-way switch: only a reboot undoes it' };
      }
    }
  },
};
