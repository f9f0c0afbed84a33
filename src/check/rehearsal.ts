/** The same apply as `load`, on an overlay, with a record of what the kernel made of each write. */
import type { Backend } from '../backends/backend.js';
import { OverlayBackend } from '../backends/overlay.js';
import { viewOf } from '../backends/simulate.js';
import { MAX_VALUE_BYTES } from '../base/limits.js';
import { joinConfigs, locate } from '../conf/config.js';
import { type Loader } from '../conf/search-path.js';
import { describeKey } from '../kernel/catalog.js';
import { isSafeKey, keyToPath, pathToKey } from '../kernel/key.js';
import { actsOnChange, namesOf } from '../kernel/model/effects.js';
import { orderingOf } from '../kernel/model/orderings.js';
import type { Prediction, Remark } from '../kernel/prediction.js';
import { predictSysctlWrite } from '../kernel/sysctl-write.js';
import { isAction, isOneWay } from '../kernel/traits.js';
import { applyStep, type Result } from '../sysctl/apply.js';
import { isBootWrite, planBoot } from '../sysctl/boot/plan.js';
import { kindOfName } from '../sysctl/keys.js';
import { type Plan, planWrites, type Write } from '../sysctl/plan.js';
import { valueOf } from '../sysctl/read.js';
import type { Failure } from '../sysctl/refusal.js';
import type { Scope } from './scope.js';
import { isWatched } from './watched.js';

export interface Attempt {
  readonly write: Write;
  readonly failure: Failure | undefined;
  /** Why the kernel refuses the value, or would if the catalog's key were there. */
  readonly refusal: string | undefined;
  /** What the key reads afterwards, or would; undefined if that is unknown. */
  readonly stored: string | undefined;
  readonly remarks: readonly Remark[];
}

export interface Rehearsal {
  readonly plan: Plan;
  readonly attempts: readonly Attempt[];
  /** The last write that each key took. */
  readonly winners: ReadonlyMap<string, Attempt>;
  /** For each key, the write to another that changed it since, if there was one. */
  readonly indirectWrites: ReadonlyMap<string, Write>;
  /** The machine afterwards. */
  readonly outcome: Backend;
}

/** All the writes of a scope: for a boot, those of every writer. */
export function planOf(scope: Scope): Plan {
  return scope.boot ? planBoot(scope.target, scope.boot) : planFor(scope, scope.loader);
}

/** The writes of one loader alone. */
export function planFor({ target, order }: Scope, loader: Loader): Plan {
  return planWrites(target, joinConfigs(order[loader].map(({ config }) => config)), { loader });
}

const NO_REMARKS: readonly Remark[] = [];

export async function rehearse({ target, isBoot, loader }: Scope, plan: Plan): Promise<Rehearsal> {
  const outcome = new OverlayBackend(target);
  const writes = plan.steps.filter((step) => step.kind === 'assignment');
  rewind(outcome, writes, isBoot);
  const attempts: Attempt[] = [];
  const winners = new Map<string, Attempt>();
  const indirectWrites = new Map<string, Write>();
  const applied = new Set<string>();

  for (const write of writes) {
    const path = keyToPath(write.key);
    const turn = isBootWrite(write) ? write.turn : undefined;
    const id = turn && `${locate(write)}${write.key}`;
    const isRepeat = id !== undefined && applied.size === applied.add(id).size;
    // systemd skips a value that is there already. For a line's first write, that would judge the
    // next boot by the state that the last one left. An action has no state.
    const asSystemd = isRepeat
      ? turn?.skipsSame
      : isAction(write.key) && (turn?.loader ?? loader) === 'systemd';
    const step = (overlay: OverlayBackend): Promise<Answer> =>
      tryWrite(overlay, write, asSystemd === true);
    const { failure, status, current, prediction } = await (isWatched(target)
      ? target.watchWrite(outcome, step)
      : step(outcome));
    const { changes, refusal, remarks = NO_REMARKS } = prediction ?? {};
    const predicted = changes?.get(path);
    const attempt: Attempt = {
      write,
      failure,
      refusal: failure?.kind === 'bad-value' ? failure.message : absentRefusal(failure, refusal),
      stored: failure ? predicted && valueOf(predicted) : (current ?? undefined),
      remarks: remarks.length > 0 ? remarks : NO_REMARKS,
    };
    if (!isRepeat || status === 'changed') attempts.push(attempt);
    if (failure) continue;
    for (const other of changes?.keys() ?? [])
      if (other !== path) indirectWrites.set(pathToKey(other), write);
    // A later writer that only confirms a value leaves the line in charge of it.
    const isConfirmed =
      turn &&
      turn.writer !== 'loader' &&
      status === 'unchanged' &&
      winners.get(write.key)?.stored === current;
    if (!isConfirmed) winners.set(write.key, attempt);
    indirectWrites.delete(write.key);
  }
  return { plan, attempts, winners, indirectWrites, outcome };
}

