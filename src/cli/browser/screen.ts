/** The whole screen for a state. It is pure. */
import { counted } from '../../base/words.js';
import { lastNameOf } from '../../kernel/key.js';
import type { Input } from './input.js';
import { detailPane, helpPane, resultPane, reviewPane } from './panes.js';
import type { Row } from './rows.js';
import { bodyHeight, FILTERS, rowAtCursor, type State } from './state.js';
import { fit, keepEnd, type Line, plainText, span, spread, widthOf } from './text.js';

export interface Frame {
  /** One for each row of the terminal, each as wide as it. */
  readonly lines: readonly Line[];
  readonly caret?: { readonly x: number; readonly y: number };
  /** The state's, held to the length of the text. */
  readonly scroll: number;
}

const SMALLEST = { width: 40, height: 8 };
const WIDEST_LIST = 64;

export function render(state: State): Frame {
  const { width, height } = state.size;
  if (width < SMALLEST.width || height < SMALLEST.height) {
    const advice = [span(`Enlarge to ${SMALLEST.width}x${SMALLEST.height}`)];
    const lines = Array.from({ length: height }, (_, y) => fit(y === 0 ? advice : [], width));
    return { lines, scroll: state.scroll };
  }
  const { lines, scroll } = body(state);
  const { line, caret } = lastLine(state);
  return {
    lines: [titleLine(state), filterLine(state), ...lines, line].map((each) => fit(each, width)),
    caret: caret === undefined ? undefined : { x: caret, y: height - 1 },
    scroll,
  };
}

function titleLine({ listing, staged, size }: State): Line {
  const note = staged.size > 0 ? ` ${staged.size} staged ` : '';
  const lead = ' sysknob  ';
  const title = keepEnd(span(listing.title), size.width - lead.length - note.length - 1);
  return highlighted(spread([span(lead), title], [span(note)], size.width));
}

const highlighted = (line: Line): Line => [{ text: plainText(line), look: 'inverse' }];

function filterLine({ filter, query, rows, listing, size }: State): Line {
  const tab = (each: string, at: number): Line[number] =>
    each === filter ? span(`[${at + 1} ${each}]`, 'bold') : span(` ${at + 1} ${each} `, 'dim');
  const isAll = filter === 'all' && query.trim() === '';
  const count = span(`${counted(isAll ? listing.keys.length : rows.length, 'key')} `, 'dim');
  const tabs = FILTERS.map(tab);
  const fitting = widthOf(tabs) > size.width ? [tab(filter, FILTERS.indexOf(filter))] : tabs;
  return spread(fitting, [count], size.width);
}

function body(state: State): Pick<Frame, 'lines' | 'scroll'> {
  const { width } = state.size;
  const page = wholePage(state, width - 2);
  const listWidth = Math.min(WIDEST_LIST, Math.floor(width * 0.48));
  const text = page ?? detailPane(state, width - listWidth - 2);
  const height = bodyHeight(state);
  const scroll = Math.min(state.scroll, Math.max(0, text.length - height));
  const lines = Array.from({ length: height }, (_, y): Line => {
    const hasMore = y === height - 1 && scroll + height < text.length;
    const more = `more: ${state.mode.kind === 'edit' ? 'PgDn' : 'Space'}`;
    const beside = hasMore ? [span(more, 'dim')] : (text[scroll + y] ?? []);
    if (page) return [span(' '), ...beside];
    const row = state.rows[state.top + y];
    const left = fit(row ? rowLine(state, row, listWidth) : [], listWidth);
    const isCursor = row !== undefined && row === rowAtCursor(state);
    return [...(isCursor ? highlighted(left) : left), span('│ ', 'dim'), ...beside];
  });
  return { lines, scroll };
}

function wholePage(state: State, width: number): Line[] | undefined {
  const { mode } = state;
  if (mode.kind === 'help') return helpPane(width);
  if (mode.kind === 'result') return resultPane(mode.ok, mode.lines, width);
  return mode.kind === 'review' || mode.kind === 'confirm' ? reviewPane(state, width) : undefined;
}

/** However long the name, a value keeps this much room. */
const LEAST_FOR_VALUE = 8;

function rowLine(state: State, { kind, name, depth }: Row, width: number): Line {
  const { listing, facts, open, staged } = state;
  const indent = span(' '.repeat(depth === undefined ? 1 : depth + (kind === 'key' ? 2 : 1)));
  const label = depth === undefined ? name : lastNameOf(name);
  if (kind === 'section') return [indent, span(`${open.has(name) ? '-' : '+'} ${label}`, 'bold')];

  const marks = [
    facts.findings?.has(name) && span('!', 'red'),
    facts.drifted?.has(name) && span('~', 'yellow'),
    facts.persisted?.(name) && span('p', 'cyan'),
    listing.isChanged(name) && span('*', 'cyan'),
  ].filter((mark) => typeof mark === 'object');
  const wanted = staged.get(name);
  const value =
    wanted === undefined ? span(listing.valueOf(name) ?? '') : span(`-> ${wanted}`, 'green');
  const room = width - widthOf([indent, ...marks]) - Number(marks.length > 0) - 2;
  const kept = keepEnd(span(label), room - Math.min(widthOf([value]), LEAST_FOR_VALUE));
  const right = fit([value], Math.min(widthOf([value]), room - widthOf([kept])));
  const left = [indent, kept, span(marks.length > 0 ? ' ' : ''), ...marks];
  return [...fit(left, width - widthOf(right) - 1), ...right];
}

function lastLine(state: State): { line: Line; caret?: number } {
  const { mode, message, staged, query, listing, size } = state;
  if (message !== undefined) return { line: [span(` ${message}`, 'yellow')] };
  const prompt = (label: string, input: Input, hint: Line): { line: Line; caret: number } => {
    const lead = keepEnd(span(label, 'bold'), size.width - 12);
    const typed = keepEnd(span(input.before.join('')), size.width - widthOf([lead]) - 2);
    const line = spread([lead, typed, span(input.after.join(''))], hint, size.width);
    return { line, caret: widthOf([lead, typed]) };
  };
  switch (mode.kind) {
    case 'search':
      return prompt(' /', mode.input, hints({ Enter: 'keep', Esc: 'cancel' }));
    case 'edit':
      return prompt(` ${mode.key} = `, mode.input, hints({ Enter: 'stage', Esc: 'cancel' }));
    case 'confirm':
      return prompt(' This would be fatal. Type yes to go ahead: ', mode.input, []);
    case 'leave':
      return {
        line: [span(` Drop ${counted(staged.size, 'staged change')} and leave? [y/N]`, 'bold')],
      };
    case 'review': {
      const { apply, persist } = listing.cannot;
      const p = !persist && (apply ? 'persist' : 'apply and persist');
      return { line: hints({ a: !apply && 'apply', p, d: 'drop all', Esc: 'back' }) };
    }
    case 'help':
    case 'result':
      return { line: hints({ Esc: 'back' }) };
    case 'list':
      return {
        line: hints({
          '?': 'help',
          q: 'quit',
          '/': 'search',
          Enter: rowAtCursor(state)?.kind === 'section' ? 'open or close' : 'edit',
          s: staged.size > 0 && 'review',
          Esc: query !== '' && `end the search for "${query}"`,
        }),
      };
  }
}

function hints(meanings: Readonly<Record<string, string | false>>): Line {
  return Object.entries(meanings).flatMap(([key, meaning]) =>
    meaning ? [span(` ${key}`, 'bold'), span(` ${meaning} `, 'dim')] : [],
  );
}
