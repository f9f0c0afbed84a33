/** Checking any number of targets, and fixing what holds on them all. */
import type { Finding } from '../findings/finding.js';
import { type Fixable, fixFiles, reconcile } from './fix.js';

export interface CheckedAndFixed {
  /** After any fixes. */
  readonly results: readonly Fixable[];
  readonly fixed: readonly Finding[];
  /** For each file that could not be edited, why. */
  readonly failures: readonly string[];
}

/** A line can have several faults, each hidden by the last: its spaces, its form, its key, its value. */
const MOST_ROUNDS = 8;

/** `checkAll` reads the files anew each time. What a fix leaves is checked again. */
export async function checkAndFix(
  checkAll: () => Promise<Fixable[]>,
  fix: boolean,
): Promise<CheckedAndFixed> {
  let fixed: Finding[] = [];
  const failures = new Set<string>();
  for (let round = 0; ; round++) {
    const results = reconcile(await checkAll());
    const made = fix && round < MOST_ROUNDS ? await fixFiles(results) : undefined;
    made?.failures.forEach((failure) => failures.add(failure));
    if (!made?.fixed.length) return { results, fixed, failures: [...failures] };
    fixed = fixed.concat(made.fixed);
  }
}
