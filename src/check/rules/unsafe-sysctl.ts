import { excerpt } from '../../base/printable.js';
import { SAFE_IN_KUBERNETES } from '../../kernel/keys/containers.js';
import { containerLines } from '../container-lines.js';
import type { Rule } from '../rule.js';

const pod = (comment: string): Record<string, string> => ({
  'pod.yaml': `apiVersion: v1\nkind: Pod\nspec:\n  securityContext:\n    sysctls:\n${comment}      - name: net.core.somaxconn\n        value: "8192"`,
});

export const unsafeSysctl: Rule = {
  id: 'unsafe-sysctl',
  severity: 'warning',
  summary: "A pod asks for a key outside Kubernetes's safe set.",
  why: 'The pod is scheduled, and then fails with SysctlForbidden on every node whose kubelet does not allow the key. If yours do, switch the rule off.',
  wrong: pod(''),
  right: pod('      # sysknob-ignore unsafe-sysctl -- our nodes allow it\n'),
  needs: 'key',
  *find(subject) {
    for (const { at, container, refusal, sharedBy } of containerLines(subject)) {
      if (container.platform !== 'kubernetes' || SAFE_IN_KUBERNETES.has(at.key)) continue;
      if ((refusal ?? sharedBy) !== undefined) continue;
      const message = `not in the safe set, so the pod starts only where the kubelet has --allowed-unsafe-sysctls=${excerpt(at.key)}`;
      yield { at, message };
    }
  },
};
