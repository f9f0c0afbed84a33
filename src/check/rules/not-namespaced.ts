import { containerLines } from '../container-lines.js';
import type { Rule } from '../rule.js';

const service = (setting: string): Record<string, string> => ({
  'compose.yaml': `services:\n  search:\n    image: opensearch\n    sysctls:\n      ${setting}`,
});

export const notNamespaced: Rule = {
  id: 'not-namespaced',
  severity: 'error',
  summary: 'A container asks for a key that it cannot have to itself.',
  why: 'The runtime sets only keys of the network and IPC namespaces, and some network keys are absent or read-only in a new namespace. With any other key, the container does not start.',
  wrong: service('vm.max_map_count: 262144'),
  right: service('net.core.somaxconn: 8192'),
  needs: 'key',
  *find(subject) {
    for (const { at, refusal } of containerLines(subject)) {
      if (refusal !== undefined) yield { at, message: `the container will not start: ${refusal}` };
    }
  },
};
