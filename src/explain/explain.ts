/** All that is known of one key: from the catalog, the target, its boot files and the manual. */
import type { Backend } from '../backends/backend.js';
import { hasValues } from '../backends/catalog.js';
import { viewOf } from '../backends/simulate.js';
import { SysknobError } from '../base/errors.js';
import { didYouMean, nearest } from '../base/nearest.js';
import { excerpt } from '../base/printable.js';
import { hasWildcard } from '../base/wildcard.js';
import type { Loader } from '../conf/search-path.js';
import {
  type Access,
  allowedValues,
  catalogKeys,
  describeKey,
  type KeyDescription,
} from '../kernel/catalog.js';
import { coupledKeys, type Relation } from '../kernel/coupling.js';
import { normalizeKey } from '../kernel/key.js';
import { measurementsFor } from '../kernel/model/releases.js';
import { lackOf } from '../kernel/presence.js';
import { NAMESPACE_NAMES, scopeOf } from '../kernel/scope.js';
import * as traits from '../kernel/traits.js';
import type { NextBoot } from '../sysctl/boot/next-boot.js';
import { kindOfName, requireKeys, respellInterface } from '../sysctl/keys.js';
import { readKey, valueOf } from '../sysctl/read.js';
import { hideSecret } from '../sysctl/shown.js';
import { explainUnknownKey } from '../sysctl/unknown-key.js';
import { type AtBoot, atBoot } from './boot-lines.js';
import { behaviourOf, isEverRead, type KeyBehaviour, speaksFor } from './behaviour.js';
import { decodeValue, type Part } from './decode.js';
import { findManual, type Passage, passageOn } from './manual.js';

export interface Explanation extends AtBoot, KeyBehaviour {
  readonly key: string;
  readonly meaning: string | null;
  readonly unit: string | null;
  readonly access: Access | null;
  /** What it takes, in words. */
  readonly allowed: string | null;
  /** What its special values, its bits and its fields mean. */
  readonly values: Readonly<Record<string, string>>;
  readonly bits: Readonly<Record<string, string>>;
  readonly fields: readonly string[];
  /** The target's value, or else in `obstacle` why there is none. */
  readonly value: string | null;
  readonly obstacle: string | null;
  readonly decoded: readonly Part[];
  /** The value of a freshly booted Debian kernel. */
  readonly stock: string | null;
  readonly notes: readonly string[];
  readonly manual: Passage | null;
}

export interface ExplainOptions {
  /** The kernel to answer for, where there is no backend. */
  readonly release?: string;
  /** By default, the one that the target boots with. */
  readonly loader?: Loader;
  /** Where the kernel's manual is, if not in a usual place. */
  readonly manual?: string;
  /** The target's next boot, from a caller that explains many keys. */
  readonly rehearsed?: NextBoot;
}

