/** What is needed, beside the files, to interpret a machine's `/proc`. */
export interface Machine {
  /** As `uname -r` prints it; null if the target does not say. */
  readonly release: string | null;
  readonly pageSize: number;
  /** Units per second of the times in `/proc/PID/stat`. */
  readonly clockTicks: number;
  /** User names by numeric id. */
  readonly users: Readonly<Record<string, string>>;
}

/** What holds on nearly every machine, for a target that does not describe itself. */
export const USUAL_MACHINE: Machine = { release: null, pageSize: 4096, clockTicks: 100, users: {} };

function versionParts(release: string): number[] {
  return (/^\d+(?:\.\d+){0,2}/.exec(release)?.[0] ?? '0').split('.').map(Number);
}

/** Orders kernel releases such as `6.1.0-18-amd64` and `4.12` by their leading numbers. */
export function compareReleases(a: string, b: string): number {
  const [left, right] = [versionParts(a), versionParts(b)];
  return [0, 1, 2].map((part) => (left[part] ?? 0) - (right[part] ?? 0)).find(Boolean) ?? 0;
}

/** Whether `release` is `version` or later. An unknown release counts as a recent one. */
export function isAtLeast(release: string | null, version: string): boolean {
  return release === null || compareReleases(release, version) >= 0;
}

/** This series and its successors speak for a target that names no release. */
export const OLDEST_CURRENT_SERIES = '6.1';

/** Red Hat's kernels since release 8 keep an old version number and take changes from new ones. */
export function hasBackports(release: string): boolean {
  return /\.el(?:[89]|\d\d)/.test(release);
}
