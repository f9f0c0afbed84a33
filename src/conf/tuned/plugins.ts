/** What each of TuneD's plug-ins that write keys makes of its section. */
import { excerpt } from '../../base/printable.js';
import { hasWildcard } from '../../base/wildcard.js';
import { normalizeKey } from '../../kernel/key.js';
import { isAction, isDeprecated, actsWhenRead } from '../../kernel/traits.js';
import type { Assignment, Directive, Notice, Origin } from '../config.js';
import { faultAt, noticeAt } from './merge.js';
import type { Option } from './sections.js';

/** Gets a section's own options, with their variables expanded. */
type Plugin = (options: ReadonlyMap<string, Option>) => Iterable<Directive | Notice>;

/** Why TuneD cannot write a key that is spelt like this, in a profile or in a `sysctl.conf`. */
export function whyRefused(typed: string): string | undefined {
  const key = normalizeKey(typed);
  if (typed.startsWith('-')) return 'TuneD takes the leading - as part of the name; remove it';
  if (hasWildcard(typed)) return 'TuneD has no globs; name each key';
  if (/^[^./]+\//.test(typed)) return `TuneD needs dots between the names; write: ${key}`;
  if (isDeprecated(key)) return `TuneD refuses this deprecated key; set ${key}_ms`;
  return undefined;
}

function assign({ file, line }: Origin, key: string, value: string): Assignment {
  return { kind: 'assignment', key, value, optional: false, file, line };
}

function unevaluated(name: string, option: Option): Notice | undefined {
  if (!`${name}${option.value}`.includes('${')) return undefined;
  const message = `${excerpt(name)} was left out: only TuneD can evaluate ${excerpt(option.value)}`;
  return noticeAt(option, message);
}

const sysctl: Plugin = (options) =>
  Array.from(options, ([typed, option]) => unevaluated(typed, option) ?? setting(typed, option));

function setting(typed: string, option: Option): Directive {
  const key = normalizeKey(typed);
  const refusal =
    isAction(key) && !actsWhenRead(key)
      ? 'TuneD reads a key before it sets it, and this one is write-only'
      : whyRefused(typed);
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

const vm: Plugin = function* (options) {
  for (const [name, option] of options) {
    // Huge pages are set under /sys.
    if (VM_OPTIONS.includes(name) || name.startsWith('transparent_hugepage')) continue;
    yield noticeAt(option, `TuneD ignores ${excerpt(name)} in [vm]; keys belong in [sysctl]`);
  }
  for (const name of VM_OPTIONS) {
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
