import { containerLines } from '../container-lines.js';
import type { Rule } from '../rule.js';

const service = (network: string): Record<string, string> => ({
  'compose.yaml': `services:\n  web:\n    image: nginx\n    network_mode: ${network}\n    sysctls:\n      net.core.somaxconn: 8192`,
});

export const hostNamespace: Rule = {
  id: 'host-namespace',
  severity: 'error',
  summary: 'A container asks for a key of a namespace that it shares with the host.',
  why: "With the host's network or IPC, the write would change the host. The runtime refuses it, and the container does not start.",
  wrong: service('host'),
  right: service('bridge'),
  needs: 'key',
  *find(subject) {
    for (const { at, refusal, sharedBy } of containerLines(subject)) {
      if (sharedBy === undefined || refusal !== undefined) continue;
      const message = `the container will not start: with ${sharedBy} this key is the host's; set it there`;
      yield { at, message };
    }
  },
};
