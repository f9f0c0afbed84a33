/** The list on the left: the tree of sections, or the keys that a search finds. */
import { searchKeys } from '../../explain/search.js';
import { lastNameOf, normalizeKey, withInterface } from '../../kernel/key.js';
import { addToSection, noSections } from '../../kernel/sections.js';

export interface Row {
  readonly kind: 'key' | 'section';
  readonly name: string;
  /** How far down the tree it stands. A row of a flat list has none. */
  readonly depth?: number;
}

/** What stands directly in each section. The empty name is the root. */
export type Tree = ReadonlyMap<string, readonly string[]>;

export function treeOf(keys: readonly string[]): Tree {
  const tree = noSections();
  for (const key of keys) addToSection(tree, key);
  return tree;
}

/** Sections come before keys, or those of `net.ipv4` would be lost among its hundreds. */
export function treeRows(tree: Tree, open: ReadonlySet<string>, section = '', depth = 0): Row[] {
  const names = tree.get(section) ?? [];
  return [
    ...names
      .filter((name) => tree.has(name))
      .flatMap((name): Row[] => [
        { kind: 'section', name, depth },
        ...(open.has(name) ? treeRows(tree, open, name, depth + 1) : []),
      ]),
    ...names.filter((name) => !tree.has(name)).map((name): Row => ({ kind: 'key', name, depth })),
  ];
}

/** The keys that have every word in their name, and then those that `search` finds, best first. */
export function matchingKeys(keys: readonly string[], query: string): string[] {
  const words = query.trim().toLowerCase().split(/\s+/).map(asName);
  const named = keys.filter((key) => {
    const name = key.toLowerCase();
    return words.every((word) => name.includes(word));
  });
  // Who types a dot or an underscore knows the name; and one or two letters mean nothing yet.
  if ((named.length > 0 && /[._/]/.test(query)) || query.trim().length < 3) return named;

  const found = new Map(searchKeys(query).map(({ key }): [string, string[]] => [key, []]));
  if (found.size === 0) return named;
  // The last name rules out most keys, at less cost than finding their interface.
  const lastNames = new Set(Array.from(found.keys(), lastNameOf));
  for (const key of keys.filter((each) => lastNames.has(lastNameOf(each))))
    (found.get(key) ?? found.get(withInterface(key, '*')))?.push(key);
  return [...new Set([...named, ...[...found.values()].flat()])];
}

/** A path, as the manual and blogs give it, stands for its key. */
export function asName(word: string): string {
  return word.includes('/') ? normalizeKey(word.replace(/^\/proc\/sys\//, '')) : word;
}
