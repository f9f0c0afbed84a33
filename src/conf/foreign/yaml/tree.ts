/** YAML as plain maps, lists and scalars that know their lines, with aliases and merges resolved. */
import { isAlias, isMap, isScalar, isSeq, parseAllDocuments, type Scalar as Parsed } from 'yaml';
import { type Passage, slice, UNKNOWN, unquotedFrom } from '../passage.js';

/** The text of a number or a boolean is its meaning, as 8 is that of `010`. */
export interface Scalar extends Passage {
  readonly kind: 'scalar';
  readonly line: number;
  readonly type: 'string' | 'number' | 'boolean' | 'null';
}

export interface List {
  readonly kind: 'list';
  readonly line: number;
  readonly items: readonly Node[];
}

export interface Pair {
  readonly key: Scalar;
  readonly value: Node;
}

export interface Mapping {
  readonly kind: 'map';
  readonly line: number;
  readonly pairs: readonly Pair[];
}

export type Node = Scalar | List | Mapping;

export type Parse = { readonly root: Node } | { readonly line: number; readonly error: string };

/** One result for each document. Ansible, Kubernetes and cloud-init all read YAML 1.1. */
export function parseYaml(file: Passage): Parse[] {
  const options = {
    version: '1.1',
    intAsBigInt: true,
    uniqueKeys: false,
    prettyErrors: false,
  } as const;
  return parseAllDocuments(file.text, options).map(({ contents, errors: [error] }) =>
    error
      ? { line: file.lineAt(error.pos[0]), error: error.message }
      : { root: convert(file, contents, new Map()) },
  );
}

function convert(file: Passage, parsed: unknown, anchors: Map<string, Node>): Node {
  const isKnown = isScalar(parsed) || isSeq(parsed) || isMap(parsed);
  if (!isKnown) {
    const unknown = isAlias(parsed) && (anchors.get(parsed.source) ?? scalar(UNKNOWN, 1));
    return unknown || scalar('', 1, 'null');
  }
  const line = file.lineAt(parsed.range?.[0] ?? 0);
  const child = (each: unknown): Node => convert(file, each, anchors);
  let node: Node;
  // A tag such as `!vault` or `!Sub` computes the value.
  if (/^!(?!unsafe|override)/.test(parsed.tag ?? '')) node = scalar(UNKNOWN, line);
  else if (isScalar(parsed)) node = convertScalar(file, parsed, line);
  else if (isSeq(parsed)) node = { kind: 'list', line, items: parsed.items.map(child) };
  else {
    const pairs = parsed.items.map(({ key, value }) => ({ key: child(key), value: child(value) }));
    node = {
      kind: 'map',
      line,
      pairs: merged(pairs.filter((pair): pair is Pair => pair.key.kind === 'scalar')),
    };
  }
  if (parsed.anchor !== undefined) anchors.set(parsed.anchor, node);
  return node;
}

function scalar(text: string, line: number, type: Scalar['type'] = 'string'): Scalar {
  return { kind: 'scalar', text, line, type, lineAt: () => line };
}

function convertScalar(
  file: Passage,
  { value, range, source = '', type }: Parsed,
  line: number,
): Scalar {
  if (value === null) return scalar('', line, 'null');
  if (typeof value === 'boolean') return scalar(String(value), line, 'boolean');
  // Only PyYAML reads `1024:59` as a number, and a fraction is best shown as written.
  if (typeof value === 'bigint' && !source.includes(':'))
    return scalar(String(value), line, 'number');
  if (typeof value === 'number') return scalar(source, line, 'number');
  if (typeof value !== 'string') return scalar(source, line);
  const written = slice(file, range?.[0] ?? 0, range?.[1]);
  if (!written.text.includes('\n')) return scalar(value, line);
  const header = type?.startsWith('BLOCK') ? written.text.indexOf('\n') + 1 : 0;
  return { ...scalar(value, line), ...unquotedFrom(slice(written, header), value) };
}

/** `<<: *defaults` supplies the keys that the map lacks. */
function merged(pairs: readonly Pair[]): Pair[] {
  const own = pairs.filter(({ key }) => key.text !== '<<');
  const names = new Set(own.map(({ key }) => key.text));
  const inherited = pairs
    .filter(({ key }) => key.text === '<<')
    .flatMap(({ value }) => (value.kind === 'list' ? value.items : [value]))
    .flatMap(pairsOf)
    .filter(({ key }) => !names.has(key.text) && names.add(key.text));
  return [...inherited, ...own];
}

export const pairsOf = (node?: Node): readonly Pair[] => (node?.kind === 'map' ? node.pairs : []);
export const itemsOf = (node?: Node): readonly Node[] => (node?.kind === 'list' ? node.items : []);

/** The pair with one of these names. */
export function pairAt(node: Node | undefined, ...names: string[]): Pair | undefined {
  return pairsOf(node).findLast(({ key }) => names.includes(key.text));
}

/** The node at the end of a path of names. */
export function nodeAt(node: Node | undefined, ...path: string[]): Node | undefined {
  return path.reduce((parent, name) => pairAt(parent, name)?.value, node);
}

export function scalarAt(node: Node | undefined, ...path: string[]): Scalar | undefined {
  const found = nodeAt(node, ...path);
  return found?.kind === 'scalar' && found.type !== 'null' ? found : undefined;
}

/** The scalars of a list. */
export function scalarsOf(node?: Node): Scalar[] {
  return itemsOf(node).filter((item) => item.kind === 'scalar');
}

/**
 * Visits every map and list once, however many aliases lead to it, with the key that it stands
 * under. `visit` returns true for a node that it has dealt with, children included.
 */
export function walk(
  root: Node,
  visit: (node: List | Mapping, under?: Scalar) => boolean,
  under?: Scalar,
  seen = new Set<Node>(),
): void {
  if (root.kind === 'scalar' || seen.has(root)) return;
  seen.add(root);
  if (visit(root, under)) return;
  for (const item of itemsOf(root)) walk(item, visit, undefined, seen);
  for (const { key, value } of pairsOf(root)) walk(value, visit, key, seen);
}
