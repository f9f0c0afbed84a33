import { harmfulLines } from '../../effects/harmful.js';
import { acceptedWrites, endStateOf } from '../end-state.js';
import type { Rule } from '../rule.js';

const MEMINFO = { '/proc/meminfo': 'MemTotal: 2097152 kB' };

export const harmfulValue: Rule = {
  id: 'harmful-value',
  severity: 'error',
  summary: 'The value would take the machine down, lock people out, or has the wrong unit.',
  about: 'value',
  why: "The kernel obeys a value that it cannot live with, and in a boot file it does so again at every boot. The value is judged by the target's memory, CPUs, present use and limits.conf, as far as the target shows them. It is an error where the machine would not survive, a warning where it would lock people out or lose its route or where the unit was mistaken, and a note where it is only risky.",
  wrong: { ...MEMINFO, 'tuning.conf': 'vm.min_free_kbytes = 4194304' },
  right: { ...MEMINFO, 'tuning.conf': 'vm.min_free_kbytes = 65536' },
  find: (subject) => harmfulLines(endStateOf(subject).view, acceptedWrites(subject)),
};
