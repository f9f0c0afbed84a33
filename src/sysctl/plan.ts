/** From what files ask for to the writes that a loader would make, in order. */
import type { Backend } from '../backends/backend.js';
import { memoized } from '../base/memoized.js';
import { compileWildcard, expandBraces, hasWildcard } from '../base/wildcard.js';
import type { Assignment, Config, Directive, Fault, Notice } from '../conf/config.js';
import type { Loader } from '../conf/search-path.js';
import { interfaceOf, withInterface } from '../kernel/key.js';
import { isWithin, matchGlob, respellInterface } from './keys.js';

/** An assignment to one key. */
export interface Write extends Assignment {
  /** The glob that its line has, if it has one. */
  readonly glob?: string;
}

export type Step = Write | Fault;

/** Whether one line gives both keys their value, and they differ only in the interface. */
export function isSameSetting(a: Write | undefined, b: Write): boolean {
  if (a?.glob === undefined || a.glob !== b.glob || a.value !== b.value) return false;
  return isOfOneSetting(a.glob) || withInterface(a.key, '*') === withInterface(b.key, '*');
}

/** Whether the interface is all that a glob leaves open. */
const isOfOneSetting = memoized(
  (glob) => interfaceOf(glob) !== undefined && !hasWildcard(withInterface(glob, 'all')),
);

export interface Plan {
  readonly steps: readonly Step[];
  readonly notices: readonly Notice[];
  /** The lines whose glob matches no key. */
  readonly unmatched: readonly Assignment[];
}

export interface PlanOptions {
  readonly loader?: Loader;
  /** Only keys in one of these sections. */
  readonly prefixes?: readonly string[];
  /** Only keys that match. */
  readonly pattern?: RegExp;
}

export function keyFilter({ prefixes = [''], pattern }: PlanOptions): (key: string) => boolean {
  return (key) => prefixes.some((prefix) => isWithin(key, prefix)) && pattern?.test(key) !== false;
}

export function planWrites(backend: Backend, config: Config, options: PlanOptions = {}): Plan {
  const { loader = 'procps' } = options;
  const notices = [...config.notices];
  const respelled = config.directives.map((directive) => respell(backend, directive, notices));
  const directives = loader === 'systemd' ? lastOfEachKey(respelled) : respelled;
  const isSpared = sparedFromGlobs(directives, loader);
  const isWanted = keyFilter(options);

  const steps: Step[] = [];
  const unmatched: Assignment[] = [];
  for (const directive of directives) {
    if (directive.kind === 'exclusion') continue;
    if (directive.kind === 'fault' || !hasWildcard(directive.key)) {
      if (directive.kind === 'fault' || isWanted(directive.key)) steps.push(directive);
      continue;
    }
    const glob = directive.key;
    const matches = (loader === 'systemd' ? expandBraces(glob) : [glob]).flatMap((each) =>
      matchGlob(backend, each),
    );
    const keys = matches.filter(({ kind }) => kind === 'key');
    if (keys.length === 0) unmatched.push(directive);
    // V8 copies an object faster if the copy gains no property.
    const template = { ...directive, glob };
    // systemd tries to write a section too, and that fails its run.
    for (const { name: key } of loader === 'systemd' ? matches : keys) {
      if (isWanted(key) && !isSpared(key)) steps.push({ ...template, key });
    }
  }
  return { steps, notices, unmatched };
}

function respell(backend: Backend, directive: Directive, notices: Notice[]): Directive {
  if (directive.kind === 'fault') return directive;
  const key = respellInterface(backend, directive.key);
  if (key === undefined) return directive;
  const message = `${directive.key}: the boot loaders need a dot in a name written as a slash: ${key}`;
  notices.push({ file: directive.file, line: directive.line, message });
  return { ...directive, key };
}

/** systemd keeps one line for each key: the last, though a mere repetition keeps the first's turn. */
function lastOfEachKey(directives: readonly Directive[]): Directive[] {
  const kept = new Map<string | Fault, Directive>();
  for (const directive of directives) {
    const id = directive.kind === 'fault' ? directive : directive.key;
    const earlier = kept.get(id);
    if (
      earlier?.kind === 'assignment' &&
      directive.kind === 'assignment' &&
      earlier.value === directive.value
    ) {
      kept.set(id, { ...directive, optional: earlier.optional || directive.optional });
    } else {
      kept.delete(id);
      kept.set(id, directive);
    }
  }
  return [...kept.values()];
}

/** A key that any line names outright is out of every glob's reach, wherever that line stands. */
function sparedFromGlobs(
  directives: readonly Directive[],
  loader: Loader,
): (key: string) => boolean {
  const named = new Set<string>();
  const excluded: ((key: string) => boolean)[] = [];
  for (const directive of directives) {
    if (directive.kind === 'fault') continue;
    named.add(directive.key);
    if (directive.kind === 'exclusion' && loader === 'procps' && hasWildcard(directive.key)) {
      excluded.push(compileWildcard(directive.key));
    }
  }
  return (key) => named.has(key) || excluded.some((matches) => matches(key));
}
