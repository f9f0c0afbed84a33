/** A side as the values of keys. A configuration gets them by being applied to an overlay. */
import type { Backend } from '../backends/backend.js';
import { OverlayBackend } from '../backends/overlay.js';
import { excerpt } from '../base/printable.js';
import { hasWildcard } from '../base/wildcard.js';
import { locate, type Origin } from '../conf/config.js';
import { describeKey, stockFiles } from '../kernel/catalog.js';
import { isSafeKey, keyToPath } from '../kernel/key.js';
import { isDeprecated } from '../kernel/traits.js';
import { isApplied, type Result } from '../sysctl/apply.js';
import { keysIn, matchGlob } from '../sysctl/keys.js';
import { loadConfig } from '../sysctl/load.js';
import { type DiffOptions, type Held, heldIn, isSame } from './meaning.js';
import type { ConfigSide, MachineSide } from './side.js';

/** What one side says of one key, and for a configuration, where. */
export interface Claim extends Partial<Origin> {
  readonly value: Held;
  /** Why the kernel would refuse the line. The value is then as it was written. */
  readonly refusal?: string;
  /** A later line, for another key, changed what this one set. */
  readonly isUndone?: boolean;
}

export interface State {
  /** The machine as this side has it, or would leave it. */
  readonly backend: Backend;
  /** The keys that it speaks of. */
  keys(): Iterable<string>;
  claim(key: string): Claim;
  /** Why a machine may differ from the claim. */
  causeOf?(key: string): string | undefined;
  readonly warnings: readonly string[];
  /** The lines and files that could not be read, and so were not compared. */
  readonly errors: readonly string[];
}

export function machineState({ backend, warnings }: MachineSide): State {
  return {
    backend,
    // A deprecated key only repeats its twin in another unit.
    keys: () => [...keysIn(backend, '')].filter((key) => !isDeprecated(key)),
    claim: (key) => ({ value: heldIn(backend, key) }),
    warnings,
    errors: [],
  };
}

/** What a configuration would make of `ground`, which is not written. */
export async function configState(
  side: ConfigSide,
  ground: Backend,
  { prefixes, pattern }: DiffOptions,
): Promise<State> {
  const { config, loader } = side;
  const backend = new OverlayBackend(ground);
  // systemd passes over an unknown key in any file; here only the boot's own may have one.
  const strict = loader === 'systemd';
  const { results, notices } = await loadConfig(backend, config, {
    loader,
    strict,
    prefixes,
    pattern,
  });
  const state = stateAfter(results, backend, ground);
  const noticed = notices.map((each) => locate(each) + each.message);
  return { ...state, warnings: [...side.warnings, ...noticed, ...state.warnings] };
}

/** What some writes claim, which turned `ground` into `backend`. */
export function stateAfter(results: readonly Result[], backend: Backend, ground: Backend): State {
  const claims = new Map<string, Claim>();
  const warnings: string[] = [];
  const errors: string[] = [];
  for (const result of results) {
    const { step, status, current } = result;
    if (step.kind === 'fault') {
      errors.push(locate(step) + step.message);
      continue;
    }
    const { key, value: written, file, line } = step;
    if (isApplied(result)) {
      const value = heldIn(backend, key);
      const isUndone = value !== current;
      // A value that the machine holds is possible, however the model would round it.
      const held = heldIn(ground, key);
      const isHeld = !isUndone && isSame(key, written, held);
      claims.set(key, { value: isHeld ? held : value, isUndone, file, line });
    } else if (!step.optional) {
      const refusal = result.failure?.message ?? '';
      if (status === 'failed') claims.set(key, { value: written, refusal, file, line });
      const end = status === 'skipped' ? ' (ignored)' : '';
      warnings.push(`${locate(step)}${excerpt(key)}: ${refusal}${end}`);
    }
  }
  return {
    backend,
    keys: () => claims.keys(),
    claim: (key) => claims.get(key) ?? { value: null },
    warnings,
    errors,
  };
}

/**
 * A freshly booted machine that has every key that these configurations name, so that they can be
 * compared with each other on any computer.
 */
export function stockGround(sides: readonly ConfigSide[]): Backend {
  const ground = new OverlayBackend();
  for (const [path, { text }] of stockFiles()) ground.place(path, text);
  const keys = sides
    .flatMap(({ config }) => config.directives)
    .flatMap(({ kind, key = '' }) => (kind === 'assignment' && isSafeKey(key) ? key : []));
  for (const key of keys) {
    if (!hasWildcard(key) && !ground.stat(keyToPath(key))) placeStock(ground, key);
  }
  // A glob that still matches nothing gets an example: `eth0` for `eth*`.
  for (const glob of keys) {
    if (hasWildcard(glob) && matchGlob(ground, glob).length === 0)
      placeStock(ground, exampleOf(glob));
  }
  return ground;
}

function placeStock(ground: OverlayBackend, key: string): void {
  ground.place(keyToPath(key), `${describeKey(key)?.measured?.stock ?? ''}\n`);
}

function exampleOf(glob: string): string {
  return glob.replace(/[*?]|\[(.)[^[\]]*\]/g, (_, first = '0') => String(first));
}
