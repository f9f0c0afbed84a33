/** Keys that take the name of something in the kernel, which may have to load a module for it. */
import { didYouMean, nearest } from '../../base/nearest.js';
import { listed } from '../../base/words.js';
import type { Loadable, Subset } from '../keys/handling.js';
import { keyWithRole, recordOf, RECORDS } from '../keys/index.js';
import { isAtLeast } from '../machine.js';
import {
  quoted,
  firstLine,
  refused,
  valueOf,
  type Verdict,
  withRemark,
  type Write,
} from './verdict.js';

function loadableOf(key: string): Loadable | undefined {
  const syntax = recordOf(key)?.syntax;
  return syntax?.kind === 'loadable' ? syntax : undefined;
}

/** The first version that has a module for the name; undefined if mainline has none. */
function firstVersion({ loadable }: Loadable, name: string): string | undefined {
  return Object.keys(loadable).find((version) => wordsOf(loadable[version]).includes(name));
}

/** The module behind a value such as `bbr` or `fq`. */
export function moduleOfValue(key: string, value: string): string | undefined {
  const syntax = loadableOf(key);
  return syntax && firstVersion(syntax, value) ? syntax.modulePrefix + value : undefined;
}

/** The names that mainline has for a key. */
export function namesFor(key: string, release: string | null): string[] {
  const { builtIn = [], loadable = {} } = loadableOf(key) ?? {};
  const old = Object.entries(loadable).filter(([version]) => isAtLeast(release, version));
  return [...builtIn, ...old.flatMap(([, names]) => wordsOf(names))].sort();
}

/** The kernel keeps such a name in 16 bytes. */
const MODULE_NAME = /^[a-z][a-z\d_-]{1,14}$/;

/**
 * The name in a value that mainline has never had, if each such name could be a module from
 * elsewhere, as `bbr2` and `brutal` are, and none is a slip.
 */
export function outOfTreeName(key: string, value: string): string | undefined {
  const syntax = recordOf(key)?.syntax;
  const isList = syntax?.kind === 'subset';
  const owner = isList
    ? [...RECORDS.keys()].find((each) => loadableOf(each)?.listedIn === syntax.of)
    : key;
  if (owner === undefined || !loadableOf(owner)) return undefined;
  const known = namesFor(owner, null);
  const unknown = (isList ? wordsOf(value) : [value]).filter((name) => !known.includes(name));
  const isSlip = (name: string): boolean =>
    !known.includes(name.replace(/v?\d+$/, '')) && nearest(name, known).length > 0;
  return unknown.every((name) => MODULE_NAME.test(name) && !isSlip(name)) ? unknown[0] : undefined;
}

export function wordsOf(value: string | undefined): string[] {
  return value?.match(/\S+/g) ?? [];
}

/** The kernel answers `ENOENT` to a name that it neither has nor can load. */
export function writeLoadable(
  { view, key, text, present, release }: Write,
  syntax: Loadable,
): Verdict {
  const { noun, builtIn, listedIn, modulePrefix } = syntax;
  const name = firstLine(text);
  const loaded = listedIn === undefined ? undefined : valueOf(view, listedIn);
  if (name === present || [...builtIn, ...wordsOf(loaded)].includes(name)) return { value: name };

  const since = firstVersion(syntax, name);
  if (since === undefined) {
    const known = new Set([...wordsOf(loaded), ...namesFor(key, release)]);
    return refused(
      `${quoted(name)} is not a known ${noun}${didYouMean(nearest(name, known))}`,
      'ENOENT',
    );
  }
  if (!isAtLeast(release, since)) return refused(`${name} came with Linux ${since}`, 'ENOENT');

  const module = modulePrefix + name;
  const lock = keyWithRole('modules-disabled');
  const disabled = valueOf(view, lock) === '1';
  if (disabled && loaded !== undefined) {
    return refused(`${module} is not loaded, and ${lock} is 1`, 'ENOENT');
  }
  // A kernel without modules names no module loader, but neither does a snapshot of a few keys.
  const isSilent =
    loaded === undefined && valueOf(view, keyWithRole('on-every-kernel')) === undefined;
  if (!disabled && (valueOf(view, keyWithRole('module-loader')) ?? isSilent))
    return { value: name };
  const doubt = `${name} needs ${module}, and this kernel may be unable to load modules`;
  return withRemark({ value: name }, 'doubt', doubt);
}

export function writeSubset({ view, text }: Write, { of, code, single, except }: Subset): Verdict {
  const names = single ? [firstLine(text)] : wordsOf(firstLine(text));
  if (except && names.includes(except.name)) return refused(except.because);
  const offered = wordsOf(valueOf(view, of));
  if (offered.length === 0) return { value: names.join(' ') };
  const unknown = names.find((name) => !offered.includes(name));
  if (unknown === undefined)
    return { value: offered.filter((name) => names.includes(name)).join(' ') };
  return refused(`${quoted(unknown)} is not in ${of}: ${listed(offered, 'or')}`, code);
}
