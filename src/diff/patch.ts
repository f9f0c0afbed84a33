/** A configuration file that brings one side to the other. Each line is rehearsed on the model. */
import type { Backend } from '../backends/backend.js';
import { OverlayBackend } from '../backends/overlay.js';
import { excerpt, printable } from '../base/printable.js';
import { hasWildcard } from '../base/wildcard.js';
import { assignment } from '../conf/config.js';
import { formatAssignment, isExpressible } from '../conf/edit.js';
import { PATCH_HEADING } from '../conf/undo-file.js';
import { describeKey } from '../kernel/catalog.js';
import { coupledKeys } from '../kernel/coupling.js';
import { keyToPath, pathToKey } from '../kernel/key.js';
import { isDeprecated, isOneWay, isSecret, isVolatile } from '../kernel/traits.js';
import { applyStep, isApplied } from '../sysctl/apply.js';
import { isZeroedByPartner, reach, ROUNDS } from '../sysctl/restore.js';
import { type Comparison, compareSides, type Difference } from './diff.js';
import { type DiffOptions, type Held, heldIn, isSame } from './meaning.js';
import type { Side } from './side.js';

export interface Patch extends Comparison {
  /** The file. What no write can bring about is in it as a comment. */
  readonly conf: string;
}

export async function patch(left: Side, right: Side, options: DiffOptions = {}): Promise<Patch> {
  const { comparison, states } = await compareSides(left, right, options);
  const { differences } = comparison;
  if (differences.length === 0) return { ...comparison, conf: '' };
  const [goal, start] = states;

  const targets = new Map<string, Held>();
  for (const { key, left, right, error } of differences) {
    // After a refused line, the key is as the lines before it left it.
    const value = error === null ? left : heldIn(goal.backend, key);
    if (value !== right) targets.set(key, value);
  }
  // A key that only a side effect touches goes where the left side has it, or else back.
  const wanted = (key: string): Held =>
    targets.has(key) ? targets.get(key) : (heldIn(goal.backend, key) ?? heldIn(start.backend, key));
  const rehearsal = new OverlayBackend(start.backend);
  const lines = await rehearse(rehearsal, [...targets.keys()].flatMap(withZeroer), wanted);

  const missed = differences.filter(
    (each) => isSecret(each.key) || !isSame(each.key, each.left, heldIn(rehearsal, each.key)),
  );
  const comments = [
    `${PATCH_HEADING} ${right.name} to ${left.name}. Apply it with: sysknob load FILE`,
    ...missed.map((each) => `Left out: ${each.key}: ${obstacleTo(each, left, right, rehearsal)}`),
  ];
  const conf = [...comments.map((comment) => `# ${printable(comment)}`), ...lines, ''].join('\n');
  return { ...comparison, conf };
}

/** A key that refuses 0 gets there by a write to its partner. */
function withZeroer(key: string): string[] {
  const partners = coupledKeys(key).filter(({ relation }) => relation === 'zeroes');
  return [key, ...partners.map((partner) => partner.key)];
}

/**
 * Writes keys until they are as wanted, those whose writes spread farthest first, and gives the
 * lines. One-way switches go last, since they can block other writes.
 */
async function rehearse(
  rehearsal: OverlayBackend,
  differing: readonly string[],
  wanted: (key: string) => Held,
): Promise<string[]> {
  const lines: string[] = [];
  // These get a line even if they followed `default`: in a real kernel, they may not.
  const unwritten = new Set(differing);
  for (let round = 0; round <= ROUNDS; round++) {
    const touched = rehearsal.placedPaths().map(pathToKey);
    const keys = [...new Set([...differing, ...touched.filter((key) => !isDeprecated(key))])];
    for (const key of keys.sort((a, b) => reach(b) - reach(a))) {
      const value = wanted(key);
      if (typeof value !== 'string' || isSecret(key) || isVolatile(key)) continue;
      if (!unwritten.has(key) && isSame(key, value, heldIn(rehearsal, key))) continue;
      if (isZeroedByPartner(key, wanted) || (isOneWay(key, value) && round < ROUNDS)) continue;
      const line = await writeLine(rehearsal, key, value);
      if (line === undefined) continue;
      if (isOneWay(key, value)) lines.push('# Only a reboot undoes the next line.');
      lines.push(line);
      unwritten.delete(key);
    }
  }
  return lines;
}

/** Writes what makes the key read `value`, and gives that line. Undefined if nothing does. */
async function writeLine(
  backend: Backend,
  key: string,
  value: string,
): Promise<string | undefined> {
  for (const text of spellingsOf(value)) {
    if (hasWildcard(key) || !isExpressible(key, text)) continue;
    const write = assignment(key, text);
    const scratch = new OverlayBackend(backend);
    const trial = await applyStep(scratch, write);
    if (!isApplied(trial) || !isSame(key, value, trial.current)) continue;
    const { remarks = [] } = scratch.takePrediction() ?? {};
    await applyStep(backend, write);
    const mayFail = remarks.some(({ kind }) => kind === 'doubt');
    return (mayFail ? '-' : '') + formatAssignment(key, text);
  }
  return undefined;
}

/** A time is rounded down on its way into ticks and again on its way out, so it can take one more. */
function spellingsOf(value: string): string[] {
  if (/^\d{1,20}$/.test(value)) return [value, String(BigInt(value) + 1n)];
  return [/^[-\d\t]+$/.test(value) ? value.replaceAll('\t', ' ') : value.trim()];
}

function obstacleTo(difference: Difference, left: Side, right: Side, end: Backend): string {
  const { key, left: value, error } = difference;
  if (error !== null) return error;
  if (value === null) return `it is not in ${left.name}`;
  const file = end.stat(keyToPath(key));
  if (!file) return `it is not in ${right.name}`;
  if (isSecret(key)) return 'its value is a secret';
  if (isVolatile(key)) return 'it changes by itself';
  if (!file.writable || describeKey(key)?.measured?.access === 'read-only')
    return 'it is read-only';
  return isOneWay(key)
    ? `only a reboot takes it back to ${excerpt(value)}`
    : `no line would set it to "${excerpt(value)}"`;
}
