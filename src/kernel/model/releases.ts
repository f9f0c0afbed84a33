/**
 * Which measurements hold for a key on a given kernel. For a measured kernel there is one. For any
 * other there are several, such as those of its neighbours, and all must agree to refuse a write.
 */
import { withInterface } from '../key.js';
import { recordOf } from '../keys/index.js';
import { BYTE_KEYS } from '../keys/sections.js';
import { compareReleases, isAtLeast } from '../machine.js';
import { MEASURED, RELEASES } from '../measured/keys.js';
import type { Facts, Measurement } from './measurement.js';
import { INT, ULONG_MAX } from './ranges.js';

/** Debian's stock kernel. It and its successors speak for a target that names no release. */
const REFERENCE_SERIES = '6.1';

export const ANY_INTEGER = `${-ULONG_MAX}..${ULONG_MAX}`;

/** The catalog's name for a key: itself, or its pattern if every interface has it. */
export function measuredName(key: string): string | undefined {
  return [key, withInterface(key, '*')].find((name) => Object.hasOwn(MEASURED, name));
}

const cache = new Map<string, readonly Facts[]>();

/** The likeliest comes first. None for a key that was never measured. */
export function measurementsFor(key: string, release: string | null): readonly Facts[] {
  const name = measuredName(key);
  if (name === undefined) return [];
  const id = `${name} ${release ?? ''}`;
  const found = cache.get(id) ?? select(name, release);
  cache.set(id, found);
  return found;
}

function select(name: string, release: string | null): Facts[] {
  const { corrected, onceSilent, widest } = recordOf(name)?.bounds ?? {};
  const measurements = (MEASURED[name] ?? []).map((facts) => ({ ...facts, ...corrected }));
  const known = release !== null && /^\d+\.\d+/.test(release);
  const near = known ? around(name, measurements, release) : recent(measurements);
  const [first] = near;
  if (!first || (known && wasMeasured(release))) return near;
  if (known && onceSilent) return [...near, { ...first, silent: true }];
  return widest === undefined ? near : [...near, taking(first, widest)];
}

/** `6.1` for `6.1.0-18-amd64`. */
export function seriesOf(release: string): string {
  return /^\d+\.\d+/.exec(release)?.[0] ?? release;
}

function wasMeasured(release: string): boolean {
  return Object.values(RELEASES).some((measured) => `${release}-`.startsWith(`${measured}-`));
}

export function isRecent({ on }: Measurement): boolean {
  return on.some((series) => isAtLeast(series, REFERENCE_SERIES));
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
  const newer = timeline.find(({ series }) => !isAtLeast(target, series))?.facts;

  const byte = [older?.facts, newer].find((facts) => facts?.takes?.[0] === '0..255');
  if (byte && BYTE_KEYS.sections.test(name) && !wasMeasured(release)) {
    if (!isAtLeast(release, BYTE_KEYS.backportedTo) && !hasBackports(release))
      return [taking(byte, INT)];
    if (!isAtLeast(release, BYTE_KEYS.since)) return [taking(byte, INT), byte];
    if (older?.facts.takes?.[0] === INT) return [byte];
  }

  if (!older) return newer ? beforeAll(name, newer, release) : [];
  if (compareReleases(older.series, target) === 0 || older.facts === newer) return [older.facts];
  if (newer) return [older.facts, newer];
  // Bounds widen, so on a kernel newer than all that were measured, one is only a doubt.
  return isAheadOfAll(release) ? [older.facts, taking(older.facts, ANY_INTEGER)] : [older.facts];
}

function isAheadOfAll(release: string): boolean {
  return Object.keys(RELEASES).every((series) => compareReleases(seriesOf(release), series) > 0);
}

function beforeAll(name: string, oldest: Facts, release: string): Facts[] {
  // A key that stores nothing is what is left of one that did.
  if (oldest.stores === 'nothing') return [{ takes: [INT], silent: true }];
  const eras = Object.entries(recordOf(name)?.bounds?.earlier ?? {});
  const era = eras.findLast(([since]) => isAtLeast(release, since));
  if (!era) return [oldest, taking(oldest, ANY_INTEGER)];
  const then = taking(oldest, era[1]);
  return hasBackports(release) ? [then, oldest] : [then];
}

/** Red Hat's kernels since release 8 keep an old version number and take changes from new ones. */
export function hasBackports(release: string): boolean {
  return /\.el(?:[89]|\d\d)/.test(release);
}

/** The same key, with other bounds. */
export function taking(facts: Facts, ranges: string): Facts {
  return { ...facts, takes: facts.takes?.map(() => ranges) };
}
