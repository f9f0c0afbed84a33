import { loweredCeilings } from '../../effects/ceilings.js';
import { endStateOf } from '../end-state.js';
import type { Rule } from '../rule.js';

export const lowersLimit: Rule = {
  id: 'lowers-limit',
  severity: 'note',
  summary: "A limit that people set in order to raise it is set below the kernel's default.",
  about: 'value',
  why: 'Defaults grow, and tuning guides do not. A value that was a raise when somebody wrote it down may now hold the machine back.',
  wrong: 'net.core.somaxconn = 1024',
  right: 'net.core.somaxconn = 8192',
  find: (subject) => loweredCeilings(endStateOf(subject)),
};
