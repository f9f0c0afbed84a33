/** What each key that is pressed does. */
import { sectionOf } from '../../kernel/key.js';
import { inputOf, textOf, typeKey } from './input.js';
import {
  bodyHeight,
  FILTERS,
  type Mode,
  moveTo,
  relist,
  rowAtCursor,
  type State,
} from './state.js';

/** What a pure function cannot do. */
export type Request =
  | { readonly request: 'quit' | 'reload' }
  | { readonly request: 'apply'; readonly persist: boolean; readonly acceptsFatal: boolean };

type Step = State | Request;

type In<Kind extends Mode['kind']> = Mode & { kind: Kind };

const SYNONYMS: Readonly<Record<string, string>> = {
  ...{ k: 'UP', j: 'DOWN', h: 'LEFT', l: 'RIGHT', g: 'HOME', G: 'END' },
  ...{ CTRL_B: 'PAGE_UP', CTRL_F: 'PAGE_DOWN' },
};

export function press(before: State, pressed: string): Step {
  const state = { ...before, message: undefined };
  const { mode } = state;
  // Some terminals, and all that is typed before the program starts, end a line with ^J.
  const typed = pressed === 'KP_ENTER' || pressed === 'CTRL_J' ? 'ENTER' : pressed;
  const key = SYNONYMS[typed] ?? typed;
  switch (mode.kind) {
    case 'list':
      return inList(state, key);
    case 'search':
      return inSearch(state, mode, typed);
    case 'edit':
      return inEdit(state, mode, typed);
    case 'confirm':
      return inConfirm(state, mode, typed);
    case 'review':
      return inReview(state, key);
    case 'leave':
      return key === 'y' ? { request: 'quit' } : enter(state, { kind: 'list' });
    case 'help':
    case 'result':
      return scrolled(state, key) ?? enter(state, { kind: 'list' });
  }
}

const enter = (state: State, mode: Mode): State => ({
  ...state,
  mode,
  scroll: 0,
  verdict: undefined,
});

function distanceOf(state: State, key: string): number | undefined {
  const page = bodyHeight(state);
  const far = Number.MAX_SAFE_INTEGER;
  return { UP: -1, DOWN: 1, PAGE_UP: -page, PAGE_DOWN: page, HOME: -far, END: far }[key];
}

function moved(state: State, key: string): State | undefined {
  const distance = distanceOf(state, key);
  return distance === undefined ? undefined : moveTo(state, state.cursor + distance);
}

/** The screen knows how long the text is, and stops this at its end. */
function scrolled(state: State, key: string): State | undefined {
  const page = bodyHeight(state) - 2;
  const distance = { ' ': page, b: -page, J: 1, K: -1 }[key] ?? distanceOf(state, key);
  if (distance === undefined) return undefined;
  return { ...state, scroll: Math.max(0, state.scroll + distance) };
}

function inList(state: State, key: string): Step {
  const { filter, query, staged } = state;
  const row = rowAtCursor(state);
  const turn = FILTERS.indexOf(filter);
  switch (key) {
    case 'q':
      return staged.size > 0 ? enter(state, { kind: 'leave' }) : { request: 'quit' };
    case '?':
      return enter(state, { kind: 'help' });
    case '/':
      return relist(enter({ ...state, query: '' }, { kind: 'search', input: inputOf('') }));
    case 'ESCAPE':
      return relist(query === '' ? { ...state, filter: 'all' } : { ...state, query: '' });
    case 'TAB':
      return filtered(state, (turn + 1) % FILTERS.length);
    case 'SHIFT_TAB':
      return filtered(state, turn - 1);
    case 'RIGHT':
      return row?.kind === 'section' ? descended(state, row.name) : state;
    case 'LEFT':
      return row?.depth === undefined ? state : ascended(state, row.name);
    case 'ENTER':
    case 'e':
      if (!row) return state;
      if (row.kind === 'key') return editing(state, row.name);
      return unfolded(state, row.name, !state.open.has(row.name));
    case 'u':
      return { ...state, staged: without(staged, row?.name) };
    case 's':
      if (staged.size > 0) return enter(state, { kind: 'review' });
      return { ...state, message: 'Nothing is staged. Press Enter on a key to edit it.' };
    case 'r':
      return { request: 'reload' };
    default:
      if (FILTERS[Number(key) - 1]) return filtered(state, Number(key) - 1);
      return moved(state, key) ?? scrolled(state, key) ?? state;
  }
}

