import type { Backend } from '../backends/backend.js';
import { attempt } from '../base/errors.js';
import { oncePer } from '../base/memoized.js';
import { didYouMean, nearest } from '../base/nearest.js';
import { hasWildcard } from '../base/wildcard.js';
import { describeKey, moduleFor } from '../kernel/catalog.js';
import {
  childKey,
  interfaceOf,
  isRealInterface,
  isSafeKey,
  keyToPath,
  lastNameOf,
  realName,
  sectionOf,
  withInterface,
} from '../kernel/key.js';
import { RECORDS } from '../kernel/keys/index.js';
import { isAtLeast } from '../kernel/machine.js';
import { lackOf } from '../kernel/presence.js';
import { scopeOf } from '../kernel/scope.js';
import { keysIn, kindOfName } from './keys.js';

/** Why a target lacks a key. */
export interface UnknownKey {
  readonly cause:
    'misspelt' | 'removed' | 'too-new' | 'module' | 'interface' | 'absent' | 'unknown';
  /** It starts with `unknown key`, and does not repeat the key. */
  readonly message: string;
  /** Keys of the target that may have been meant. */
  readonly suggestions: readonly string[];
  readonly module?: string;
}

function unknown(cause: UnknownKey['cause'], detail: string): UnknownKey {
  return { cause, message: `unknown key${detail}`, suggestions: [] };
}

const UNEXPLAINED = unknown('unknown', '');

export function explainUnknownKey(backend: Backend, key: string): UnknownKey {
  if (!isSafeKey(key)) return unknown('unknown', ': it leads out of /proc/sys');
  if (hasWildcard(key)) {
    const isOfInterface = kindOfName(backend, withInterface(key, 'default')) === 'key';
    return unknown(isOfInterface ? 'interface' : 'unknown', ': nothing matches it');
  }
  return fromCatalog(backend, key) ?? fromInterface(backend, key) ?? fromSpelling(backend, key);
}

function fromCatalog(backend: Backend, key: string): UnknownKey | undefined {
  const { release } = backend.machine();
  const entry = describeKey(key, release);
  if (entry?.removed !== undefined && isAtLeast(release, entry.removed)) {
    const successor = entry.replacedBy ?? entry.movedTo;
    const remedy = successor === undefined ? 'drop it' : `use ${successor}`;
    return unknown('removed', `: it was removed in Linux ${entry.removed}; ${remedy}`);
  }
  if (entry?.added !== undefined && !isAtLeast(release, entry.added)) {
    return unknown(
      'too-new',
      `: it was added in Linux ${entry.added}, and this is ${release ?? ''}`,
    );
  }
  // No module helps where the release was measured without the key.
  const lack =
    release === null || entry?.onlyIn || entry?.config ? undefined : lackOf(release, key);
  if (lack !== undefined) return unknown('absent', `: ${lack}`);
  const module = moduleFor(key);
  // A misspelt key of a module that is loaded has close neighbours.
  if (module === undefined || (!entry && nearest(key, siblingsOf(backend, key)).length > 0))
    return undefined;
  return { ...unknown('module', `: it needs the module ${module}, which is not loaded`), module };
}

function fromInterface(backend: Backend, key: string): UnknownKey | undefined {
  const name = interfaceOf(key);
  if (name === undefined || !kindOfName(backend, withInterface(key, 'default'))) return undefined;
  if (kindOfName(backend, sectionOf(key))) return undefined;
  const meant = nearest(name, ['all', 'default'])
    .filter((word) => name.toLowerCase().startsWith(word.charAt(0)))
    .map((word) => withInterface(key, word))
    .filter((other) => kindOfName(backend, other));
  if (meant.length > 0) return misspelt(meant);
  return unknown('interface', `: there is no interface ${realName(name)}`);
}

function misspelt(suggestions: readonly string[]): UnknownKey {
  return { ...unknown('misspelt', didYouMean(suggestions)), suggestions };
}

function fromSpelling(backend: Backend, key: string): UnknownKey {
  // A real key that this kernel was built without is nobody's slip.
  const entry = describeKey(key);
  if (entry?.onlyIn) return unknown('absent', `: it exists only in ${entry.onlyIn} kernels`);
  if (entry?.config) return unknown('absent', `: it needs a kernel built with ${entry.config}`);
  if (backend.host && scopeOf(key, backend.machine().release)?.inNamespace === 'absent')
    return unknown('absent', ': it is machine-wide, and a container does not show it');
  if (entry) return unknown('absent', ': other kernels have it, but this target does not');
  if (!maySearch(backend)) return UNEXPLAINED;
  const ending = `.${lastNameOf(key).toLowerCase()}`;
  const name = interfaceOf(key) ?? '';
  const ofDefault = withInterface(key, 'default');
  const searches = [
    () => {
      const similar = nearest(key, siblingsOf(backend, key));
      return similar.length > 0 ? [...new Set([...onlyNamesake(backend, key), ...similar])] : [];
    },
    // An interface that is yet to come will have the keys of `default`.
    () =>
      isRealInterface(interfaceOf(key))
        ? nearest(ofDefault, siblingsOf(backend, ofDefault)).map((each) =>
            withInterface(each, name),
          )
        : [],
    () => nearest(key, commonKeys(backend)),
    () =>
      commonKeys(backend)
        .filter((other) => other.endsWith(ending))
        .slice(0, 3),
  ];
  for (const search of searches) {
    // A link to nothing is listed, yet is no key.
    const suggestions = search().filter((other) => other !== key);
    if (suggestions.length > 0) return misspelt(suggestions);
  }
  return UNEXPLAINED;
}

const MOST_SEARCHES = 1000;
const searchCounts = new WeakMap<Backend, number>();

/** A file of a million unknown keys is the wrong file, and suggestions would only slow it down. */
function maySearch(backend: Backend): boolean {
  const count = (searchCounts.get(backend) ?? 0) + 1;
  searchCounts.set(backend, count);
  return count <= MOST_SEARCHES;
}

/** `kernel.panic_on_oom` is close to another key, yet more likely just in the wrong section. */
function onlyNamesake(backend: Backend, key: string): string[] {
  const ending = `.${lastNameOf(key)}`;
  const namesakes = [...RECORDS.keys()].filter((other) => other.endsWith(ending));
  return namesakes.length === 1 ? namesakes.filter((other) => kindOfName(backend, other)) : [];
}

function siblingsOf(backend: Backend, key: string): string[] {
  const section = sectionOf(key);
  return (
    attempt(() => backend.list(keyToPath(section)))?.map(({ name }) => childKey(section, name)) ??
    []
  );
}

/** The target's keys without those of single interfaces, of which there can be a great many. */
const commonKeys = oncePer((backend: Backend): string[] => {
  const isCommon = (section: string): boolean => !isRealInterface(interfaceOf(`${section}.key`));
  return [...keysIn(backend, '', isCommon)];
});
