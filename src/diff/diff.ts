/** Two sides compared by what the kernel makes of them. */
import { sortBytewise } from '../base/bytes.js';
import type { Origin } from '../conf/config.js';
import { isSecret } from '../kernel/traits.js';
import { hideSecret } from '../sysctl/shown.js';
import { bootState } from './boot-state.js';
import { comparedKeys, type DiffOptions, isSame, isSilent } from './meaning.js';
import type { Side } from './side.js';
import { configState, machineState, type State, stockGround } from './state.js';

/** `file` and `line` are those of the configuration line that asks for the value, if any. */
export interface Difference extends Origin {
  readonly key: string;
  /** Null on the side that lacks the key. */
  readonly left: string | null;
  readonly right: string | null;
  /** Why the kernel would refuse that line. */
  readonly error: string | null;
  /** For drift from the boot: who sets the key or may have changed it, if there is more to say. */
  readonly cause?: string;
}

export interface Comparison {
  /** Nothing differs, and every line could be read. */
  readonly ok: boolean;
  readonly differences: readonly Difference[];
  /** The keys that were not compared, since one side cannot read them. */
  readonly unreadable: readonly string[];
  readonly warnings: readonly string[];
  readonly errors: readonly string[];
}

/** Compares two sides. Neither is written. */
export async function diff(
  left: Side,
  right: Side,
  options: DiffOptions = {},
): Promise<Comparison> {
  return (await compareSides(left, right, options)).comparison;
}

/** Only the keys of the side that says less are compared; of two alike, the keys of both. */
const BREADTH: Record<Side['kind'], number> = { config: 0, boot: 0, excerpt: 1, machine: 2 };

/** {@link diff}, with the two states that it compared. */
export async function compareSides(
  left: Side,
  right: Side,
  options: DiffOptions,
): Promise<{ comparison: Comparison; states: readonly [State, State] }> {
  const states = await statesOf(left, right, options);
  const [a, b] = states;
  const keys = new Set([
    ...(BREADTH[left.kind] <= BREADTH[right.kind] ? a.keys() : []),
    ...(BREADTH[right.kind] <= BREADTH[left.kind] ? b.keys() : []),
  ]);
  const areMachines = BREADTH[left.kind] > 0 && BREADTH[right.kind] > 0;

  const differences: Difference[] = [];
  const unreadable: string[] = [];
  for (const key of sortBytewise([...keys].filter(comparedKeys(options)))) {
    const [ours, theirs] = [a.claim(key), b.claim(key)];
    if (ours.value === undefined || theirs.value === undefined) {
      // Most secrets are unset, and no snapshot holds one: that is no news.
      if (!(areMachines && isSecret(key))) unreadable.push(key);
      continue;
    }
    if (isSame(key, ours.value, theirs.value)) continue;
    const isUnlisted = areMachines && !ours.value && !theirs.value;
    if (isUnlisted && states.some(({ backend }) => isSilent(backend, key))) continue;
    const blamed = [ours, theirs].find(({ refusal }) => refusal) ?? (ours.file ? ours : theirs);
    const { file = null, line = null, refusal: error = null } = blamed;
    const cause = a.causeOf?.(key);
    differences.push({
      key,
      left: hideSecret(key, ours.value),
      right: hideSecret(key, theirs.value),
      file,
      line,
      error,
      ...(cause !== undefined && { cause }),
    });
  }

  const errors = [...a.errors, ...b.errors];
  const warnings = [...a.warnings, ...b.warnings];
  const ok = differences.length === 0 && errors.length === 0;
  return { comparison: { ok, differences, unreadable, warnings, errors }, states };
}

async function statesOf(left: Side, right: Side, options: DiffOptions): Promise<[State, State]> {
  const sides = [left, right];
  const ground =
    sides.find((side) => side.kind !== 'config')?.backend ??
    stockGround(sides.filter((side) => side.kind === 'config'));
  const stateOf = async (side: Side): Promise<State> => {
    if (side.kind === 'boot') return bootState(side, ground, options);
    return side.kind === 'config' ? configState(side, ground, options) : machineState(side);
  };
  return [await stateOf(left), await stateOf(right)];
}
