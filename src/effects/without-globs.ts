/** A correction for a place that knows no globs, such as `sysctl -w` or a TuneD profile. */
import { interfaceOf, isDevice, withInterface } from '../kernel/key.js';
import { interfacesOf } from '../kernel/model/in-force.js';
import type { EndState } from './end-state.js';

/** Stands for the interfaces where they are unknown, or too many to list. */
const ANY_INTERFACE = '<each interface>';
const MOST_NAMED = 4;

const keyOf = (line: string): string => line.slice(0, line.indexOf(' = '));

/** As a glob does, its lines spare the keys that others name. `replaced` is named no longer. */
export function withoutGlobs(state: EndState, correction: string, replaced: string): string {
  const lines = correction.split('\n');
  const isNamed = (key: string): boolean =>
    lines.some((line) => keyOf(line) === key) || (key !== replaced && state.settings.has(key));
  return lines
    .flatMap((line) => {
      const glob = keyOf(line);
      if (interfaceOf(glob) !== '*') return line;
      const real = interfacesOf(state.view, glob).filter(
        (name) => isDevice(name) && !isNamed(withInterface(glob, name)),
      );
      const names = real.length > 0 && real.length <= MOST_NAMED ? real : [ANY_INTERFACE];
      return ['all', 'default', ...names]
        .map((name) => withInterface(glob, name))
        .flatMap((key) => (isNamed(key) ? [] : key + line.slice(glob.length)));
    })
    .join('\n');
}
