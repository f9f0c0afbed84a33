/** What an accepted write does to other keys. */
import { coupledKeys } from '../coupling.js';
import { interfaceOf, isRealInterface, keyToPath, withInterface } from '../key.js';
import type { Effect } from '../keys/handling.js';
import { recordOf } from '../keys/index.js';
import type { Coupled } from '../keys/record.js';
import { passesDefaultOn } from '../keys/sections.js';
import { wordsOf } from './choices.js';
import { interfacesOf } from './in-force.js';
import { parseInteger } from './number-syntax.js';
import { measurementsFor } from './releases.js';
import { tickRate } from './ticks.js';
import { integersIn, valueOf, type Write } from './verdict.js';

export type Assignment = readonly [key: string, value: string];

type Factor = Extract<Coupled, { factor: unknown }>['factor'];

/** A number in its partner's unit, which is either the smaller or the larger of the two. */
function rescale(write: Write, number: bigint, factor: Factor, toSmaller: boolean): bigint {
  if (typeof factor === 'number')
    return toSmaller ? number * BigInt(factor) : number / BigInt(factor);
  const hz = tickRate(write.view);
  const perSecond = factor === 'ticks' ? hz : 100n;
  if (!toSmaller) return (number * perSecond) / 1000n;
  // What reads back was rounded twice, so the ticks come from what was written.
  const given = parseInteger(wordsOf(write.text)[0] ?? '') ?? number;
  return (((given * hz) / perSecond) * 1000n) / hz;
}

function partnerValue(write: Write, value: string, partner: string): string | undefined {
  const own = recordOf(write.key)?.coupled;
  const coupled = own ?? recordOf(partner)?.coupled;
  if (coupled?.relation === 'zeroes')
    return coupled.onChange && value === write.present ? undefined : '0';
  if (coupled?.relation !== 'rescales') return value;
  const [number] = integersIn(value) ?? [];
  return number === undefined
    ? undefined
    : `${rescale(write, number, coupled.factor, own !== undefined)}`;
}

function partners(write: Write, value: string): Assignment[] {
  return coupledKeys(write.key).flatMap(({ key }) => {
    const other = partnerValue(write, value, key);
    return other === undefined ? [] : [[key, other]];
  });
}

/** The same setting of each real interface. */
function onDevices({ view }: Write, key: string): string[] {
  return interfacesOf(view, key)
    .filter(isRealInterface)
    .map((name) => withInterface(key, name));
}

/** A device follows `default` until it is given a value of its own, which a different one proves. */
function inherit(write: Write, value: string): Assignment[] {
  const { view, key, present } = write;
  if (interfaceOf(key) !== 'default' || !passesDefaultOn(key) || recordOf(key)?.notInherited)
    return [];
  const assigned: Assignment[] = [[key, value], ...partners(write, value)];
  return onDevices(write, key)
    .filter((device) => valueOf(view, device) === present)
    .map((device) =>
      assigned.map(
        ([name, text]) => [withInterface(name, interfaceOf(device) ?? ''), text] as const,
      ),
    )
    .filter((assignments) => !assignments.some(([name]) => view.wasWritten(keyToPath(name))))
    .flat();
}

function apply(effect: Effect, write: Write, value: string): Assignment[] {
  const { view, key, present } = write;
  const name = interfaceOf(key) ?? '';
  if ((effect.from && effect.from !== name) || (effect.onChange && value === present)) return [];
  switch (effect.kind) {
    case 'copies':
      return [withInterface(key, 'default'), ...onDevices(write, key)].map((each) => [each, value]);
    case 'opposes':
      return [[effect.key, value === '0' ? '1' : '0']];
    case 'sets': {
      const keys =
        name === 'default' ? onDevices(write, effect.key) : [withInterface(effect.key, name)];
      return keys.map((each) => [each, effect.to]);
    }
    case 'shows-in':
      return [
        [
          effect.key,
          wordsOf(valueOf(view, effect.key)).toSpliced(effect.field, 1, value).join('\t'),
        ],
      ];
    case 'joins-list': {
      const names = [...wordsOf(valueOf(view, effect.key)), value];
      const order = wordsOf(effect.inOrderOf && valueOf(view, effect.inOrderOf));
      const ordered = new Set([...order.filter((each) => names.includes(each)), ...names]);
      return [[effect.key, [...ordered].join(' ')]];
    }
  }
}

/** The key, and any other name of the same number. */
export function namesOf(key: string): string[] {
  const mirrors = coupledKeys(key).filter(({ relation }) => relation === 'mirrors');
  return [key, ...mirrors.map((mirror) => mirror.key)];
}

/** Whether the key's record has an effect that only a change of its value brings about. */
export function actsOnChange(key: string): boolean {
  return namesOf(key).some((name) =>
    recordOf(name)?.effects?.some(
      ({ onChange, from }) => onChange && (!from || from === interfaceOf(name)),
    ),
  );
}

/** What the probe saw on the nearest kernel. */
function measured(write: Write, value: string): Assignment[] {
  const { key, present, release } = write;
  const name = interfaceOf(key);
  const from = name === 'all' || name === 'default' ? name : undefined;
  const { effects = [] } = measurementsFor(key, release)[0] ?? {};
  return effects.flatMap((effect) => {
    const { becomes = {}, always } = effect;
    if (effect.from !== from || (value === present && !always)) return [];
    const results = new Map(Object.entries(becomes === 'same' ? { '*': value } : becomes));
    const result = results.get(value) ?? results.get('*');
    if (result === undefined) return [];
    if (interfaceOf(effect.key) !== '*') return [[effect.key, result] as const];
    const keys = name && !from ? [withInterface(effect.key, name)] : onDevices(write, effect.key);
    return keys.map((each) => [each, result] as const);
  });
}

/** Some of the keys may not exist on the target. A record overrules a measurement. */
export function sideEffects(write: Write, value: string): Assignment[] {
  const effects = namesOf(write.key).flatMap((key) =>
    (recordOf(key)?.effects ?? []).flatMap((effect) => apply(effect, { ...write, key }, value)),
  );
  const written = [...partners(write, value), ...inherit(write, value), ...effects];
  return [...new Map([...measured(write, value), ...written])];
}
