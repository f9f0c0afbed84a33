/** What the target's own configuration will do at its next boot. */
import type { Backend } from '../backends/backend.js';
import { realPathOn } from '../backends/links.js';
import { OverlayBackend } from '../backends/overlay.js';
import type { Loader } from '../conf/search-path.js';
import { openBootFiles, readConfig } from '../conf/sources.js';
import { applyPlan, applyStep } from './apply.js';
import { type Plan, planWrites, type Write } from './plan.js';
import { peekValue } from './read.js';
import { sameFields } from './value.js';

export interface Boot {
  readonly plan: Plan;
  /** The names under which the file at this path is read: none, or more than one through links. */
  namesOf(path: string): string[];
}

export function planBoot(backend: Backend, loader: Loader): Boot {
  const files = openBootFiles(backend, loader);
  const real = (path = ''): string => realPathOn(backend, path);
  return {
    plan: planWrites(backend, readConfig(files), { loader }),
    namesOf: (path) =>
      files.filter((each) => real(each.path) === real(path)).map(({ file }) => file),
  };
}

/** The boot's writes to one key, in order. */
export function writesTo({ steps }: Plan, key: string): Write[] {
  return steps.filter((step): step is Write => step.kind === 'assignment' && step.key === key);
}

/**
 * The line that will undo at boot what the files called `ours` say of a key or a glob: by setting
 * it to something else, or as a side effect.
 */
export async function findOverride(
  backend: Backend,
  plan: Plan,
  ours: readonly string[],
  { key, value }: Pick<Write, 'key' | 'value'>,
): Promise<Write | undefined> {
  const writes = plan.steps.filter((step) => step.kind === 'assignment');
  const keys = new Set([
    key,
    ...writes.filter(({ glob }) => glob === key).map((write) => write.key),
  ]);
  const lastWrites = [
    ...new Map(
      writes.filter((write) => keys.has(write.key)).map((write) => [write.key, write]),
    ).values(),
  ];
  const rival = lastWrites.find(
    (write) => !ours.includes(write.file ?? '') && !sameFields(write.value, value),
  );
  if (rival) return rival;

  const turn = writes.findLastIndex((write) => keys.has(write.key));
  if (turn < 0) return undefined;
  const rehearsal = new OverlayBackend(backend);
  const state = (): string => Array.from(keys, (each) => peekValue(rehearsal, each)).join('\n');
  await applyPlan(rehearsal, { steps: writes.slice(0, turn + 1) });
  const wanted = state();
  let culprit: Write | undefined;
  for (const write of writes.slice(turn + 1)) {
    const { status } = await applyStep(rehearsal, write);
    if (status === 'changed') culprit = state() === wanted ? undefined : (culprit ?? write);
  }
  return culprit;
}
