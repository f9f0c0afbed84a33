import type { Rule } from '../rule.js';

export const notEvaluated: Rule = {
  id: 'not-evaluated',
  severity: 'note',
  summary: 'Part of a TuneD profile was not checked, since only TuneD can evaluate it.',
  why: 'sysknob runs nothing that it reads, and does not guess. This note tells you which settings the check does not vouch for.',
  wrong: { 'tuned.conf': '[main]\n[sysctl]\nvm.dirty_ratio = ${f:exec:nproc}' },
  right: { 'tuned.conf': '[main]\n[sysctl]\nvm.dirty_ratio = 30' },
  find: ({ order, loader }) =>
    order[loader]
      .flatMap(({ isProfile, config }) => (isProfile ? config.notices : []))
      .map((notice) => ({ at: notice, message: notice.message })),
};
