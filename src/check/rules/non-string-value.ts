import { excerpt } from '../../base/printable.js';
import type { Rule } from '../rule.js';

const pod = (value: string): Record<string, string> => ({
  'pod.yaml': `apiVersion: v1\nkind: Pod\nspec:\n  securityContext:\n    sysctls:\n      - name: net.ipv4.tcp_keepalive_time\n        value: ${value}`,
});

export const nonStringValue: Rule = {
  id: 'non-string-value',
  severity: 'error',
  summary: "The value of a pod's sysctl is not a string.",
  why: 'YAML takes a bare 600 for a number. The Kubernetes API wants a string, and rejects the whole manifest.',
  wrong: pod('600'),
  right: pod('"600"'),
  *find({ attempts }) {
    for (const { write: at } of attempts) {
      if (at.wrongType === undefined) continue;
      const message = `Kubernetes rejects the manifest, because the value is a ${at.wrongType} and not a string; write "${excerpt(at.value)}" in quotes`;
      yield { at, message };
    }
  },
};
