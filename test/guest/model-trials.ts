/**
 * Runs inside the throwaway kernel, and prints JSON: the kernel's answers to seeded single writes,
 * or where kernel and model differ after seeded files.
 *
 *   model-trials writes|files SEED
 */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import * as kernel from '../../scripts/catalog/knob.js';
import { COMMON_MODULES } from '../../scripts/catalog/modules.js';
import { LANDMARKS } from '../../scripts/catalog/search.js';
import { OverlayBackend } from '../../src/backends/overlay.js';
import { isSystemError } from '../../src/base/errors.js';
import { coupledKeys } from '../../src/kernel/coupling.js';
import { POSSIBLE_CPUS } from '../../src/kernel/irq-files.js';
import { interfaceOf, keyToPath } from '../../src/kernel/key.js';
import { parseInteger } from '../../src/kernel/model/number-syntax.js';
import { orderingOf } from '../../src/kernel/model/orderings.js';
import { actsWhenRead, isOneWay, isVolatile } from '../../src/kernel/traits.js';

const WRITES_PER_KEY = 20;
const FILES = 40;
const LINES_PER_FILE = 15;

let state = Number(process.argv[3]);

/** Lehmer's generator: a whole number below `limit`. */
function below(limit: number): number {
  state = (state * 48271) % 2147483647;
  return state % limit;
}

const pick = <T>(items: readonly T[]): T => items[below(items.length)]!;
const some = (most: number, make: () => string): string[] =>
  Array.from({ length: 1 + below(most) }, make);

/** As likely to have 3 bits as to have `bits`. */
function ofAnySize(bits: number): bigint {
  return BigInt(`0b1${some(bits, () => `${below(2)}`).join('')}`) >> 1n;
}

const WORDS = [
  'on',
  'off',
  'true',
  'no',
  'bbr',
  'fq',
  'cubic',
  'vegas',
  'sha1',
  'NONE',
  'Node',
  '',
];

/** Nothing here looks at the catalog's bounds. */
const VALUES: readonly ((present: string) => string)[] = [
  () => `${below(300)}`,
  () => `${ofAnySize(20)}`,
  () => `${ofAnySize(34)}`,
  () => `${ofAnySize(66)}`,
  () => `-${ofAnySize(34)}`,
  () => pick([`0x${ofAnySize(12).toString(16)}`, `0${below(100)}`]),
  () => some(4, () => `${ofAnySize(20)}`).join(pick([' ', '\t', '  '])),
  (present) => present.replace(/\d+/g, (digits) => `${BigInt(digits) + BigInt(below(9) - 4)}`),
  (present) => present.replace(/\d+/g, (digits) => `${BigInt(digits) * BigInt(2 + below(9))}`),
  (present) => present + pick([' # why', '#why', ';', 'k', '.0', ',000', ' x', ' ', '\r']),
  (present) => pick([`"${present}"`, `+${present}`, ` ${present}`, pick(WORDS), pick(WORDS)]),
  () => some(3, () => some(2, () => `${ofAnySize(17)}`).join('-')).join(','),
];

function isHarmless(key: string, value: string): boolean {
  const ceiling = kernel.safeCeiling(key);
  return ceiling === undefined || (parseInteger(/\S*/.exec(value.trim())![0]) ?? 0n) <= ceiling;
}

const isStable = (key: string): boolean => !isVolatile(key) && !actsWhenRead(key);

/** One write, with the values around it of its own key and of those that are tied to it. */
export type Trial = [
  key: string,
  value: string,
  before: Record<string, string | null>,
  error: string | null,
  after: string | null,
];

export interface Transcript {
  /** Every key before the first write. */
  readonly tree: Record<string, string | null>;
  readonly trials: Trial[];
  /** The CPUs that the machine can have, which a snapshot shows too. */
  readonly cpus: string;
}

const possibleCpus = () => readFileSync(`/${POSSIBLE_CPUS}`, 'utf8');

const valuesOf = (keys: string[]) =>
  Object.fromEntries(keys.map((key) => [key, kernel.readKey(key) ?? null]));

