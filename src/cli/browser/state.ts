/** What the browser knows and where the user is, and the changes to that. All of it is pure. */
import type { Difference } from '../../diff/diff.js';
import type { Explanation } from '../../explain/explain.js';
import type { Finding, Severity } from '../../findings/finding.js';
import { sectionOf } from '../../kernel/key.js';
import type { NextBoot } from '../../sysctl/boot/next-boot.js';
import type { Input } from './input.js';
import { asName, matchingKeys, type Row, type Tree, treeRows } from './rows.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export const FILTERS = ['all', 'changed', 'persisted', 'drifted', 'findings'] as const;

export type Filter = (typeof FILTERS)[number];

/** The target as last read. A value is read only when it is wanted. */
export interface Listing {
  readonly title: string;
  readonly keys: readonly string[];
  readonly tree: Tree;
  /** Null if it cannot be read, or must not be shown. */
  readonly valueOf: (key: string) => string | null;
  readonly isChanged: (key: string) => boolean;
  /** Why changes cannot be applied, or persisted, if they cannot. */
  readonly cannot: { readonly apply?: string; readonly persist?: string };
  readonly persistFile?: string;
}

/** What takes time to find out of a target, so that each part is absent until it has been. */
export interface Facts {
  readonly boot?: NextBoot;
  readonly changed?: readonly string[];
  readonly persisted?: (key: string) => boolean;
  readonly drifted?: ReadonlyMap<string, Difference>;
  /** Those that name no key stand under their file. */
  readonly findings?: ReadonlyMap<string, readonly Finding[]>;
}

export interface Remark {
  readonly severity: Severity;
  readonly text: string;
}

export interface Change {
  readonly key: string;
  readonly from: string | null;
  readonly to: string | null;
}

/** The model's answer to some writes. */
export interface Verdict {
  readonly writes: readonly (Change & { readonly refusal?: string })[];
  readonly sideEffects: readonly Change[];
  readonly remarks: readonly Remark[];
  readonly isFatal: boolean;
}

export type Mode =
  | { readonly kind: 'list' | 'help' | 'review' | 'leave' }
  | { readonly kind: 'search'; readonly input: Input }
  | { readonly kind: 'edit'; readonly input: Input; readonly key: string }
  | { readonly kind: 'confirm'; readonly input: Input; readonly persist: boolean }
  | { readonly kind: 'result'; readonly ok: boolean; readonly lines: readonly string[] };

export interface State {
  readonly size: Size;
  readonly listing: Listing;
  readonly mode: Mode;
  readonly filter: Filter;
  readonly query: string;
  /** The sections that are unfolded. */
  readonly open: ReadonlySet<string>;
  readonly rows: readonly Row[];
  readonly cursor: number;
  /** The first row on the screen, and the first line of the text that is beside or over them. */
  readonly top: number;
  readonly scroll: number;
  /** The values to write, in order. */
  readonly staged: ReadonlyMap<string, string>;
  /** For the last line of the screen, until the next key. */
  readonly message?: string;
  readonly facts: Facts;
  /** Of the key under the cursor, or why there is none. */
  readonly explanation?: Explanation | string;
  /** On the value that is being typed, or else on all that are staged. */
  readonly verdict?: Verdict;
}

/** The title, the filters and the last line take the rest. */
export const bodyHeight = ({ size }: State): number => Math.max(1, size.height - 3);

export const rowAtCursor = ({ rows, cursor }: State): Row | undefined => rows[cursor];

/** `start` is a key or a section to begin at, or else a search. */
export function initialState(listing: Listing, size: Size, start = ''): State {
  const name = asName(start).replace(/\.$/, '');
  const isName = listing.tree.has(name) || listing.keys.includes(name);
  const state: State = {
    size,
    listing,
    mode: { kind: 'list' },
    filter: 'all',
    query: isName ? '' : start,
    open: new Set([name]),
    rows: [],
    cursor: 0,
    top: 0,
    scroll: 0,
    staged: new Map(),
    facts: {},
  };
  return relist(state, name);
}

export function moveTo(state: State, place: number): State {
  const cursor = Math.max(0, Math.min(place, state.rows.length - 1));
  const height = bodyHeight(state);
  const lowest = Math.max(0, Math.min(cursor, state.rows.length - height));
  const top = Math.min(Math.max(0, state.top, cursor - height + 1), lowest);
  return cursor === state.cursor
    ? { ...state, top }
    : { ...state, top, cursor, scroll: 0, explanation: undefined };
}

/** Lists the rows anew. The cursor goes to `name` if that is among them, and else to the first. */
export function relist(state: State, name = rowAtCursor(state)?.name ?? ''): State {
  const isTree = state.filter === 'all' && state.query.trim() === '';
  const open = new Set(state.open);
  if (isTree) for (let above = sectionOf(name); above; above = sectionOf(above)) open.add(above);
  const rows = isTree ? treeRows(state.listing.tree, open) : flatRows(state);
  const place = rows.findIndex((row) => row.name === name);
  const height = bodyHeight(state);
  const isInSight = place >= state.top && place < state.top + height;
  const top = isInSight ? state.top : place - Math.floor(height / 2);
  const next = moveTo({ ...state, open, rows, top }, place);
  return rows[next.cursor]?.name === rowAtCursor(state)?.name
    ? { ...next, scroll: state.scroll, explanation: state.explanation }
    : { ...next, scroll: 0, explanation: undefined };
}

const FILTERED: Record<Filter, (state: State) => readonly string[]> = {
  all: ({ listing }) => listing.keys,
  changed: ({ facts }) => facts.changed ?? [],
  persisted: ({ facts, listing }) => (facts.persisted ? listing.keys.filter(facts.persisted) : []),
  drifted: ({ facts }) => [...(facts.drifted?.keys() ?? [])],
  findings: ({ facts }) => [...(facts.findings?.keys() ?? [])],
};

function flatRows(state: State): Row[] {
  const keys = FILTERED[state.filter](state);
  const found = state.query.trim() === '' ? keys : matchingKeys(keys, state.query);
  return found.map((name) => ({ kind: 'key', name }));
}

/** Forgets all that was read, and keeps the user's place. */
export function reloaded(state: State, listing: Listing): State {
  const next = { ...state, listing, facts: {}, explanation: undefined };
  // A filter's rows are listed when it has been read again.
  return state.filter === 'all' ? relist(next) : next;
}
