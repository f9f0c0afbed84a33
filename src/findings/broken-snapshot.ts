import type { RuleDescription } from './description.js';
import type { Checked } from './finding.js';

/** It is about a target that no rule could run on. */
export const BROKEN_SNAPSHOT: RuleDescription = {
  id: 'broken-snapshot',
  severity: 'error',
  summary: 'One snapshot of a fleet cannot be opened.',
  why: 'A host that was not checked must not count as one that passed. The other hosts are still checked. This rule cannot be switched off.',
};

export function brokenSnapshot(target: string, message: string): Checked {
  const { id: rule, severity } = BROKEN_SNAPSHOT;
  const nowhere = { key: null, file: null, line: null };
  const finding = { rule, severity, ...nowhere, target, message, correction: null, fixable: false };
  return { target, files: [], findings: [finding] };
}
