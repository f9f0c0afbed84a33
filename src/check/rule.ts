/** What a rule is, and what it gets to see. */
import type { Origin } from '../conf/config.js';
import type { Example, RuleDescription } from '../findings/description.js';
import type { Severity } from '../findings/finding.js';
import type { Rehearsal } from './rehearsal.js';
import type { Scope } from './scope.js';

export interface Rule extends RuleDescription {
  readonly wrong: Example;
  readonly right: Example;
  /**
   * What it has to see, if not just some lines with their values. A rule that needs only the `key`
   * also runs where the value is a variable. One that needs a whole `machine` skips fragments.
   */
  readonly needs?: 'key' | 'machine';
  find(subject: Subject): Iterable<Complaint> | Promise<Iterable<Complaint>>;
}

/** Some files, and what came of applying them to one target. */
export interface Subject extends Scope, Rehearsal {
  /** The target is no machine, so a key that it lacks may be real. */
  readonly isCatalog: boolean;
}

/** A line, and the key that it sets. */
export interface Place extends Origin {
  readonly key?: string;
  readonly glob?: string;
}

export interface Complaint {
  readonly at: Place;
  /** The cause and the remedy. It does not start with the key. */
  readonly message: string;
  readonly severity?: Severity;
  readonly correction?: string;
  /** Nothing else can have been meant. With no correction, saving as plain UTF-8 is the cure. */
  readonly fixable?: boolean;
}

/** Whether the line came with a package, so that its faults are not the user's. */
export function isVendors({ documentOf }: Subject, at: Origin): boolean {
  return documentOf(at)?.isVendors === true;
}

/** How a message about the line `here` names another. It reads the same on every host of a fleet. */
export function mention({ documentOf }: Subject, other: Origin, here: Origin): string {
  const line = other.line ?? 0;
  if (other.file === here.file) return `line ${line}`;
  return `${documentOf(other)?.label ?? other.file ?? ''}:${line}`;
}
