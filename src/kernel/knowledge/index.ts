import type { KnowledgeTable } from './entry.js';
import { VM } from './vm.js';

export const KNOWLEDGE: KnowledgeTable = { ...VM };
