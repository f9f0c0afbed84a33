/** Rehearsing and applying the staged values. Both are `set`: on an overlay, and on the target. */
import type { Backend } from '../../backends/backend.js';
import { hasValues } from '../../backends/catalog.js';
import { HarmlessView } from '../../backends/harmless.js';
import { OverlayBackend } from '../../backends/overlay.js';
import { causeOf, describeError, SysknobError } from '../../base/errors.js';
import { assignment } from '../../conf/config.js';
import { keyToPath, pathToKey } from '../../kernel/key.js';
import { isAction, isOneWay } from '../../kernel/traits.js';
import type { Write } from '../../sysctl/plan.js';
import { peekValue } from '../../sysctl/read.js';
import type { Outcome } from '../../sysctl/run.js';
import { type Persistence, setValues } from '../../sysctl/set.js';
import { hideSecret } from '../../sysctl/shown.js';
import { describeCaution, isFatal, type ReviewChoice, reviewFor } from '../cautions.js';
import { chooseDestination } from '../flags.js';
import type { TargetChoice } from '../target.js';
import { remarkOn } from '../views/outcome.js';
import type { Listing, Remark, Verdict } from './state.js';

type Values = Iterable<readonly [key: string, value: string]>;

const writesOf = (values: Values): Write[] =>
  Array.from(values, ([key, value]) => assignment(key, value));

export interface Rights extends Pick<Listing, 'cannot' | 'persistFile'> {
  readonly persistence?: Persistence;
}

/** What may be written on this target, in the words that the screen shows. */
export async function rightsOn(
  backend: Backend,
  choice: TargetChoice & Pick<Persistence, 'loader'>,
): Promise<Rights> {
  if (backend.readOnly !== undefined) {
    const why = `The target is ${backend.readOnly}, which is read-only.`;
    return { cannot: { apply: why, persist: why } };
  }
  if ((choice.enter ?? choice.netns) !== undefined)
    return { cannot: { persist: 'Persisting would change the host, and not this namespace.' } };
  const only = !hasValues(backend);
  const apply = only ? 'The target is an image, which has no running kernel.' : undefined;
  try {
    const destination = await chooseDestination(backend, choice);
    const persistence = { destination, loader: choice.loader, only };
    return { cannot: { apply }, persistFile: destination.file, persistence };
  } catch (error) {
    // A file that the user has just named is worth stopping for.
    if (choice.file !== undefined) throw error;
    return { cannot: { apply, persist: `Cannot persist: ${describeError(error)}.` } };
  }
}

/** The model's answer to `values`, once the `earlier` ones have been written. */
export async function rehearse(
  backend: Backend,
  values: Values,
  earlier: Values,
  choice: ReviewChoice,
): Promise<Verdict> {
  const before = new OverlayBackend(new HarmlessView(backend));
  await setValues(before, writesOf(earlier), { globs: false });
  const [after, writes] = [new OverlayBackend(before), writesOf(values)];
  const review = reviewFor(choice, [], () => undefined);
  const outcome = await setValues(after, writes, { globs: false, review });
  const cautions = [outcome.foreseen ?? [], outcome.cautions ?? []].flat();
  const held = (machine: Backend, key: string): string | null =>
    hideSecret(key, peekValue(machine, key));
  const remarks: Remark[] = cautions.map((caution) => ({
    severity: caution.severity,
    text: describeCaution(caution),
  }));
  return {
    writes: writes.map(({ key, value }, at) => {
      const refusal = outcome.results[at]?.failure?.message;
      const stored = refusal === undefined && !isAction(key) ? held(after, key) : null;
      const from = hasValues(backend) ? held(before, key) : null;
      return { key, from, to: stored ?? value, refusal };
    }),
    sideEffects: after
      .placedPaths()
      .map(pathToKey)
      .map((key) => ({ key, from: held(before, key), to: held(after, key) }))
      .filter(({ key, from, to }) => from !== to && !writes.some((write) => write.key === key)),
    remarks: [...remarks, ...remarksOnWrites(backend, outcome)],
    isFatal: cautions.some(isFatal),
  };
}

function* remarksOnWrites(backend: Backend, { results }: Outcome): Generator<Remark> {
  for (const result of results) {
    if (result.failure || result.step.kind === 'fault') continue;
    const { key, value } = result.step;
    const texts = [
      remarkOn(result, { 'dry-run': true }, false),
      isAction(key) && 'writing it does something at once, which cannot be undone',
      isOneWay(key, value) && 'only a reboot undoes this',
      denialOf(backend, key),
    ];
    for (const text of texts) if (text) yield { severity: 'warning', text: `${key}: ${text}` };
  }
}

function denialOf(backend: Backend, key: string): string | undefined {
  try {
    if (backend.readOnly === undefined) backend.requireAccess?.(keyToPath(key));
    return undefined;
  } catch (error) {
    return `you cannot write it: ${causeOf(error)}`;
  }
}

export interface ApplyChoice extends ReviewChoice {
  readonly persist?: Persistence;
  readonly signal: AbortSignal;
}

/** All or nothing. The harm is judged again, since the machine may have changed since the review. */
export function apply(backend: Backend, values: Values, choice: ApplyChoice): Promise<Outcome> {
  const review = reviewFor(choice, [], (cautions) => {
    const fatal = cautions.find(isFatal);
    if (fatal && !choice.yes)
      throw new SysknobError(`nothing was written: ${describeCaution(fatal)}`);
  });
  const { persist, signal } = choice;
  return setValues(backend, writesOf(values), {
    globs: false,
    atomic: true,
    review,
    persist,
    signal,
  });
}
