import { interfaceOf } from '../../kernel/key.js';
import { kindOfName } from '../../sysctl/keys.js';
import { slashed } from '../absent-keys.js';
import { withKey } from '../correction.js';
import type { Rule } from '../rule.js';

export const dottedInterface: Rule = {
  id: 'dotted-interface',
  severity: 'error',
  summary: "A dot in an interface's name must be written as a slash.",
  about: 'key',
  why: 'Dots separate the parts of a key, so a loader takes the VLAN bond0.12 for two directories and finds no such key.',
  wrong: 'net.ipv4.conf.bond0.12.rp_filter = 2',
  right: 'net.ipv4.conf.bond0/12.rp_filter = 2',
  needs: 'key',
  *find(subject) {
    for (const { config } of subject.order[subject.loader]) {
      for (const at of config.directives) {
        if (at.kind === 'fault' || !/^net\.\w+\.(?:conf|neigh)\./.test(at.key)) continue;
        const key = slashed(subject, at.key);
        if (key === undefined) continue;
        yield {
          at,
          message: `the loaders need the dot in a name as a slash: write ${interfaceOf(key) ?? key}`,
          correction: withKey(subject, at, key),
          fixable: kindOfName(subject.target, key) === 'key',
        };
      }
    }
  },
};
