/** What each of TuneD's plug-ins that write keys makes of its section. */
import { excerpt } from '../../base/printable.js';
import { hasWildcard } from '../../base/wildcard.js';
import { normalizeKey } from '../../kernel/key.js';
import { isAtLeast } from '../../kernel/machine.js';
import { isAction, isDeprecated, actsWhenRead } from '../../kernel/traits.js';
import {
  assignment,
  type Assignment,
  type Directive,
  type Notice,
  type Origin,
} from '../config.js';
import { faultAt, noticeAt } from './merge.js';
import type { Option } from './sections.js';

/** A release of TuneD, such as `2.25`. Null stands for the newest. */
export type Version = string | null;

/** The releases that changed what TuneD writes. */
export const SINCE = { slashIsDot: '2.22', skipsSame: '2.23', dirtyLimits: '2.25' };

/** Gets a section's own options, with their variables expanded. */
type Plugin = (
  options: ReadonlyMap<string, Option>,
  version: Version,
) => Iterable<Directive | Notice>;

/** Why TuneD cannot write a key that is spelt like this, in a profile or in a `sysctl.conf`. */
export function whyRefused(typed: string, version: Version): string | undefined {
  const key = normalizeKey(typed);
  if (typed.startsWith('-')) return 'TuneD takes the leading - as part of the name; remove it';
  if (hasWildcard(typed)) return 'TuneD has no globs; name each key';
  if (isAtLeast(version, SINCE.slashIsDot)) {
    if (/^[^./]+\//.test(typed)) return `TuneD needs dots between the names; write: ${key}`;
  } else if (key.includes('/')) return 'this TuneD cannot name an interface with a dot in its name';
  if (isDeprecated(key)) return `TuneD refuses this deprecated key; set ${key}_ms`;
  return undefined;
}

function assign({ file, line }: Origin, key: string, value: string): Assignment {
  return { ...assignment(key, value), file, line };
}

function unevaluated(name: string, option: Option): Notice | undefined {
  if (!`${name}${option.value}`.includes('${')) return undefined;
  const message = `${excerpt(name)} was left out: only TuneD can evaluate ${excerpt(option.value)}`;
  return noticeAt(option, message);
}

const sysctl: Plugin = (options, version) =>
  Array.from(
    options,
    ([typed, option]) => unevaluated(typed, option) ?? setting(typed, option, version),
  );

function setting(typed: string, option: Option, version: Version): Directive {
  const key = normalizeKey(typed);
  const refusal =
    isAction(key) && !actsWhenRead(key)
      ? 'TuneD reads a key before it sets it, and this one is write-only'
      : whyRefused(typed, version);
  if (refusal !== undefined) return { ...faultAt(option, refusal), key };
  const text = option.value.replace(/^"(.*)"$/, '$1');
  const [, sign, limit] = /^([<>])\s*(-?\d+)$/.exec(text) ?? [];
  const plain = assign(option, key, limit ?? text);
  return sign ? { ...plain, bound: sign === '>' ? 'at-least' : 'at-most' } : plain;
}

/** In the order in which TuneD writes them, whatever the order of the lines. */
const VM_OPTIONS = [
  'dirty_bytes',
  'dirty_ratio',
  'dirty_background_bytes',
  'dirty_background_ratio',
];

const vm: Plugin = function* (options, version) {
  const known = isAtLeast(version, SINCE.dirtyLimits) ? VM_OPTIONS : [];
  for (const [name, option] of options) {
    // Huge pages are set under /sys.
    if (known.includes(name) || name.startsWith('transparent_hugepage')) continue;
    yield noticeAt(option, `TuneD ignores ${excerpt(name)} in [vm]; keys belong in [sysctl]`);
  }
  for (const name of known) {
    const option = options.get(name);
    if (option) yield unevaluated(name, option) ?? dirtyLimit(name, option);
  }
};

function dirtyLimit(name: string, option: Option): Directive {
  const [, number, percent] = /^(\d+)(%?)$/.exec(option.value) ?? [];
  if (number === undefined || (percent && name.endsWith('_ratio')))
    return { ...faultAt(option, 'TuneD takes only a whole number here'), key: `vm.${name}` };
  return assign(option, `vm.${percent ? name.replace(/bytes$/, 'ratio') : name}`, number);
}

/** Its `sched_*` and `numa_*` options were keys until Linux 5.13, and are in debugfs since. */
const scheduler: Plugin = function* (options) {
  for (const [name, option] of options) {
    if (/^(?:sched|numa)_/.test(name))
      yield noticeAt(
        option,
        `${excerpt(name)} was left out: only TuneD knows where this kernel has it`,
      );
  }
};

export const PLUGINS: ReadonlyMap<string, Plugin> = new Map(
  Object.entries({ sysctl, vm, scheduler }),
);
