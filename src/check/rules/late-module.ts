import { type BootWrite, isBootWrite, whyTooEarly } from '../../sysctl/boot/plan.js';
import { mayBeAbsent } from '../absent-keys.js';
import type { Rule } from '../rule.js';

const CONNTRACK = {
  '/proc/modules': 'nf_conntrack 188416 0 - Live 0x0',
  '/proc/sys/net/netfilter/nf_conntrack_max': '65536',
  '/etc/sysctl.d/60-conntrack.conf': 'net.netfilter.nf_conntrack_max = 500000',
};

export const lateModule: Rule = {
  id: 'late-module',
  severity: 'warning',
  summary: "The key's module is loaded now, but the boot loads it only after the files.",
  why: 'The line works when you try it, and is passed over at the next boot: a firewall or a container runtime loads the module later, and the key starts at its default. A module in modules-load.d is loaded before the files are.',
  wrong: CONNTRACK,
  right: { ...CONNTRACK, '/etc/modules-load.d/nf_conntrack.conf': 'nf_conntrack' },
  needs: 'machine',
  *find(subject) {
    const lastWrites = new Map<string, BootWrite>();
    for (const step of subject.plan.steps)
      if (step.kind === 'assignment' && isBootWrite(step)) lastWrites.set(step.key, step);
    for (const at of lastWrites.values()) {
      const message = whyTooEarly(at);
      if (message !== undefined)
        yield { at, message, severity: mayBeAbsent(subject, at) ? 'note' : 'warning' };
    }
  },
};
