import type { Write } from '../../sysctl/plan.js';
import { agree, allWrites, turnOf } from '../rival-lines.js';
import { isVendors, mention, type Rule } from '../rule.js';

export const duplicate: Rule = {
  id: 'duplicate',
  severity: 'warning',
  summary: 'A line repeats an earlier one. A note if that is in another file.',
  why: 'It does no harm today, but whoever changes the first of the two lines will find that nothing happens.',
  wrong: 'vm.swappiness = 10\nvm.swappiness = 10',
  right: 'vm.swappiness = 10',
  *find(subject) {
    const latest = new Map<string, Write>();
    for (const at of allWrites(subject)) {
      const earlier = latest.get(at.key);
      latest.set(at.key, at);
      if (!earlier || earlier.glob !== at.glob || !agree(earlier, at)) continue;
      // Two writers have their turns at different times, so both lines may be needed.
      if (turnOf(earlier) !== turnOf(at)) continue;
      const isSameFile = earlier.file === at.file;
      // Two profiles can include the same parent.
      if (isSameFile && earlier.line === at.line) continue;
      if (isVendors(subject, earlier) || isVendors(subject, at)) continue;
      const message = `duplicate of ${mention(subject, earlier, at)}; remove one of them`;
      yield { at, message, severity: isSameFile ? 'warning' : 'note' };
    }
  },
};
