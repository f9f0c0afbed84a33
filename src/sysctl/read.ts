import type { Backend } from '../backends/backend.js';
import { attempt, causeOf, isSystemError, type SystemError } from '../base/errors.js';
import { hasWildcard } from '../base/wildcard.js';
import { keyToPath, normalizeKey } from '../kernel/key.js';
import { actsWhenRead, isDeprecated } from '../kernel/traits.js';
import { keysIn, kindOfName, matchGlob, respellInterface } from './keys.js';

/** A key's value: its text without the last newline. Null if it cannot be read, or must not be. */
export function peekValue(backend: Backend, key: string): string | null {
  const text = actsWhenRead(key) ? undefined : attempt(() => backend.read(keyToPath(key)));
  return text === undefined ? null : valueOf(text);
}

export function valueOf(text: string): string {
  return text.endsWith('\n') ? text.slice(0, -1) : text;
}

export type Reading =
  | { readonly key: string; readonly text: string }
  | { readonly key: string; readonly obstacle: Obstacle; readonly message: string };

/** Why a key has no value to show. A listing passes over the first three without a word. */
export type Obstacle = 'write-only' | 'unset' | 'gone' | 'denied' | 'error';

export function readKey(backend: Backend, key: string): Reading {
  try {
    return { key, text: backend.read(keyToPath(key)) };
  } catch (error) {
    if (!isSystemError(error)) throw error;
    const [obstacle, message] = explainUnread(backend, key, error);
    return { key, obstacle, message };
  }
}

function explainUnread(backend: Backend, key: string, error: SystemError): [Obstacle, string] {
  if (error.code === 'EIO') return ['unset', 'it has no value until one is set'];
  if (error.code === 'ENODATA') return ['unset', 'it is a secret, which snapshots leave out'];
  if (error.code === 'ENOENT') return ['gone', 'it is no longer there'];
  if (error.code !== 'EACCES' && error.code !== 'EPERM') return ['error', causeOf(error)];
  if (backend.stat(keyToPath(key))?.readable === false) {
    return ['write-only', 'it is write-only: writing it does something, and stores nothing'];
  }
  return ['denied', error.reason ?? 'permission denied: reading it needs root'];
}

/** The keys that one argument stands for. */
export interface Selection {
  readonly name: string;
  /** `key` if the argument is one key, and undefined if the target has nothing of that name. */
  readonly kind: 'key' | 'section' | 'glob' | undefined;
  readonly keys: () => Iterable<string>;
}

export interface SelectOptions {
  /** Whether a name may be a glob. By default it may. */
  readonly globs?: boolean;
  /** Whether a name that is neither key nor section stands for those that start with it. */
  readonly prefixes?: boolean;
  /** Include the keys that the kernel warns of when they are read. */
  readonly deprecated?: boolean;
}

export function select(
  backend: Backend,
  typed: string,
  { globs = true, prefixes = false, deprecated = false }: SelectOptions = {},
): Selection {
  const normal = normalizeKey(typed);
  const name = respellInterface(backend, normal) ?? normal;
  const kind = kindOfName(backend, name);
  if (kind === 'key') return { name, kind, keys: () => [name] };
  const glob = prefixes && !hasWildcard(name) ? `${name}*` : name;
  const matches = kind
    ? [{ name, kind }]
    : globs && hasWildcard(glob)
      ? matchGlob(backend, glob)
      : [];
  return {
    name,
    kind: kind ?? (matches.length > 0 ? 'glob' : undefined),
    *keys() {
      for (const match of matches) {
        for (const key of match.kind === 'key' ? [match.name] : keysIn(backend, match.name)) {
          if (deprecated || !isDeprecated(key)) yield key;
        }
      }
    },
  };
}
