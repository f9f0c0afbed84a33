import { mentionWrite, turnOf, undoings } from '../rival-lines.js';
import type { Rule } from '../rule.js';

export const undone: Rule = {
  id: 'undone',
  severity: 'warning',
  summary: 'A later write to another key resets this one.',
  why: 'Some writes change other keys too. Turning on forwarding, for example, resets accept_redirects, so the order of the lines matters.',
  wrong: 'net.ipv4.conf.all.accept_redirects = 1\nnet.ipv4.ip_forward = 1',
  right: 'net.ipv4.ip_forward = 1\nnet.ipv4.conf.all.accept_redirects = 1',
  *find(subject) {
    for (const { at, culprit, left, relation } of undoings(subject)) {
      if (relation !== undefined) continue;
      const isSameTurn = turnOf(culprit)?.writer === turnOf(at)?.writer;
      const remedy = isSameTurn
        ? 'move this line after that one'
        : 'set this key there too, after that line';
      const message = `reset to ${left} when ${mentionWrite(subject, culprit, at)} sets ${culprit.key}; ${remedy}`;
      yield { at, message };
    }
  },
};
