/** The lines that set a key at boot, found by rehearsing that boot. */
import type { Backend } from '../backends/backend.js';
import { OverlayBackend } from '../backends/overlay.js';
import { compileWildcard, hasWildcard } from '../base/wildcard.js';
import { type Assignment, locate, type Origin } from '../conf/config.js';
import type { Loader } from '../conf/search-path.js';
import { openBootFiles, readConfig } from '../conf/sources.js';
import { shown } from '../diff/meaning.js';
import { beforeBoot } from '../diff/state.js';
import { applyStep, isApplied } from '../sysctl/apply.js';
import { planWrites } from '../sysctl/plan.js';
import { peekValue } from '../sysctl/read.js';

export interface BootLine extends Origin {
  /** As the line has it: the key, a glob, or another key that changes this one as a side effect. */
  readonly key: string;
  readonly value: string | null;
  /** It has the last word. */
  readonly wins: boolean;
  readonly isSideEffect: boolean;
  /** Why the kernel would refuse it. */
  readonly error: string | null;
}

export async function bootLinesOf(
  backend: Backend,
  key: string,
  loader: Loader,
): Promise<BootLine[]> {
  const config = readConfig(openBootFiles(backend, loader));
  const writes = planWrites(backend, config, { loader }).steps.filter(
    (step) => step.kind === 'assignment',
  );
  const rehearsal = new OverlayBackend(
    beforeBoot(backend, [key, ...writes.map((write) => write.key)]),
  );

  // Lines are known by their place, which a glob's writes share.
  const errors = new Map<string, string | null>();
  const indirect = new Set<string>();
  let winner: string | undefined;
  for (const write of writes) {
    const place = locate(write);
    const before = peekValue(rehearsal, key);
    const result = await applyStep(rehearsal, write, { loader });
    if (write.key === key) {
      errors.set(place, result.failure?.message ?? null);
      if (isApplied(result)) winner = place;
    } else if (peekValue(rehearsal, key) !== before) {
      indirect.add(place);
      winner = place;
    }
  }

  // A line can name the key and never be written: systemd drops it, or the key is spared its glob.
  const namesIt = (line: Assignment): boolean => errors.has(locate(line)) || matches(line.key, key);
  return config.directives
    .filter((line) => line.kind === 'assignment')
    .filter((line) => namesIt(line) || indirect.has(locate(line)))
    .map((line) => ({
      file: line.file,
      line: line.line,
      key: line.key,
      value: shown(key, shown(line.key, line.value)),
      wins: locate(line) === winner,
      isSideEffect: !namesIt(line),
      error: errors.get(locate(line)) ?? null,
    }));
}

/** A wildcard stays within one name of the key. */
function matches(glob: string, key: string): boolean {
  if (!hasWildcard(glob)) return glob === key;
  const [patterns, names] = [glob.split('.'), key.split('.')];
  return (
    patterns.length === names.length &&
    patterns.every((pattern, at) => compileWildcard(pattern)(names[at] ?? ''))
  );
}