const filtered = (state: State, turn: number): State =>
  relist({ ...state, filter: FILTERS.at(turn) ?? 'all' });

function unfolded(state: State, section: string, isOpen: boolean): State {
  const open = new Set(state.open);
  open[isOpen ? 'add' : 'delete'](section);
  return relist({ ...state, open }, section);
}

function descended(state: State, section: string): State {
  return moveTo(unfolded(state, section, true), state.cursor + 1);
}

function ascended(state: State, name: string): State {
  const isOpen = state.open.has(name) && state.listing.tree.has(name);
  return unfolded(state, isOpen ? name : sectionOf(name) || name, false);
}

function without(staged: State['staged'], key: string | undefined): Map<string, string> {
  return new Map([...staged].filter(([each]) => each !== key));
}

function editing(state: State, key: string): State {
  const value = state.staged.get(key) ?? state.listing.valueOf(key) ?? '';
  return enter(state, { kind: 'edit', key, input: inputOf(value.replaceAll('\t', ' ')) });
}

function inSearch(state: State, mode: In<'search'>, key: string): State {
  if (key === 'ENTER') return enter(state, { kind: 'list' });
  if (key === 'ESCAPE') return relist(enter({ ...state, query: '' }, { kind: 'list' }));
  if (/^(?:PAGE_)?(?:UP|DOWN)$/.test(key)) return moved(state, key) ?? state;
  const input = typeKey(mode.input, key);
  const next = { ...state, mode: { ...mode, input }, query: textOf(input) };
  return next.query === state.query ? next : relist(next, '');
}

function inEdit(state: State, mode: In<'edit'>, key: string): State {
  if (key === 'ESCAPE') return enter(state, { kind: 'list' });
  if (key === 'ENTER') {
    // It goes last, since that is how it was judged.
    const staged = without(state.staged, mode.key).set(mode.key, textOf(mode.input).trim());
    return enter({ ...state, staged }, { kind: 'list' });
  }
  if (/^(?:PAGE_)?(?:UP|DOWN)$/.test(key)) return scrolled(state, key) ?? state;
  return enter(state, { ...mode, input: typeKey(mode.input, key) });
}

function inReview(state: State, key: string): Step {
  if (key === 'ESCAPE' || key === 'q') return enter(state, { kind: 'list' });
  if (key === 'd') return enter({ ...state, staged: new Map() }, { kind: 'list' });
  if (key !== 'a' && key !== 'p') return scrolled(state, key) ?? state;
  const persist = key === 'p';
  const message = state.listing.cannot[persist ? 'persist' : 'apply'];
  if (message !== undefined) return { ...state, message };
  if (!state.verdict?.isFatal) return { request: 'apply', persist, acceptsFatal: false };
  return { ...state, mode: { kind: 'confirm', persist, input: inputOf('') } };
}

function inConfirm(state: State, mode: In<'confirm'>, key: string): Step {
  if (key !== 'ENTER' && key !== 'ESCAPE')
    return { ...state, mode: { ...mode, input: typeKey(mode.input, key) } };
  if (key === 'ENTER' && textOf(mode.input).trim().toLowerCase() === 'yes')
    return { request: 'apply', persist: mode.persist, acceptsFatal: true };
  return { ...state, mode: { kind: 'review' }, message: 'Nothing was written.' };
}
