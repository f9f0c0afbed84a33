/**
 * Which measurements hold for a key on a given kernel. For a measured kernel there is one. For any
 * other there are several, such as those of its neighbours, and all must agree to refuse a write.
 */
import { memoized } from '../../base/memoized.js';
import { withInterface } from '../key.js';
import { recordOf } from '../keys/index.js';
import { BYTE_KEYS } from '../keys/sections.js';
import { compareReleases, hasBackports, isAtLeast, OLDEST_CURRENT_SERIES } from '../machine.js';
import { MEASURED, RELEASES } from '../measured/keys.js';
import type { Facts, Measurement } from './measurement.js';
import { INT, ULONG_MAX } from './ranges.js';

/** The series that were measured, oldest first. */
export const SERIES = Object.keys(RELEASES).sort(compareReleases);
export const [OLDEST_SERIES = '', NEWEST_SERIES = ''] = [SERIES[0], SERIES.at(-1)];

export const ANY_INTEGER = `${-ULONG_MAX}..${ULONG_MAX}`;

/** The catalog's name for a key: itself, or its pattern if every interface has it. */
export const measuredName = memoized((key): string | undefined =>
  [key, withInterface(key, '*')].find((name) => Object.hasOwn(MEASURED, name)),
);

const byRelease = new Map<string | null, Map<string, readonly Facts[]>>();

/** The likeliest comes first. None for a key that was never measured. */
export function measurementsFor(key: string, release: string | null): readonly Facts[] {
  const name = measuredName(key);
  if (name === undefined) return [];
  let byName = byRelease.get(release);
  if (!byName) byRelease.set(release, (byName = new Map<string, readonly Facts[]>()));
  let found = byName.get(name);
  if (!found) byName.set(name, (found = select(name, release)));
  return found;
}

function select(name: string, release: string | null): Facts[] {
  const { corrected, correctedOn = {}, onceSilent, widest } = recordOf(name)?.bounds ?? {};
  const all = MEASURED[name] ?? [];
  // Two small machines can miss that a default is sized from memory, so one sighting counts for all.
  const varies = all.find((facts) => facts.varies)?.varies;
  const measurements = all.map((facts) => ({
    ...facts,
    varies,
    ...corrected,
    ...facts.on.map((series) => correctedOn[series]).find(Boolean),
  }));
  const known = release !== null && /^\d+\.\d+/.test(release);
  const near = known ? around(name, measurements, release) : recent(measurements);
  const [first] = near;
  if (!first || (known && wasMeasured(release))) return near;
  if (onceSilent) {
    const strict = { ...first, silent: undefined, takes: [INT] };
    if (!known) return [strict];
    return isAtLeast(release, OLDEST_CURRENT_SERIES) ? [strict, { ...strict, silent: true }] : near;
  }
  if (widest === undefined) return near;
  // A later update of this series may have the narrower bounds of a later series.
  const updates = isAtLeast(release, OLDEST_CURRENT_SERIES) ? recent(measurements) : [];
  return [...near, ...updates.map(({ takes }) => ({ ...first, takes })), taking(first, widest)];
}

/** `6.1` for `6.1.0-18-amd64`. */
export function seriesOf(release: string): string {
  return /^\d+\.\d+/.exec(release)?.[0] ?? release;
}

function wasMeasured(release: string): boolean {
  return Object.values(RELEASES).some((measured) => `${release}-`.startsWith(`${measured}-`));
}

export function isRecent({ on }: Measurement): boolean {
  return on.some((series) => isAtLeast(series, OLDEST_CURRENT_SERIES));
}

function recent(measurements: Measurement[]): Facts[] {
  return measurements.some(isRecent) ? measurements.filter(isRecent) : measurements;
}

function around(name: string, measurements: readonly Measurement[], release: string): Facts[] {
  const target = seriesOf(release);
  const timeline = measurements
    .flatMap((facts) => facts.on.map((series) => ({ facts, series })))
    .sort((a, b) => compareReleases(a.series, b.series));
  const older = timeline.findLast(({ series }) => isAtLeast(target, series));
  const later = timeline.filter(({ series }) => !isAtLeast(target, series));
  const newer = later[0]?.facts;

  const byte = [older?.facts, newer].find((facts) => facts?.takes?.[0] === '0..255');
  if (byte && BYTE_KEYS.sections.test(name) && !wasMeasured(release)) {
    if (!isAtLeast(release, BYTE_KEYS.backportedTo) && !hasBackports(release))
      return [taking(byte, INT)];
    if (!isAtLeast(release, BYTE_KEYS.since)) return [taking(byte, INT), byte];
    if (older?.facts.takes?.[0] === INT && !isAtLeast(older.series, BYTE_KEYS.since)) return [byte];
  }

  const backported = hasBackports(release) ? later.slice(0, 2).map(({ facts }) => facts) : [];
  const era = eraOf(name, release);
  // The key came between two measured series, so its first measurement is close.
  if (!older && newer && isAtLeast(release, OLDEST_SERIES)) return [newer, ...backported];
  if (!older) return newer ? [...beforeAll(newer, era?.takes), ...backported] : [];
  if (older.series === target) return [older.facts, ...backported];
  if (era && !isAtLeast(older.series, era.since))
    return [taking(older.facts, era.takes), ...backported];
  if (newer) return [...new Set([older.facts, newer, ...backported])];
  // Bounds widen, so on a kernel newer than all that were measured, one is only a doubt.
  return isAheadOfAll(release) ? [older.facts, taking(older.facts, ANY_INTEGER)] : [older.facts];
}

export function isAheadOfAll(release: string): boolean {
  return compareReleases(seriesOf(release), NEWEST_SERIES) > 0;
}

/** What the record says that the key took in a release, and since when. */
function eraOf(name: string, release: string): { since: string; takes: string } | undefined {
  return Object.entries(recordOf(name)?.bounds?.earlier ?? {})
    .map(([since, takes]) => ({ since, takes }))
    .findLast(({ since }) => isAtLeast(release, since));
}

function beforeAll(oldest: Facts, takes: string | undefined): Facts[] {
  // A key that stores nothing is what is left of one that did.
  if (oldest.stores === 'nothing') return [{ takes: [INT], silent: true }];
  return takes === undefined ? [oldest, taking(oldest, ANY_INTEGER)] : [taking(oldest, takes)];
}

/** The same key, with other bounds. */
export function taking(facts: Facts, ranges: string): Facts {
  return { ...facts, takes: facts.takes?.map(() => ranges) };
}
