import { linesOutOfOrder } from '../../effects/out-of-order.js';
import { endStateOf } from '../end-state.js';
import type { Rule } from '../rule.js';

export const outOfOrder: Rule = {
  id: 'out-of-order',
  severity: 'warning',
  summary: 'A lower limit is above the upper one, in the fields of one key or in two keys.',
  about: 'value',
  why: 'The kernel checks each number alone and takes them all. One of the limits then cancels the other, so the machine behaves as neither was meant.',
  wrong: 'net.ipv4.neigh.default.gc_thresh1 = 4096',
  right: [
    'net.ipv4.neigh.default.gc_thresh1 = 4096',
    'net.ipv4.neigh.default.gc_thresh2 = 8192',
    'net.ipv4.neigh.default.gc_thresh3 = 16384',
  ].join('\n'),
  find: (subject) => linesOutOfOrder(endStateOf(subject)),
};
