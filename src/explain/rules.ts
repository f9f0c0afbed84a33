/** The rules of every command that reports findings. */
import { AUDIT_RULES } from '../audit/rules.js';
import { UsageError } from '../base/errors.js';
import { CHECK_RULES } from '../check/rules/index.js';
import { DIAGNOSES } from '../doctor/diagnoses/index.js';
import { type RuleDescription, unknownRule } from '../findings/description.js';

export const RULES_BY_COMMAND: Readonly<Record<string, readonly RuleDescription[]>> = {
  check: CHECK_RULES,
  doctor: DIAGNOSES,
  audit: AUDIT_RULES,
};

export const ALL_RULES = Object.values(RULES_BY_COMMAND).flat();

/** Takes an id also as a report prints it, in brackets. */
export function describeRule(typed: string): RuleDescription {
  const id = typed.replace(/^\[(.*)\]$/, '$1');
  const rule = ALL_RULES.find((each) => each.id === id);
  if (!rule) throw new UsageError(unknownRule(id, ALL_RULES) ?? id);
  const { severity, summary, why, wrong, right } = rule;
  return { id, severity, summary, why, wrong, right };
}
