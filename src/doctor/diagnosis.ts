/** What a file in `diagnoses/` declares, and what becomes of it in a report. */
import type { RuleDescription } from '../findings/description.js';
import type { Finding, Severity } from '../findings/finding.js';
import type { Probe } from './probe.js';

export interface Diagnosis extends RuleDescription {
  /** It may ask the probe for anything: what the target lacks is reported as not examined. */
  examine(probe: Probe): Observation | undefined | readonly (Observation | undefined)[];
}

/** Figures by the kernel's names. A count of events covers the time that was judged. */
export type Evidence = Readonly<Record<string, number>>;

export interface Observation {
  readonly severity: Severity;
  /** The key that holds the limit, if one does. */
  readonly key: string | null;
  readonly message: string;
  readonly evidence: Evidence;
  readonly change?: Change;
  /** What no key can do about it. */
  readonly elsewhere?: string;
}

export interface Change {
  /** In the order in which to write them. */
  readonly settings: Readonly<Record<string, string | number>>;
  readonly reason: string;
  /** An estimate of the further memory that is used when the new limit is reached. */
  readonly memoryBytes: number;
}

/** Where no key helps, `settings` is empty, and all else but `elsewhere` is null. */
export interface Suggestion {
  readonly key: string | null;
  readonly value: string | null;
  /** `key`, and the keys that must change with it, in the order in which to write them. */
  readonly settings: Readonly<Record<string, string>>;
  readonly reason: string | null;
  readonly memoryBytes: number | null;
  readonly elsewhere: string | null;
}

export interface DoctorFinding extends Finding {
  readonly evidence: Evidence;
  readonly suggestion: Suggestion;
}

export interface Unexamined {
  readonly rule: string;
  readonly target: string;
  readonly reason: string;
}
