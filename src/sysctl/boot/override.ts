/** What a boot does to a line after it was applied. */
import { OverlayBackend } from '../../backends/overlay.js';
import { interfaceOf, keyToPath, withInterface } from '../../kernel/key.js';
import { isApplied } from '../apply.js';
import type { Write } from '../plan.js';
import { peekValue } from '../read.js';
import { sameFields } from '../value.js';
import type { NextBoot } from './next-boot.js';
import type { Boot } from './order.js';
import { type BootWrite, writesOf, writesOfUdev } from './plan.js';

/** The write that has the last word on a key, or would have if the key were there. */
export function lastWriteTo({ plan, setterOf }: NextBoot, key: string): BootWrite | undefined {
  return setterOf(key) ?? writesOf(plan).findLast((write) => write.key === key);
}

/**
 * The line that will undo what the files called `ours` say of a key or a glob: by setting it to
 * something else, or as a side effect.
 */
export function findOverride(
  next: NextBoot,
  ours: readonly string[],
  { key, value }: Pick<Write, 'key' | 'value'>,
): BootWrite | undefined {
  const matched = writesOf(next.plan).filter(({ glob }) => glob === key);
  const stored = new Map(
    next.results.filter(isApplied).map((each) => [each.step.key, each.current]),
  );
  for (const each of new Set([key, ...matched.map((write) => write.key)])) {
    const last = lastWriteTo(next, each);
    const isUndone =
      last?.key === each
        ? !ours.includes(last.file ?? '') && !sameFields(last.value, value)
        : stored.has(each) && stored.get(each) !== peekValue(next.machine, each);
    if (isUndone) return last;
  }
  return undefined;
}

/** A name that only a glob for every interface matches. */
const ANY_INTERFACE = '~';

/** For each of these keys of `default`, the glob with which udev replaces it on a new interface. */
export function globsOverDefaults(boot: Boot, keys: Iterable<string>): Map<string, BootWrite> {
  const machine = new OverlayBackend();
  for (const key of keys) {
    if (interfaceOf(key) === 'default')
      machine.place(keyToPath(withInterface(key, ANY_INTERFACE)), '');
  }
  const writes = machine.placedPaths().length > 0 ? writesOfUdev(machine, boot) : [];
  return new Map(
    writes
      .filter(({ key }) => interfaceOf(key) === ANY_INTERFACE)
      .map((write) => [withInterface(write.key, 'default'), write]),
  );
}
