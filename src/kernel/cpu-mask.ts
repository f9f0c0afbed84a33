/** A set of CPUs: bit `n` stands for CPU `n`. */
export type CpuSet = bigint;

/** The largest `NR_CPUS` that Linux can be built with. */
const MOST_CPUS = 8192;

/** Why the kernel would not read a mask or a list: it is malformed, or names too high a CPU. */
export type Unreadable = 'malformed' | 'too-high';

const GROUP_DIGITS = 8;

export function firstCpus(count: number): CpuSet {
  return (1n << BigInt(count)) - 1n;
}

export function setOf(cpus: Iterable<number>): CpuSet {
  let set = 0n;
  for (const cpu of cpus) set |= 1n << BigInt(cpu);
  return set;
}

/** One more than the highest CPU of the set. */
export function spanOf(set: CpuSet): number {
  return set === 0n ? 0 : set.toString(2).length;
}

/** Reads `ff,00000003` as `bitmap_parse` does, on a machine that can have `count` CPUs. */
export function parseMask(text: string, count: number = MOST_CPUS): CpuSet | Unreadable {
  const groups = text.split(/[\s,]+/).filter(Boolean);
  if (!groups.every((group) => /^[\da-f]+$/i.test(group))) return 'malformed';
  // Even a group of zeros is one too many.
  if (groups.length > Math.ceil(count / 32)) return 'too-high';
  if (groups.some((group) => group.length > GROUP_DIGITS)) return 'too-high';
  const set = BigInt(`0x0${groups.map((group) => group.padStart(GROUP_DIGITS, '0')).join('')}`);
  return spanOf(set) > count ? 'too-high' : set;
}

/** A mask in groups of 32 CPUs, padded as the kernel pads it for a machine of `count` CPUs. */
export function formatMask(set: CpuSet, count = 0): string {
  const digits = set.toString(16).padStart(Math.ceil(count / 4), '0');
  return digits.replace(/\B(?=(?:.{8})+$)/g, ',');
}

/** One CPU, or a range that may take only the first `used` of every `period`: `0-15:2/4`. */
const REGION = /^(?:(\d+|N)$|(\d+|N)-(\d+|N)(?::(\d+|N)\/(\d+|N))?$)/;

/** Reads `0,2-3` as `bitmap_parselist` does. `N` is the last of `count` CPUs, and `all` is `0-N`. */
export function parseList(text: string, count: number = MOST_CPUS): CpuSet | Unreadable {
  const cpus = new Set<number>();
  for (const region of new Set(text.split(/[\s,]+/).filter(Boolean))) {
    const parts = REGION.exec(region.replace(/^all/i, '0-N'));
    if (!parts) return 'malformed';
    const [only, first = only ?? 0, last = first, used = 1, period = 1] = parts
      .slice(1)
      .map((part?: string) =>
        part === 'N' ? count - 1 : part === undefined ? part : Number(part),
      );
    if (first > last || period === 0 || used > period) return 'malformed';
    if (last >= count) return 'too-high';
    for (let cpu = first; cpu <= last; cpu++) if ((cpu - first) % period < used) cpus.add(cpu);
  }
  return setOf(cpus);
}

export function formatList(set: CpuSet): string {
  const bits = set.toString(2);
  const ranges = Array.from(bits.matchAll(/1+/g), ({ 0: run, index }) => {
    const last = bits.length - 1 - index;
    return run.length === 1 ? String(last) : `${last - run.length + 1}-${last}`;
  });
  return ranges.reverse().join(',');
}
