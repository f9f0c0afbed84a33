/**
 * Which facts speak for a key on a given kernel. A measured kernel has one witness. Any other has
 * several, such as its measured neighbours, and a write is refused only if all of them refuse it.
 */
import { withInterface } from '../key.js';
import { compareReleases, isAtLeast } from '../machine.js';
import { MEASURED, RELEASES } from '../measured/keys.js';
import { BYTE_KEYS_SINCE, CORRECTIONS, EARLIER, hasBackports, WIDEST } from './history.js';
import type { Facts, Measurement } from './measurement.js';
import { INT, ULONG_MAX } from './ranges.js';

/** Debian's stock kernel. It and its successors speak for a target that names no release. */
export const REFERENCE_SERIES = '6.1';

export const ANY_INTEGER = `${-ULONG_MAX}..${ULONG_MAX}`;

function lookUp<T>(table: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(table, key) ? table[key] : undefined;
}

/** The catalog's name for a key: itself, or its pattern if every interface has it. */
export function measuredName(key: string): string | undefined {
  return [key, withInterface(key, '*')].find((name) => Object.hasOwn(MEASURED, name));
}

const cache = new Map<string, readonly Facts[]>();

/** The likeliest comes first. None for a key that was never measured. */
export function witnessesOf(key: string, release: string | null): readonly Facts[] {
  const name = measuredName(key);
  if (name === undefined) return [];
  const id = `${name} ${release ?? ''}`;
  const witnesses = cache.get(id) ?? summon(name, release);
  cache.set(id, witnesses);
  return witnesses;
}

function summon(name: string, release: string | null): Facts[] {
  const correction = lookUp(CORRECTIONS, name);
  const records = (MEASURED[name] ?? []).map((record) => ({ ...record, ...correction }));
  const near = release === null ? recent(records) : around(name, records, release);
  const [first] = near;
  const widest = lookUp(WIDEST, name);
  const wasMeasured = release !== null && Object.values(RELEASES).includes(release);
  return first && widest && !wasMeasured ? [...near, { ...first, takes: [widest] }] : near;
}

function recent(records: readonly Measurement[]): Facts[] {
  const found = records.filter(({ on }) =>
    on.some((series) => isAtLeast(series, REFERENCE_SERIES)),
  );
  return found.length > 0 ? found : [...records];
}

function around(name: string, records: readonly Measurement[], release: string): Facts[] {
  const series = /^\d+\.\d+/.exec(release)?.[0];
  if (series === undefined) return recent(records);
  const timeline = records
    .flatMap((facts) => facts.on.map((on) => ({ facts, age: compareReleases(on, series) })))
    .sort((a, b) => compareReleases(a.facts.on[0] ?? '', b.facts.on[0] ?? ''));
  const older = timeline.findLast(({ age }) => age <= 0);
  const newer = timeline.find(({ age }) => age > 0)?.facts;

  if (!older) return newer ? beforeAll(name, newer, release) : [];
  if (older.age === 0 || older.facts === newer) return [older.facts];
  if (!newer) return isFarAhead(series) ? [older.facts, unbounded(older.facts)] : [older.facts];
  if (newer.takes?.[0] === '0..255' && older.facts.takes?.[0] === INT) {
    if (compareReleases(series, BYTE_KEYS_SINCE) >= 0 && isByteEra(older.facts)) return [newer];
  }
  return [older.facts, newer];
}

function isByteEra({ on }: Measurement): boolean {
  return on.every((series) => compareReleases(series, BYTE_KEYS_SINCE) < 0);
}

/** Bounds are seldom widened, so the newest measurement holds until the major version after next. */
function isFarAhead(series: string): boolean {
  const majors = Object.keys(RELEASES).map((measured) => Number.parseInt(measured));
  return Number.parseInt(series) > Math.max(...majors) + 1;
}

function beforeAll(name: string, oldest: Facts, release: string): Facts[] {
  const era = lookUp(EARLIER, name)?.findLast(([since]) => isAtLeast(release, since));
  if (!era) return [oldest, unbounded(oldest)];
  const then = { ...oldest, takes: oldest.takes?.map(() => era[1]) };
  return hasBackports(release) ? [then, oldest] : [then];
}

/** The same key, on a kernel that checks only that it is given numbers. */
export function unbounded(facts: Facts): Facts {
  return { ...facts, takes: facts.takes?.map(() => ANY_INTEGER) };
}
