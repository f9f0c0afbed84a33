/** Lines that lose to the way in which the kernel combines `all` with an interface's own value. */
import { someOf } from '../base/words.js';
import {
  interfaceOf,
  isDevice,
  isRealInterface,
  LOOPBACK,
  realName,
  withInterface,
} from '../kernel/key.js';
import type { Combination } from '../kernel/keys/behaviour.js';
import {
  actsAlike,
  COMBINATION_WORDS,
  combinationOf,
  combine,
  interfacesOf,
} from '../kernel/model/in-force.js';
import { isMet, needsOf } from '../kernel/model/needs.js';
import { integersIn, numberOf } from '../kernel/model/verdict.js';
import type { KernelView } from '../kernel/prediction.js';
import { type EndState, lineOf, type Setting, type Shortfall, keyInWords } from './end-state.js';

/** More interfaces than this are better served by a glob. */
const MOST_LINES = 3;

/** An interface on which another value than the line's is in force. */
interface Miss {
  readonly key: string;
  readonly name: string;
  readonly combination: Combination;
  readonly inForce: bigint;
}

function missOn(view: KernelView, key: string, wanted: bigint, own?: bigint): Miss | [] {
  const all = numberOf(view, withInterface(key, 'all'));
  const combination = combinationOf(view, key);
  if (!combination || combination === 'copied' || all === undefined || own === undefined) return [];
  const inForce = combine(combination, all, own);
  if (actsAlike(combination, inForce, wanted)) return [];
  return { key, name: interfaceOf(key) ?? '', combination, inForce };
}

/** `eth0 and eth1, or on new interfaces`. */
export function interfacesInWords(
  names: readonly string[],
  conjunction: 'and' | 'or' = 'or',
): string {
  const real = names.filter(isRealInterface).map(realName);
  if (real.length === names.length) return someOf(real);
  return real.length > 0 ? `${someOf(real)}, ${conjunction} on new interfaces` : 'new interfaces';
}

export function missedInterfaces(state: EndState, line: readonly Setting[]): Shortfall | undefined {
  const [first] = line;
  const wanted = integersIn(first?.value)?.[0];
  if (!first || wanted === undefined) return undefined;
  const names = line.map(({ write }) => interfaceOf(write.key));
  // A glob that takes in `all` has given it the same value as the interfaces.
  if (names.includes('all')) return first.write.glob ? undefined : ofAll(state, first, wanted);
  return maskedByAll(state, line, wanted) ?? ofDefaultAlone(state, first, wanted);
}

/** The interfaces on which `wanted` is not in force, although no line of the user's says otherwise. */
function uncovered(state: EndState, key: string, wanted: bigint): Miss[] {
  const { view } = state;
  const ofDefault = withInterface(key, 'default');
  const inherited = isUsersKey(state, ofDefault) ? numberOf(view, ofDefault) : undefined;
  const needs = needsOf(key, view.machine().release, `${wanted}`).filter(({ minor }) => !minor);
  return interfacesOf(view, key).flatMap((name) => {
    const each = withInterface(key, name);
    if (name === LOOPBACK || isUsersKey(state, each)) return [];
    // Where another key keeps this one idle, its value is no loss.
    if (needs.some((need) => isMet(view, need, each) === false)) return [];
    const own = numberOf(view, each);
    return own === inherited && !state.settings.has(each) ? [] : missOn(view, each, wanted, own);
  });
}

function isUsersKey({ settings, isUsers }: EndState, key: string): boolean {
  const setting = settings.get(key);
  return setting !== undefined && isUsers(setting.write);
}

/** The user's settings of the same key on interfaces that they name. */
function namedTwins({ settings, isUsers }: EndState, key: string): Setting[] {
  const pattern = withInterface(key, '*');
  const tail = key.slice(key.lastIndexOf('.'));
  return [...settings.values()].filter(({ write }) => {
    if (!write.key.endsWith(tail) || withInterface(write.key, '*') !== pattern) return false;
    return isDevice(interfaceOf(write.key)) && isUsers(write);
  });
}

function ofAll(state: EndState, setting: Setting, wanted: bigint): Shortfall | undefined {
  const { write: at } = setting;
  const misses = uncovered(state, at.key, wanted);
  const miss = misses.find(({ name }) => isRealInterface(name)) ?? misses[0];
  const twins = namedTwins(state, at.key);
  if (!miss) return twins.length === 0 ? unseenInterfaces(state, setting) : undefined;
  // `all` has stepped aside for an interface that the files name, which is all that it can do.
  const isEnabling = twins.some(({ value }) => value === setting.value);
  if (isEnabling && miss.combination !== 'own') return undefined;
  const names = misses.map(({ name }) => name);
  const present = interfacesOf(state.view, at.key).filter(isDevice);
  // Where both must be on, `all` is a main switch, and one interface that is on too is enough.
  if (miss.combination === 'both' && present.some((name) => !names.includes(name))) return;

  const isHarmlessSoFar = !isRealInterface(miss.name) && present.length > 0;
  // Without an interface to look at, `default` stands for those that the machine has.
  const missed =
    present.length === 0 && !state.settings.has(miss.key)
      ? `, because each interface starts with ${miss.inForce}`
      : ` on ${interfacesInWords(names)}, because ${keyInWords(state, miss.key, `${miss.inForce}`, at)}`;
  return {
    at,
    severity: isHarmlessSoFar ? 'note' : 'warning',
    message: `has no effect${missed}: ${COMBINATION_WORDS[miss.combination]}`,
    correction: [lineOf(setting), ...linesReaching(state, setting, names)].join('\n'),
  };
}

