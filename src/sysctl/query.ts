/** The reading behind `get` and `list`. */
import type { Backend } from '../backends/backend.js';
import { attempt } from '../base/errors.js';
import { keyToPath } from '../kernel/key.js';
import { actsWhenRead } from '../kernel/traits.js';
import { requireKeys } from './keys.js';
import { type Obstacle, readKey, select, type Selection, type SelectOptions } from './read.js';

export interface QueryOptions extends SelectOptions {
  /** Only the keys that pass. */
  readonly filter?: (key: string) => boolean;
  /** Read no values: every text is empty. */
  readonly namesOnly?: boolean;
}

/** A key's text, or why there is none. */
export type Answer =
  | { readonly key: string; readonly text: string }
  | {
      readonly key: string;
      readonly obstacle: Obstacle | 'unknown';
      readonly message: string;
      /** The argument that led to it: the key itself, or a section or glob. */
      readonly asked: string;
    };

/** The answers for some keys, sections and globs. Each key is read only when its turn comes. */
export async function query(
  backend: Backend,
  names: readonly string[],
  options: QueryOptions = {},
): Promise<Iterable<Answer>> {
  const selections = names.map((name) => select(backend, name, options));
  if (selections.every(({ kind }) => kind)) return answer(backend, selections, options, () => '');
  requireKeys(backend);
  // Only a mistake pays for the catalog.
  const { explainUnknownKey } = await import('./unknown-key.js');
  return answer(backend, selections, options, (key) => explainUnknownKey(backend, key).message);
}

function* answer(
  backend: Backend,
  selections: readonly Selection[],
  { filter, namesOnly }: QueryOptions,
  explainUnknown: (key: string) => string,
): Generator<Answer> {
  for (const { name: asked, kind, keys } of selections) {
    if (!kind) yield { key: asked, obstacle: 'unknown', message: explainUnknown(asked), asked };
    for (const key of keys()) {
      if (filter?.(key) === false) continue;
      if (namesOnly) {
        if (attempt(() => backend.stat(keyToPath(key)))?.readable) yield { key, text: '' };
      } else if (kind === 'key' || !actsWhenRead(key)) {
        const reading = readKey(backend, key);
        yield 'text' in reading ? reading : { ...reading, asked };
      }
    }
  }
}

/** Whether root could write a key. A hand-made snapshot does not say, but the catalog does. */
export async function writableFilter(backend: Backend): Promise<(key: string) => boolean> {
  const { describeKey } = await import('../kernel/catalog.js');
  const { release } = backend.machine();
  return (key) =>
    attempt(() => backend.stat(keyToPath(key)))?.writable === true &&
    (backend.host !== undefined || describeKey(key, release)?.measured?.access !== 'read-only');
}