/** All that a rehearsal learns from one write. The key's earlier value is no part of it. */
interface Answer extends Pick<Result, 'failure' | 'current'> {
  /** Only for a write of the boot, in which one writer may repeat another. */
  readonly status: Result['status'] | undefined;
  readonly prediction: Prediction | undefined;
}

async function tryWrite(
  overlay: OverlayBackend,
  write: Write,
  asSystemd: boolean,
): Promise<Answer> {
  const options = asSystemd ? ({ loader: 'systemd' } as const) : {};
  const { failure, status, current } = await applyStep(overlay, write, options);
  // A write that did not reach the model, as to an absent key, has changed nothing.
  const taken = overlay.takePrediction();
  const wasSpared = !taken && status === 'unchanged';
  const prediction = wasSpared ? undefined : (taken ?? predict(overlay, write.key, write.value));
  return { failure, status: isBootWrite(write) ? status : undefined, current, prediction };
}

function absentRefusal(failure?: Failure, refusal?: Prediction['refusal']): string | undefined {
  return failure?.kind === 'unknown-key' && refusal ? `bad value: ${refusal.reason}` : undefined;
}

/** The model's answer, for a key that is on the target or else in the catalog. */
export function predict(backend: Backend, key: string, value: string): Prediction | undefined {
  if (!isSafeKey(key) || value.length > MAX_VALUE_BYTES) return undefined;
  if (kindOfName(backend, key) !== 'key' && !describeKey(key)?.measured) return undefined;
  return predictSysctlWrite(viewOf(backend), keyToPath(key), `${value}\n`);
}

/** Whether the kernel would take this value, as far as is known. */
export function takes({ outcome }: Rehearsal, key: string, value: string): boolean {
  const prediction = predict(outcome, key, value);
  return prediction !== undefined && !prediction.refusal;
}

/**
 * A target shows its state after the last boot, which hides three things. A switch such as
 * forwarding resets other keys only when it goes on. A one-way switch that is thrown now will be
 * open at the next boot. And of two keys that limit each other, the first is then written while
 * the second is still stock.
 */
function rewind(overlay: OverlayBackend, writes: readonly Write[], isBoot: boolean): void {
  const keys = new Set<string>();
  const written = new Set(isBoot ? writes.map(({ key }) => key) : []);
  for (const key of written) {
    const { low = '', high = '' } = orderingOf(key) ?? {};
    if (written.has(low) && written.has(high)) keys.add(low).add(high);
    if (isOneWay(key)) keys.add(key);
  }
  for (const { key, value } of writes) {
    if (value !== '0' && actsOnChange(key)) for (const name of namesOf(key)) keys.add(name);
  }
  for (const key of keys) {
    const stock = describeKey(key, overlay.machine().release)?.measured?.stock;
    if (stock && kindOfName(overlay, key) === 'key') overlay.place(keyToPath(key), `${stock}\n`);
  }
}
