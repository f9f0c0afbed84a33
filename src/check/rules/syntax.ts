import { parseSyntax } from '../../conf/lines.js';
import { diagnoseLine } from '../../conf/not-a-setting.js';
import { splitValue } from '../../conf/value-parts.js';
import { takes } from '../rehearsal.js';
import type { Rule } from '../rule.js';

export const syntax: Rule = {
  id: 'syntax',
  severity: 'error',
  summary: 'A line is not a setting: a shell command, a missing "=", a merge marker.',
  why: 'A loader runs no commands, and skips every line that is not of the form key = value. The usual cause is a command that was pasted from a guide.',
  wrong: 'sysctl -w vm.max_map_count=262144',
  right: 'vm.max_map_count = 262144',
  *find(subject) {
    for (const at of subject.plan.steps) {
      if (at.kind !== 'fault' || at.line === null) continue;
      const document = subject.documentOf(at);
      const text = document?.isProfile === false ? document.textOf(at.line) : undefined;
      const { cause = at.message, correction } = text === undefined ? {} : diagnoseLine(text);
      const meant = parseSyntax(correction ?? '');
      if (meant.kind !== 'assignment') {
        yield { at, message: cause };
        continue;
      }
      const { key, value } = meant;
      const fixable = takes(subject, key, splitValue(value).bare);
      yield { at: { ...at, key }, message: cause, correction, fixable };
    }
  },
};