/** A glob does not reach a key that some line names, so `default` gets a line if it is one. */
function linesReaching(state: EndState, { write, value }: Setting, names: string[]): string[] {
  const real = names.filter(isRealInterface);
  const isNamed = (name: string): boolean => {
    const rival = state.settings.get(withInterface(write.key, name));
    return rival !== undefined && rival.write.glob === undefined;
  };
  // udev applies another's glob to each new interface too, and only a later glob beats it there.
  const isGlobbed = (name: string): boolean =>
    state.settings.get(withInterface(write.key, name))?.write.glob !== undefined;
  const isFew = state.isMachine && real.length > 0 && real.length <= MOST_LINES;
  const targets = isFew && !real.some(isGlobbed) ? names : ['*', ...names.filter(isNamed)];
  return targets.map((name) => `${withInterface(write.key, name)} = ${value}`);
}

/** With no whole machine to look at, `all` and `default` probably leave out its interfaces. */
function unseenInterfaces(state: EndState, setting: Setting): Shortfall | undefined {
  const { write: at, value } = setting;
  const ofDefault = state.settings.get(withInterface(at.key, 'default'));
  const isDeliberate =
    ofDefault !== undefined && (ofDefault.value !== value || ofDefault.write.glob);
  if (state.isMachine || isDeliberate) return undefined;
  if (state.stockOf?.(at.key) === value || combinationOf(state.view, at.key) !== 'own')
    return undefined;
  return {
    at,
    severity: 'note',
    message: `has no effect on an interface that exists already: ${COMBINATION_WORDS.own}, and "default" reaches only new ones`,
    correction: `${withInterface(at.key, '*')} = ${value}`,
  };
}

function maskedByAll(
  state: EndState,
  line: readonly Setting[],
  wanted: bigint,
): Shortfall | undefined {
  const { view } = state;
  const misses = line.flatMap(({ write }) => missOn(view, write.key, wanted, wanted));
  const [[setting], [miss]] = [line, misses];
  if (!setting || !miss) return undefined;
  const { write: at } = setting;
  const allKey = withInterface(miss.key, 'all');
  const cause = keyInWords(state, allKey, `${miss.inForce}`, at);
  const names = misses.map(({ name }) => name);
  const lines = [`${allKey} = ${wanted}`, ...keepingOthers(state, miss, wanted, names)];
  return {
    at,
    severity: 'warning',
    message: `has no effect on ${interfacesInWords(names)}, because ${cause}: ${COMBINATION_WORDS[miss.combination]}`,
    correction: (miss.combination === 'all' ? lines : [...lines, lineOf(setting)]).join('\n'),
  };
}

/** Where the user has set `all` on purpose, the other interfaces must not lose what it gave them. */
function keepingOthers(state: EndState, miss: Miss, wanted: bigint, spared: string[]): string[] {
  const { key, combination, inForce } = miss;
  if (combination === 'all' || spared.includes('default')) return [];
  const wouldChange = interfacesOf(state.view, key).some((name) => {
    const own = numberOf(state.view, withInterface(key, name));
    if (name === LOOPBACK || spared.includes(name)) return false;
    if (own === undefined) return true;
    return combine(combination, inForce, own) !== combine(combination, wanted, own);
  });
  return wouldChange ? [`${withInterface(key, '*')} = ${inForce}`] : [];
}

/** Only a judgement: somebody may mean just the interfaces that are yet to come. */
function ofDefaultAlone(state: EndState, setting: Setting, wanted: bigint): Shortfall | undefined {
  const { write: at } = setting;
  if (interfaceOf(at.key) !== 'default' || isUsersKey(state, withInterface(at.key, 'all'))) return;
  const misses = uncovered(state, at.key, wanted).filter(
    ({ combination }) => combination !== 'all',
  );
  const [miss] = misses;
  if (!miss) return undefined;
  const names = misses.map(({ name }) => name);
  const cause = keyInWords(state, miss.key, `${numberOf(state.view, miss.key) ?? ''}`, at);
  return {
    at,
    severity: 'note',
    message: `has no effect on ${interfacesInWords(names)}, because ${cause}: "default" is for new interfaces`,
    correction: [lineOf(setting), ...linesReaching(state, setting, names)].join('\n'),
  };
}