/** Without a backend, it tells what holds on any machine. */
export async function explain(
  backend: Backend | undefined,
  typed: string,
  { release: named, loader, manual, rehearsed }: ExplainOptions = {},
): Promise<Explanation> {
  if (backend) requireKeys(backend);
  const name = normalizeKey(typed.replace(/^\/proc\/sys\//, ''));
  const key = (backend && respellInterface(backend, name)) ?? name;
  const release = backend?.machine().release ?? named ?? null;
  const kind = backend && kindOfName(backend, key);
  const known = describeKey(key, release);
  if (kind === 'section' || (!kind && !known))
    throw new SysknobError(`${excerpt(key)}: ${whyUnknown(backend, key)}`);

  // `conf.*.rp_filter`, as the catalog names it, is no key of any target.
  const target = hasWildcard(key) && !kind ? undefined : backend;
  const lack = kind || release === null ? undefined : lackOf(release, key);
  const showsValues = backend !== undefined && hasValues(backend);
  const { value = null, obstacle = null } =
    target && showsValues ? present(target, key) : { obstacle: lack };
  const behaviour = behaviourOf(showsValues ? viewOf(backend) : undefined, key, release);
  // What a value means for an interface is said beside the one in force there.
  const isRead = isEverRead(key, release);
  const isInForce =
    isRead && behaviour.inForce.every((each) => !speaksFor(key, each) || each.value === value);
  return {
    key,
    meaning: known?.meaning ?? null,
    unit: known?.unit ?? null,
    access: known?.measured?.access ?? null,
    allowed: allowedValues(key, release) ?? null,
    values: isRead ? (known?.values ?? {}) : {},
    bits: known?.bits ?? {},
    fields: known?.fields ?? [],
    value,
    obstacle,
    decoded: value !== null && known && isInForce ? decodeValue(value, known) : [],
    ...behaviour,
    stock: traits.isVolatile(key) || lack ? null : (known?.measured?.stock ?? null),
    notes: notesOn(key, known, release),
    ...(await atBoot(target, key, loader, rehearsed)),
    manual: passageOn(key, findManual(release, manual)) ?? null,
  };
}

function whyUnknown(backend: Backend | undefined, key: string): string {
  const known = catalogKeys();
  if (known.some((each) => each.startsWith(`${key}.`)) || (backend && kindOfName(backend, key)))
    return `it is a section; see its keys with: sysknob list ${key}`;
  const why = backend && explainUnknownKey(backend, key);
  if (why && why.cause !== 'unknown') return why.message;
  return `unknown key${didYouMean(nearest(key, known)) || '; find one by its meaning with --search'}`;
}

function present(backend: Backend, key: string): { value?: string | null; obstacle?: string } {
  if (!kindOfName(backend, key))
    return { obstacle: explainUnknownKey(backend, key).message.replace(/^unknown key: /, '') };
  if (traits.actsWhenRead(key)) return { obstacle: 'not read, since reading it has a side effect' };
  const reading = readKey(backend, key);
  return 'text' in reading
    ? { value: hideSecret(key, valueOf(reading.text)) }
    : { obstacle: reading.message };
}

const TRAITS: readonly (readonly [(key: string) => boolean, string])[] = [
  [traits.isAction, 'an action: writing it does something, and stores nothing'],
  [traits.isOneWay, 'some writes to it cannot be undone before a reboot'],
  [traits.isVolatile, 'it changes by itself, or at each boot'],
  [traits.isSecret, 'a secret, which snapshots leave out'],
  [traits.isDeprecated, 'deprecated'],
];

const HISTORY = {
  module: 'it needs the module',
  config: 'it needs a kernel built with',
  onlyIn: 'only some kernels have it:',
  added: 'added in Linux',
  removed: 'removed in Linux',
  replacedBy: 'replaced by',
  movedTo: 'moved to',
} as const;

const RELATIONS: Record<Relation, (partner: string) => string> = {
  zeroes: (partner) => `writing it sets ${partner} to 0, and the reverse`,
  mirrors: (partner) => `another name for ${partner}`,
  rescales: (partner) => `${partner} in another unit`,
};

function notesOn(key: string, known: KeyDescription | undefined, release: string | null): string[] {
  const { scope = 'machine' } = scopeOf(key, release) ?? {};
  const isSized = measurementsFor(key, release)[0]?.varies && !traits.isVolatile(key);
  return [
    ...(scope === 'machine' ? [] : [`each ${NAMESPACE_NAMES[scope]} namespace has its own`]),
    ...(isSized
      ? ['its value at boot depends on the machine; the stock one is for 2 GiB and 2 CPUs']
      : []),
    ...TRAITS.flatMap(([has, note]) => (has(key) ? note : [])),
    ...coupledKeys(key).map((partner) => RELATIONS[partner.relation](partner.key)),
    ...Object.entries(HISTORY).flatMap(([field, words]) => {
      const fact = known?.[field as keyof typeof HISTORY];
      return fact === undefined ? [] : `${words} ${fact}`;
    }),
  ];
}
