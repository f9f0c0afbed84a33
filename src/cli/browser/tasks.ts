/** What the browser has yet to find out, and in which order. */
import { explain } from '../../explain/explain.js';
import { nextBoot } from '../../sysctl/boot/next-boot.js';
import { persistedFilter } from '../../sysctl/filters.js';
import { textOf } from './input.js';
import { readChanged, readDrift, readFindings } from './reading.js';
import { asMessage, draw, type Session } from './session.js';
import { type Facts, type Filter, relist, rowAtCursor, type State } from './state.js';
import { rehearse } from './writing.js';

/** Finds out one thing that the state lacks. */
type Task = (session: Session, state: State) => Promise<State>;

/** What the next key depends on: the rows of a filter, and the verdict that guards applying. */
export function urgentTask({ filter, facts, mode, verdict }: State): Task | undefined {
  if (filter !== 'all' && !facts[filter]) return learn(filter);
  return mode.kind === 'review' && !verdict ? judgeStaged : undefined;
}

/**
 * With hundreds of interfaces, checking the boot's globs would hold up the user's first keys. There,
 * the marks that need the boot wait until their filter is chosen.
 */
const MOST_KEYS_TO_MARK = 20_000;

/** What is only looked at: the side of the screen first, and then the marks in the list. */
export function idleTask(state: State): Task | undefined {
  const { mode, verdict, explanation, facts } = state;
  if (mode.kind === 'edit' && !verdict) return judgeTyped(mode.key, textOf(mode.input).trim());
  const row = rowAtCursor(state);
  if (row?.kind === 'key' && explanation === undefined) return explainKey(row.name);
  if (state.listing.keys.length > MOST_KEYS_TO_MARK) return undefined;
  const mark = (['persisted', 'findings', 'drifted'] as const).find((each) => !facts[each]);
  return mark && learn(mark);
}

type Fact = Exclude<Filter, 'all'>;

const READERS: {
  [Name in Fact]: (session: Session, state: State) => Facts[Name] | Promise<Facts[Name]>;
} = {
  changed: ({ terminal }, state) =>
    readChanged(state.listing, terminal.signal, (percent) => {
      draw(terminal, state, `Reading the values… ${percent}%`);
    }),
  persisted: ({ backend, options }) => persistedFilter(backend, options.loader),
  drifted: ({ backend, options }) => readDrift(backend, options.loader),
  findings: ({ backend, options }) => readFindings(backend, options),
};

/** What stands for a fact that could not be read, as when a boot file is damaged. */
const NOTHING = { changed: [], persisted: () => false, drifted: new Map(), findings: new Map() };

function learn(fact: Fact): Task {
  return async (session, state) => {
    let { facts, message } = state;
    try {
      facts = { ...facts, [fact]: await READERS[fact](session, state) };
    } catch (error) {
      [facts, message] = [{ ...facts, [fact]: NOTHING[fact] }, asMessage(error)];
    }
    const next = { ...state, facts, message };
    return fact === state.filter ? relist(next) : next;
  };
}

function explainKey(key: string): Task {
  return async ({ backend, options }, state) => {
    try {
      const boot = state.facts.boot ?? (await nextBoot(backend, options));
      const explanation = await explain(backend, key, { ...options, rehearsed: boot });
      return { ...state, explanation, facts: { ...state.facts, boot } };
    } catch (error) {
      return { ...state, explanation: asMessage(error) };
    }
  };
}

function judgeTyped(key: string, value: string): Task {
  return async ({ backend, options }, state) => {
    const others = [...state.staged].filter(([each]) => each !== key);
    return { ...state, verdict: await rehearse(backend, [[key, value]], others, options) };
  };
}

const judgeStaged: Task = async ({ backend, terminal, options }, state) => {
  const verdict = await rehearse(backend, state.staged, [], options);
  // Only somebody who has seen the review may apply it: not text that was pasted by mistake.
  while ((await terminal.takeKey()) !== undefined);
  return { ...state, verdict };
};
