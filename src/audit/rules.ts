/** What `audit` can report. */
import type { RuleDescription } from '../findings/description.js';

export const UNMET: RuleDescription = {
  id: 'unmet',
  severity: 'error',
  summary: 'The value in force does not meet a requirement.',
  why: 'For a key under "all", the value in force on each interface counts, and not the one that the key shows. A key that this account cannot read does not pass either.',
};

export const TRANSIENT: RuleDescription = {
  id: 'transient',
  severity: 'error',
  summary: 'A requirement is met now, and will not be after the next boot.',
  why: "Somebody set the key by hand, or a file has changed since the boot. Where no file sets the key, the boot is taken to leave it at Debian's default for this kernel series.",
};

export const WAIVED: RuleDescription = {
  id: 'waived',
  severity: 'note',
  summary: 'A requirement is not met, and a policy says why that is accepted.',
  why: 'An exception stays in sight with its reason, so that somebody can ask whether it is still needed.',
};

export const NOT_AUDITED: RuleDescription = {
  id: 'not-audited',
  severity: 'note',
  summary: 'The target lacks a key, or does not show what a requirement is about.',
  why: 'A policy is written for many kernels, so a key that this one lacks does not fail it. It is a warning if the name looks misspelt.',
};

export const BAD_POLICY: RuleDescription = {
  id: 'bad-policy',
  severity: 'error',
  summary: 'A line of a policy cannot be understood.',
  why: 'A requirement that was not read must not count as met. The other lines are still audited. A waiver that matches no requirement is a warning.',
};

export const AUDIT_RULES = [UNMET, TRANSIENT, WAIVED, NOT_AUDITED, BAD_POLICY];
