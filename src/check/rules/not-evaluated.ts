import type { Rule } from '../rule.js';

export const notEvaluated: Rule = {
  id: 'not-evaluated',
  severity: 'note',
  summary:
    'A setting was not checked: it depends on a variable, or its kind of file has no reader.',
  why: 'sysknob runs nothing that it reads, and does not guess. This note tells you which settings the check does not vouch for.',
  wrong: { 'tuned.conf': '[main]\n[sysctl]\nvm.dirty_ratio = ${f:exec:nproc}' },
  right: { 'tuned.conf': '[main]\n[sysctl]\nvm.dirty_ratio = 30' },
  find: ({ order, loader, boot }) =>
    [
      ...order[loader].filter(({ isProfile, foreign }) => isProfile || foreign),
      ...(boot?.turns.filter(({ writer }) => writer === 'tuned') ?? []),
    ]
      .flatMap(({ config }) => config.notices)
      .map((notice) => ({ at: notice, message: notice.message })),
};
