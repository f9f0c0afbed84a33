import type { KnowledgeTable } from './entry.js';

export const VM: KnowledgeTable = {
  'vm.swappiness': {
    meaning: 'How readily memory reclaim swaps out process memory rather than dropping file cache',
  },
};
