/** Lines that the kernel accepts, and then does not act on. */
import { listed } from '../base/words.js';
import { interfaceOf, keyToPath, LOOPBACK, withInterface } from '../kernel/key.js';
import type { Condition, Need } from '../kernel/keys/behaviour.js';
import { recordOf } from '../kernel/keys/index.js';
import { isAtLeast, OLDEST_CURRENT_SERIES } from '../kernel/machine.js';
import { interfacesOf, keyOfCondition, valueInForce } from '../kernel/model/in-force.js';
import { dangerOf } from '../kernel/model/harm.js';
import type { KernelView } from '../kernel/prediction.js';
import { inertnessOf, isMet, needsOf } from '../kernel/model/needs.js';
import { sameFields } from '../sysctl/value.js';
import {
  type EndState,
  lineOf,
  type Setting,
  type Shortfall,
  keyInWords,
  usersLines,
} from './end-state.js';
import { interfacesInWords, missedInterfaces } from './interfaces.js';
import { withoutGlobs } from './without-globs.js';

export function* linesWithoutEffect(state: EndState): Generator<Shortfall> {
  for (const line of usersLines(state)) {
    const { key, glob } = line[0].write;
    // A glob over several settings, such as `net.ipv4.tcp_*`, has no one purpose.
    if (glob !== undefined && withInterface(glob, '*') !== withInterface(key, '*')) continue;
    const shortfall =
      ignored(state, line[0]) ??
      (recordOf(key)?.inForce && missedInterfaces(state, line)) ??
      gated(state, line);
    if (shortfall) yield fitted(state, shortfall);
  }
}

/** Makes a correction work where the line stands, and among the user's other lines. */
function fitted(state: EndState, shortfall: Shortfall): Shortfall {
  const { at, message, correction } = shortfall;
  if (correction === undefined) return shortfall;
  const rivals = correction.split('\n').flatMap((line) => {
    const [key = '', value = ''] = line.split(' = ');
    const { write, value: held = value } = state.settings.get(key) ?? {};
    const isRival = write?.file && write !== at && !write.glob && !sameFields(held, value);
    return isRival && state.isUsers(write) ? state.mention(write, at) : [];
  });
  return {
    ...shortfall,
    message:
      rivals.length > 0
        ? `${message}; the correction replaces ${listed(rivals, 'and')} too`
        : message,
    correction: state.takesGlobs(at) ? correction : withoutGlobs(state, correction, at.key),
  };
}

function ignored({ view }: EndState, { write: at, value }: Setting): Shortfall | undefined {
  const { release } = view.machine();
  const inert = inertnessOf(at.key, release, value);
  if (!inert) return undefined;
  const { since, because } = inert;
  const isCertain = release !== null || isAtLeast(OLDEST_CURRENT_SERIES, since ?? '0');
  return {
    at,
    severity: isCertain ? 'warning' : 'note',
    message: `has no effect${since === undefined ? '' : ` since Linux ${since}`}: ${because}; remove the line`,
  };
}

/** The keys that a line decides. One for `all` speaks of every interface. */
function reachOf({ view }: EndState, line: readonly Setting[], need: Need): string[] {
  const keys = line.map(({ write }) => write.key);
  const [key = ''] = keys;
  const pattern = need.oneOf.find((condition) => interfaceOf(condition.key) === '*')?.key;
  if (pattern === undefined) return [key];
  const isGeneral = keys.some((each) => (interfaceOf(each) ?? 'all') === 'all');
  if (!isGeneral) return keys;
  return interfacesOf(view, pattern).flatMap((name) =>
    name === LOOPBACK ? [] : withInterface(pattern, name),
  );
}

/** A line that works on some of its interfaces has served a purpose. */
function gated(state: EndState, line: readonly [Setting, ...Setting[]]): Shortfall | undefined {
  const [setting] = line;
  const { view } = state;
  const { write: at, value } = setting;
  const needs = needsOf(at.key, view.machine().release, value);
  for (const need of needs.toSorted((a, b) => Number(a.minor ?? 0) - Number(b.minor ?? 0))) {
    const reach = reachOf(state, line, need);
    if (reach.length === 0 || reach.some((key) => isMet(view, need, key) !== false)) continue;
    const names = reach.flatMap((key) => interfaceOf(key) ?? []);
    const isPerInterface = need.oneOf.some(({ key }) => interfaceOf(key) === '*');
    const isEverywhere = !isPerInterface || interfaceOf(at.key) === 'all';
    const where = isEverywhere ? '' : ` on ${interfacesInWords(names)}`;
    const causes = need.oneOf.flatMap((condition) => {
      const gate = valueInForce(view, keyOfCondition(condition, names.at(-1)));
      return gate && !testsItself(condition, at.key)
        ? keyInWords(state, gate.decidedBy, gate.value, at)
        : [];
    });
    return {
      at,
      severity: need.minor ? 'note' : 'warning',
      message: `has ${need.minor ? 'little' : 'no'} effect${where}, because ${causes.join(' and ')}: ${need.because}`,
      correction: linesMeeting(state, need, setting),
    };
  }
  return undefined;
}

/** A condition on the twin of a key under `all` is about another key. */
function testsItself(condition: Condition, key: string): boolean {
  return keyOfCondition(condition, interfaceOf(key)) === key;
}

/** Whether this machine would suffer from the value that meets a need. */
function wouldHarm(view: KernelView, key: string, value: string): boolean {
  const peek = (path: string): string | undefined =>
    path === keyToPath(key) ? value : view.peek(path);
  return ['fatal', 'harmful'].includes(dangerOf({ ...view, peek }, key, value)?.harm.gravity ?? '');
}

function linesMeeting(
  { view, isReadOnly }: EndState,
  { oneOf }: Need,
  setting: Setting,
): string | undefined {
  const { key, glob = key } = setting.write;
  const cure = oneOf.find(({ set }) => set !== undefined);
  if (cure?.set === undefined || isReadOnly(cure.key) || wouldHarm(view, cure.key, cure.set))
    return undefined;
  if (testsItself(cure, key)) return lineOf({ ...setting, value: cure.set });
  const name = interfaceOf(glob) ?? 'all';
  // Only a glob is sure to reach both `all` and the interfaces.
  const { inForce } = recordOf(cure.key) ?? {};
  const isOwn = inForce === 'own' || inForce === 'copied';
  const names = name === 'all' ? ['*'] : isOwn ? [name] : ['all', name];
  const gates = new Set(names.map((each) => keyOfCondition(cure, each)));
  return [...Array.from(gates, (gate) => `${gate} = ${cure.set ?? ''}`), lineOf(setting)].join(
    '\n',
  );
}
