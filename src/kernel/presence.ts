/** Which keys a release of Linux has, where there is no machine to ask. */
import { recordOf } from './keys/index.js';
import { compareReleases, isAtLeast } from './machine.js';
import { MEASURED, RELEASES } from './measured/keys.js';
import { measuredName, OLDEST_SERIES, SERIES, seriesOf } from './model/releases.js';

/** Of some series only the kernel itself could be had, so they say nothing of a module's keys. */
const WITH_MODULES = new Set(
  Object.values(MEASURED).flatMap((all) => all.flatMap(({ module, on }) => (module ? on : []))),
);

export interface Sightings {
  /** The measured series that have the key, oldest first. */
  readonly having: readonly string[];
  /** Those that were searched for it in vain. */
  readonly lacking: readonly string[];
}

/** Both lists are empty for a key that no measured kernel has, such as a driver's. */
export function sightingsOf(key: string): Sightings {
  const measurements = MEASURED[measuredName(key) ?? ''] ?? [];
  const having = SERIES.filter((series) => measurements.some(({ on }) => on.includes(series)));
  const isOfModule = measurements.some(({ module }) => module !== undefined);
  const searched = SERIES.filter((series) => !isOfModule || WITH_MODULES.has(series));
  return {
    having,
    lacking: having.length > 0 ? searched.filter((series) => !having.includes(series)) : [],
  };
}

/** False only on evidence: the series was measured, the record dates the key, or neither neighbour has it. */
export function mayHave(release: string, key: string): boolean {
  const series = seriesOf(release);
  const { having, lacking } = sightingsOf(key);
  if (having.includes(series)) return true;
  if (lacking.includes(series)) return false;

  const { added, removed } = recordOf(key) ?? {};
  if (removed !== undefined && isAtLeast(release, removed)) return false;
  // Red Hat's kernels take keys from any later version.
  if (/\.el\d/.test(release)) return true;
  // A key that an older series has too was passed back to the stable releases.
  const isDated = added !== undefined && having.every((each) => isAtLeast(each, added));
  if (isDated && !isAtLeast(release, added)) return false;

  const searched = [...having, ...lacking].sort(compareReleases);
  const older = searched.findLast((each) => isAtLeast(series, each));
  const newer = searched.find((each) => !isAtLeast(series, each));
  return having.length === 0 || having.some((each) => each === older || each === newer);
}

/** That a release lacks a key, and which ones have it, in words; undefined if it may have it. */
export function lackOf(release: string, key: string): string | undefined {
  if (mayHave(release, key)) return undefined;
  const { having } = sightingsOf(key);
  const earlier = having.findLast((series) => isAtLeast(release, series));
  const later = having.find((series) => !isAtLeast(release, series));
  const seen = earlier ? `, though ${earlier} had it` : later ? `, though ${later} has it` : '';
  return `Linux ${seriesOf(release)} lacks it${seen}`;
}

/** The measured kernel whose defaults stand in for those of a release. */
export function nearestMeasured(release: string): string {
  const series = SERIES.findLast((each) => isAtLeast(release, each)) ?? OLDEST_SERIES;
  return RELEASES[series] ?? '';
}
