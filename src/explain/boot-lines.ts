/** The lines that set a key at boot, found by rehearsing that boot. */
import type { Backend } from '../backends/backend.js';
import { compileWildcard, hasWildcard } from '../base/wildcard.js';
import { type Assignment, locate, type Origin } from '../conf/config.js';
import type { Loader } from '../conf/search-path.js';
import { type NextBoot, nextBoot } from '../sysctl/boot/next-boot.js';
import { showsBoot } from '../sysctl/boot/order.js';
import { globsOverDefaults } from '../sysctl/boot/override.js';
import { interfacesToCome, writesOf } from '../sysctl/boot/plan.js';
import { likelyServices } from '../sysctl/boot/services.js';
import { isRerun, type Writer } from '../sysctl/boot/turn.js';
import { isApplied } from '../sysctl/apply.js';
import { hideSecret } from '../sysctl/shown.js';

export interface BootLine extends Origin {
  /** As the line has it: the key, a glob, or another key that changes this one as a side effect. */
  readonly key: string;
  readonly value: string | null;
  /** Who applies it; the last to do so, if several do. */
  readonly writer: Writer;
  /** It has the last word. */
  readonly wins: boolean;
  readonly isSideEffect: boolean;
  /** Why it would fail. */
  readonly error: string | null;
}

export interface AtBoot {
  /** Null if there is no target, or it does not show its boot. */
  readonly boot: readonly BootLine[] | null;
  /** For a key of `default`, the glob that udev applies over it on each new interface. */
  readonly onNewInterfaces: BootLine | null;
  /** The target's services that are known to set the key by themselves: a guess. */
  readonly services: readonly string[];
}

export async function atBoot(
  backend: Backend | undefined,
  key: string,
  loader?: Loader,
  rehearsed?: NextBoot,
): Promise<AtBoot> {
  if (!backend || !showsBoot(backend)) return { boot: null, onNewInterfaces: null, services: [] };
  const interfaces = interfacesToCome(backend, [key]);
  const next =
    rehearsed && interfaces.length === 0
      ? rehearsed
      : await nextBoot(backend, { loader, interfaces });
  const glob = globsOverDefaults(next.boot, [key]).get(key);
  return {
    boot: bootLines(next, key),
    onNewInterfaces: glob ? { ...lineOf(glob, 'udev', key), wins: true } : null,
    services: likelyServices(backend, key),
  };
}

function lineOf(line: Assignment & { glob?: string }, writer: Writer, key: string): BootLine {
  return {
    file: line.file,
    line: line.line,
    key: line.glob ?? line.key,
    value: hideSecret(key, hideSecret(line.key, line.value)),
    writer,
    wins: false,
    isSideEffect: !matches(line.glob ?? line.key, key),
    error: null,
  };
}

/** Each line stands once, at the last turn at which it is written. */
function bootLines({ boot, plan, results, setterOf }: NextBoot, key: string): BootLine[] {
  const lines = new Map<string, BootLine>();
  // The command line has all its words on one line.
  const idOf = (line: BootLine): string => `${locate(line)}${line.key}`;
  const add = (line: BootLine): void => {
    lines.delete(idOf(line));
    lines.set(idOf(line), line);
  };
  const winner = setterOf(key);
  const early = writesOf(plan).filter((write) => write.key === key && write.lateModule);
  const made = results.filter(
    ({ step, sideEffects }) => step.key === key || sideEffects.includes(key),
  );
  for (const turn of boot.turns) {
    const written = new Map<string, BootLine>();
    for (const write of early.filter((each) => each.turn === turn)) {
      const error = `the module ${write.lateModule ?? ''} is not loaded yet`;
      const line = { ...lineOf(write, turn.writer, key), error };
      written.set(idOf(line), line);
    }
    for (const result of made.filter(({ step }) => step.turn === turn)) {
      const { step, failure } = result;
      const error = isApplied(result) || step.key !== key ? null : (failure?.message ?? null);
      const isSideEffect = step.key !== key;
      const line = {
        ...lineOf(step, turn.writer, key),
        wins: step === winner,
        isSideEffect,
        error,
      };
      written.set(idOf(line), line);
    }
    // A line can name the key and never be written: systemd drops it, or the key is spared its glob.
    for (const directive of turn.config.directives) {
      if (directive.kind !== 'assignment') continue;
      const line = lineOf(directive, turn.writer, key);
      const isIdle = !line.isSideEffect && !isRerun(turn.writer) && !lines.has(idOf(line));
      const found = written.get(idOf(line)) ?? (isIdle ? line : undefined);
      if (found && (found.wins || !lines.get(idOf(line))?.wins)) add(found);
    }
  }
  return [...lines.values()];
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
