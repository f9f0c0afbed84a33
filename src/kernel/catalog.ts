/** Everything that is known of a key without a machine to ask: its record and its measurements. */
import { sortBytewise } from '../base/bytes.js';
import { listed } from '../base/words.js';
import { interfaceOf, keyToPath, withInterface } from './key.js';
import { recordOf, RECORDS } from './keys/index.js';
import type { KeyRecord } from './keys/record.js';
import { moduleOfSection, stockInterfaces } from './keys/sections.js';
import { MEASURED } from './measured/keys.js';
import { moduleOfValue, namesFor } from './model/choices.js';
import { wordsFor } from './model/integers.js';
import type { Access, Facts } from './model/measurement.js';
import { syntaxOf } from './model/syntaxes.js';
import { isRecent, measuredName, measurementsFor } from './model/releases.js';
import { mayHave } from './presence.js';

export type { Access };

export interface MeasuredKey {
  readonly type: 'integer' | 'vector' | 'text';
  readonly fieldCount: number;
  readonly access: Access;
  /** The value at boot on the measured kernel nearest to the release; null if it cannot be read. */
  readonly stock: string | null;
  /** The kernel series on which the key was found, such as `6.1`. */
  readonly seenOn: readonly string[];
}

export interface KeyDescription extends Partial<KeyRecord> {
  /** The catalog's name for the key: with `*` for the interface in a per-interface key. */
  readonly name: string;
  readonly measured?: MeasuredKey;
}

/** Undefined for a key that was neither measured nor written about. */
export function describeKey(
  key: string,
  release: string | null = null,
): KeyDescription | undefined {
  const name = measuredName(key);
  // The limits of a whole table, such as `gc_thresh1`, stand under `default` and no interface.
  if (name === undefined && isOfDefaultOnly(key)) return undefined;
  const record = recordOf(key);
  const module = moduleOfKey(key);
  const [facts] = measurementsFor(key, release);
  if (name === undefined || !facts)
    return record && { name: withInterface(key, '*'), ...record, module };
  const fieldCount = facts.takes?.length ?? 1;
  const numeric = fieldCount > 1 ? 'vector' : 'integer';
  const measured: MeasuredKey = {
    type: facts.takes && !syntaxOf(key) ? numeric : 'text',
    fieldCount,
    access: facts.access ?? 'read-write',
    stock: stockValue(key, facts) ?? null,
    seenOn: MEASURED[name]?.flatMap(({ on }) => on) ?? [],
  };
  return { name, ...record, module: module ?? facts.module, measured };
}

function moduleOfKey(key: string): string | undefined {
  return recordOf(key)?.module ?? moduleOfSection(key);
}

function isOfDefaultOnly(key: string): boolean {
  return interfaceOf(key) !== '*' && Object.hasOwn(MEASURED, withInterface(key, 'default'));
}

/** The value at boot in one measurement, for the interface that the key names. */
export function stockValue(key: string, { stock, stockOf }: Facts): string | undefined {
  return new Map(Object.entries(stockOf ?? {})).get(interfaceOf(key) ?? '') ?? stock;
}

/** The names of all keys in the catalog, removed ones included, sorted. */
export function catalogKeys(): string[] {
  const measured = Object.keys(MEASURED);
  const patterns = new Set(measured.map((key) => withInterface(key, '*')));
  const written = [...RECORDS.keys()].filter((key) => !patterns.has(key));
  return sortBytewise([...measured, ...written]);
}

/** What a key takes, in words: `0 to 200`. Undefined if it is read-only or was not measured. */
export function allowedValues(key: string, release: string | null = null): string | undefined {
  const names = namesFor(key, release);
  if (names.length > 0) return listed(names, 'or');
  const syntax = syntaxOf(key);
  if (syntax) return syntax.takes;
  const [facts] = measurementsFor(key, release);
  if (facts?.takes) return wordsFor(facts.takes);
  return facts?.maxLength === undefined ? undefined : `text of up to ${facts.maxLength} bytes`;
}

/** The module that a value such as `bbr` needs, or else the one without which the key is absent. */
export function moduleFor(key: string, value = ''): string | undefined {
  return (
    moduleOfValue(key, value.trim()) ?? moduleOfKey(key) ?? measurementsFor(key, null)[0]?.module
  );
}

export interface StockFile {
  /** Last newline included; empty where the key cannot be read. */
  readonly text: string;
  readonly access: Access;
}

/**
 * `/proc/sys` of a freshly booted machine with the common modules, by path. Without a release it has
 * the keys of all current kernels, and the model then refuses only what all of them refuse.
 * `devices` gives the interfaces, beside the loopback, that have a per-interface key.
 */
export function stockFiles(
  release: string | null = null,
  devices: (name: string) => readonly string[] = () => [],
): Map<string, StockFile> {
  const files = new Map<string, StockFile>();
  for (const name of release === null ? currentKeys() : keysOf(release)) {
    const [facts = {}] = measurementsFor(name, release);
    const keys = name.includes('*')
      ? [...stockInterfaces(name), ...devices(name)].map((each) => withInterface(name, each))
      : [name];
    for (const key of keys) {
      const value = recordOf(key)?.role === 'release' ? (release ?? '') : stockValue(key, facts);
      const text = value === undefined ? '' : `${value}\n`;
      files.set(keyToPath(key), { text, access: facts.access ?? 'read-write' });
    }
  }
  return files;
}

function currentKeys(): string[] {
  return Object.keys(MEASURED).filter((name) => MEASURED[name]?.some(isRecent));
}

/** An old kernel also has the keys that went before any was measured. Their defaults are unknown. */
function keysOf(release: string): string[] {
  const wasUsual = (name: string): boolean => {
    const { removed, onlyIn, pattern } = recordOf(name) ?? {};
    return removed !== undefined && !onlyIn && !pattern && !moduleOfKey(name);
  };
  return catalogKeys().filter(
    (name) => (Object.hasOwn(MEASURED, name) || wasUsual(name)) && mayHave(release, name),
  );
}
