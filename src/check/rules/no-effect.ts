import { linesWithoutEffect } from '../../effects/no-effect.js';
import { endStateOf } from '../end-state.js';
import type { Rule } from '../rule.js';

export const noEffect: Rule = {
  id: 'no-effect',
  severity: 'warning',
  summary: 'The kernel accepts the line, and does not act on it.',
  why: 'The key reads back as you set it, so nothing looks wrong. But for a network interface the kernel combines the value under "all" with the interface\'s own, or never reads one of the two. Other keys matter only while a second key has a certain value, and some are left over and do nothing. An exception that your files make on purpose is not reported.',
  wrong: 'net.ipv6.conf.all.accept_ra = 0',
  right: 'net.ipv6.conf.*.accept_ra = 0',
  find: (subject) => linesWithoutEffect(endStateOf(subject)),
};