/** Single writes to every writable key, each undone before the next. The host asks the model. */
function recordWrites(keys: string[]): Transcript {
  const tree = valuesOf(keys.filter((key) => !actsWhenRead(key)));
  const trials: Trial[] = [];
  const used = new Set(LANDMARKS.map(String));
  for (const key of keys) {
    const knob = kernel.openKnob(key);
    const partners = valuesOf(coupledKeys(key).map((other) => other.key));
    const { low, high } = orderingOf(key) ?? {};
    const limits = valuesOf([low ?? [], high ?? []].flat());
    for (let left = knob.writable ? WRITES_PER_KEY : 0; left > 0;) {
      const present = knob.read();
      const value = pick(VALUES)(present ?? '1');
      if (used.has(value) || !isHarmless(key, value)) continue;
      left--;
      const real = knob.write(value);
      const before = { ...partners, ...limits, [key]: present ?? null };
      trials.push([key, value, before, real.error ?? null, real.value ?? null]);
      if (present !== undefined && real.value !== present) knob.write(present);
      for (const [other, held] of Object.entries(partners)) {
        if (held !== null && kernel.readKey(other) !== held) kernel.writeKey(other, held);
      }
    }
    knob.close();
  }
  return { tree, trials, cpus: possibleCpus() };
}

const ENTANGLED =
  /forward|redirects|rp_filter|disable_(?:ipv6|policy)|linkdown|_time(?:_ms)?$|qlen|_port|congestion|frag_|tcp_[rw]mem|dirty_.*(?:bytes|ratio)|overcommit_(?:kb|ra)|conntrack_max|notify/;

/** Files of random lines, never undone. After each, every key is compared. */
async function compareFiles(keys: string[]) {
  const readTree = () => new Map(keys.filter(isStable).map((key) => [key, kernel.readKey(key)]));
  const pool = keys.filter(
    (key) =>
      /^(?:net|user|fs\.(?:inotify|fanotify|mqueue))\.|^vm\.(?:dirty_.*[so]|overcommit_(?:kb|ra).*)$/.test(
        key,
      ) &&
      !isOneWay(key) &&
      kernel.withKnob(key, (knob) => knob.writable),
  );
  const pools = [pool, pool.filter((key) => ENTANGLED.test(key))];
  pools.push(pools[1]!.filter((key) => [undefined, 'all', 'default'].includes(interfaceOf(key))));

  let tree = readTree();
  const model = new OverlayBackend();
  model.place(POSSIBLE_CPUS, possibleCpus());
  const place = (key: string, value?: string) => model.place(keyToPath(key), `${value ?? ''}\n`);
  for (const [key, value] of tree) place(key, value);
  const report = {
    keys: tree.size,
    files: FILES,
    lines: 0,
    changed: 0,
    wrong: 0,
    differing: [] as string[][],
  };
  for (let file = 0; file < FILES; file++) {
    const lines: string[] = [];
    while (lines.length < LINES_PER_FILE) {
      const key = pick(pick(pools));
      const value = below(2) ? `${below(3)}` : pick(VALUES)(tree.get(key) ?? '1');
      // With no time to stay reachable, the neighbour cache is swept without a pause.
      if (!isHarmless(key, value) || (key.includes('reachable') && !/^[1-9]/.test(value))) continue;
      lines.push(`${key} = ${value}`);
      kernel.writeKey(key, value);
      await model.write(keyToPath(key), `${value}\n`).catch((error: unknown) => {
        if (!isSystemError(error)) throw error;
      });
    }
    const real = readTree();
    const differences: string[] = [];
    for (const [key, value = ''] of real) {
      const predicted = model.read(keyToPath(key)).slice(0, -1);
      if (predicted !== value) differences.push(`${key} is ${value}, not ${predicted}`);
      // One difference must not count against every later file.
      place(key, value);
    }
    if (differences.length > 0) report.differing.push([...differences, ...lines]);
    report.wrong += differences.length;
    report.lines += lines.length;
    report.changed += [...real].filter(([key, value]) => tree.get(key) !== value).length;
    tree = real;
  }
  return report;
}

spawnSync('modprobe', ['--all', ...COMMON_MODULES]);
const keys = kernel.allKeys().filter((key) => !kernel.isTooSlow(key));
const compare = process.argv[2] === 'files' ? compareFiles : recordWrites;
void Promise.resolve(compare(keys)).then((report) => console.log(JSON.stringify(report)));
