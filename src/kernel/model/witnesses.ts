/**
 * Which facts speak for a key on a given kernel. A measured kernel has one witness. Any other has
 * several, such as its measured neighbours, and a write is refused only if all of them refuse it.
 */
import { withInterface } from '../key.js';
import { compareReleases, isAtLeast } from '../machine.js';
import { MEASURED, RELEASES } from '../measured/keys.js';
import { BYTE_KEYS, CORRECTIONS, EARLIER, hasBackports, ONCE_SILENT, WIDEST } from './history.js';
import type { Facts, Measurement } from './measurement.js';
import { INT, ULONG_MAX } from './ranges.js';

/** Debian's stock kernel. It and its successors speak for a target that names no release. */
const REFERENCE_SERIES = '6.1';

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
  const known = release !== null && /^\d+\.\d+/.test(release);
  const near = known ? around(name, records, release) : recent(records);
  const [first] = near;
  if (!first || (known && wasMeasured(release))) return near;
  if (known && ONCE_SILENT.includes(name)) return [...near, { ...first, silent: true }];
  const widest = lookUp(WIDEST, name);
  return widest === undefined ? near : [...near, taking(first, widest)];
}

function wasMeasured(release: string): boolean {
  return Object.values(RELEASES).some((measured) => `${release}-`.startsWith(`${measured}-`));
}

export function isRecent({ on }: Measurement): boolean {
  return on.some((series) => isAtLeast(series, REFERENCE_SERIES));
}

function recent(records: Measurement[]): Facts[] {
  return records.some(isRecent) ? records.filter(isRecent) : records;
}

function around(name: string, records: readonly Measurement[], release: string): Facts[] {
  const target = release.split('.', 2).join('.');
  const timeline = records
    .flatMap((facts) => facts.on.map((series) => ({ facts, series })))
    .sort((a, b) => compareReleases(a.series, b.series));
  const older = timeline.findLast(({ series }) => isAtLeast(target, series));
  const newer = timeline.find(({ series }) => !isAtLeast(target, series))?.facts;

  const byte = [older?.facts, newer].find((facts) => facts?.takes?.[0] === '0..255');
  if (byte && /^net\.ipv[46]\./.test(name) && !wasMeasured(release)) {
    if (!isAtLeast(release, BYTE_KEYS.backportedTo) && !hasBackports(release))
      return [taking(byte, INT)];
    if (!isAtLeast(release, BYTE_KEYS.since)) return [taking(byte, INT), byte];
    if (older?.facts.takes?.[0] === INT) return [byte];
  }

  if (!older) return newer ? beforeAll(name, newer, release) : [];
  if (compareReleases(older.series, target) === 0 || older.facts === newer) return [older.facts];
  if (newer) return [older.facts, newer];
  return isFarAhead(release) ? [older.facts, taking(older.facts, ANY_INTEGER)] : [older.facts];
}

/** Bounds are seldom widened, so the newest measurement holds until the major version after next. */
function isFarAhead(release: string): boolean {
  const majors = Object.keys(RELEASES).map((series) => Number.parseInt(series));
  return Number.parseInt(release) > Math.max(...majors) + 1;
}

function beforeAll(name: string, oldest: Facts, release: string): Facts[] {
  // A key that stores nothing is what is left of one that did.
  if (oldest.stores === 'nothing') return [{ takes: [INT], silent: true }];
  const era = lookUp(EARLIER, name)?.findLast(([since]) => isAtLeast(release, since));
  if (!era) return [oldest, taking(oldest, ANY_INTEGER)];
  const then = taking(oldest, era[1]);
  return hasBackports(release) ? [then, oldest] : [then];
}

/** The same key, with other bounds. */
export function taking(facts: Facts, ranges: string): Facts {
  return { ...facts, takes: facts.takes?.map(() => ranges) };
}
